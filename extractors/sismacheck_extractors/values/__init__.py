"""Finds values and formulas in prose. What titles and captions say of them is settled later, in `scope`."""
