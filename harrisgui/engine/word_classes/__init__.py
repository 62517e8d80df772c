"""Groups words that stand in the same places."""
