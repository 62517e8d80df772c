"""Writes glossed texts, one module for each format."""
