"""The project file: its schema, its log, and how that is replayed and merged."""
