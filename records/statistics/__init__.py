"""Statistics for a period. docs/reference/records.md says what each figure counts."""
