"""The Error analysis tab."""
