"""Function words and content words."""
