"""An analysis against a gold standard, as sections that the window and the report both show."""
