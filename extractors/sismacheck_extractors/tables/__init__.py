"""Finds the values of a table, in either orientation, and what they are to each other."""
