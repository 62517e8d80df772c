"""The Function words tab."""
