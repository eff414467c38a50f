"""What people type or paste, reduced to one spelling."""

import math
import re
import unicodedata

from sar.nav.messages import InputError

_MARKS = str.maketrans(
    dict.fromkeys("º˚ᵒ⁰", "°")
    | dict.fromkeys("’‘′´`ʼʹ", "'")
    | dict.fromkeys("”“″¨ʺ", '"')
    | dict.fromkeys("−–—‐‑‒", "-")
    # Left to normalisation, 20½ would come out as 201/2 and 5² as 52.
    | dict.fromkeys("¼½¾¹²³", "?")
)
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)


def plain(text: str) -> str:
    """Capitals without accents, straight quotes and hyphens, and single spaces."""
    text = unicodedata.normalize("NFKD", text.translate(_MARKS))
    text = "".join(c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(text.upper().replace("''", '"').split())


def parse_number(text: str) -> float:
    """A finite number with a decimal point or a decimal comma."""
    cleaned = plain(text)
    if _THOUSANDS.fullmatch(cleaned):
        raise InputError(
            "“%(text)s” is ambiguous: write %(whole)s or %(decimal)s.",
            text=cleaned,
            whole=cleaned.replace(",", ""),
            decimal=cleaned.replace(",", "."),
        )
    if not _NUMBER.fullmatch(cleaned) or not math.isfinite(value := float(cleaned.replace(",", "."))):
        raise InputError("“%(text)s” is not a number.", text=cleaned[:40])
    return value or 0.0  # minus zero passes every "at least 0", and NumPy then takes it for negative
