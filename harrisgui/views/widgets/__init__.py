"""Controls, tables and the look that they follow. They know no project."""
