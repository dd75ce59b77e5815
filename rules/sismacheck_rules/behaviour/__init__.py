"""The behaviour factor."""
