"""Comparing what a report declares with what the engine gives. docs/comparing.md explains the method."""
