"""Pseudo-static coefficients."""
