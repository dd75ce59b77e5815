"""The report's own formulas and arithmetic."""
