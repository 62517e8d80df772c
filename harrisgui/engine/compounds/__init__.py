"""Splits compounds into their lemmas."""
