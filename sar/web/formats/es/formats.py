"""Numbers take a decimal point in both languages, as positions do."""

DECIMAL_SEPARATOR = "."
