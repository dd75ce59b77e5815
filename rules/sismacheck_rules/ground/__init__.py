"""Soil and topographic categories."""
