"""Linear static analysis."""
