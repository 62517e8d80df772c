"""TBX, the format of termbases."""
