"""Contradictions, within a report and across a filing."""
