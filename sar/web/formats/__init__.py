"""Overrides of Django's own formats, by language."""
