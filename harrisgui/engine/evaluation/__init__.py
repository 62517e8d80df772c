"""Scores of an analysis against a gold standard."""
