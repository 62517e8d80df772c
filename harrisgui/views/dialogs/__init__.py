"""Dialogs. None of them is part of the review loop."""
