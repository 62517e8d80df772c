"""The versions of a text: how two differ, where each word came from, and how they merge."""
