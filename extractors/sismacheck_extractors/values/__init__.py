"""Finds values and formulas in prose and in tables. What they are for is settled later, in `scope`."""
