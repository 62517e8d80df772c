"""Words and lines: where the text is cut."""
