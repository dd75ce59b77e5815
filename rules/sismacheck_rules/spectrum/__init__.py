"""The spectra and their parameters."""
