"""The application and its window, with the menus and the status bar."""
