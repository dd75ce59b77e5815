"""Synthetic reports: values from a calculation of their own, printed in several layouts."""
