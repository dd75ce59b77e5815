"""The reference engine: the seismic action of NTC 2008 and NTC 2018 as pure functions.

Accelerations are in g, periods in seconds, return periods in years. Numeric arguments may be numpy arrays.
A function takes `edition` only where the editions differ, and refuses input outside its domain with `DomainError`.
"""
