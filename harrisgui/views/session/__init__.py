"""The open project as the window sees it, and the work that runs behind it."""
