"""An open project: its settings, its analyses, what to review and what a decision changes."""
