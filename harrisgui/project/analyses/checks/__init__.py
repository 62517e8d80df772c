"""Likely slips in the user's own work, found with no gold standard."""
