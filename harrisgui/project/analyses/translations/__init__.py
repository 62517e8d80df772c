"""Glosses that the free translations suggest."""
