"""Nominal life, use class and return periods."""
