"""Headwords: which forms are one word."""
