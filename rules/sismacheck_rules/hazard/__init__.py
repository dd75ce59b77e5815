"""The base hazard."""
