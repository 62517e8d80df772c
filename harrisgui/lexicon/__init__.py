"""The project file: its schema, its log of decisions, and the lexicon that they make."""
