"""The case archive: one ZIP that can be verified, imported and replayed.

docs/operations/backups.md fixes its format.
"""
