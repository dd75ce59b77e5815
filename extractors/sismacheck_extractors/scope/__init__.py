"""Gives each value its case, limit state, component, kind of work and node, and drops what only quotes the norm."""
