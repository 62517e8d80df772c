"""Glossed text, and its notation."""
