"""Entries, senses and the questions that are asked about them. No SQL."""
