"""The project's texts, and the chosen one to read, correct and hear."""
