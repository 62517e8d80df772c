"""The analyses: functions from arrays and settings to frozen results. No Qt, no SQL."""
