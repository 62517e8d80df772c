"""How a text is written: its scripts, letters, spellings and spaces."""
