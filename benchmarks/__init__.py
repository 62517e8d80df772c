"""Measures quality, time and memory. `python -m benchmarks --help` says how."""
