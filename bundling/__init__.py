"""Builds the application that needs no Python."""
