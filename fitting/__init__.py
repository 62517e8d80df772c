"""Fits the weights in resources/weights/ to public gold data: `python -m fitting.NAME`."""
