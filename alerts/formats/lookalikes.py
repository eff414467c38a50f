"""What a person would take for a position, though it is in no spelling that can be trusted.

Telephone numbers, times and frequencies are figures in a row too, so each shape needs something that only a
position has: a hemisphere, a label, degree marks, signs, or minutes with decimals.
"""

import re
from collections.abc import Iterator

NORTH_SOUTH = "NORTH|NORTE|SOUTH|SUR|SUD|N|S"
_NORTH_SOUTH = rf"(?:{NORTH_SOUTH})(?![A-Z])"
_WEST = r"(?:EAST|WEST|OESTE|W)(?![A-Z])"
_EAST_WEST = rf"(?:{_WEST}|(?:ESTE|E|O)(?![A-Z]))"  # these three are also Spanish words

_FINER = r"(?:(?: ?['.,] ?|[- ])\d{1,4}(?!\d| ?°)){0,2}(?: ?['\"])?"
_MARKED = rf"\d{{1,3}}(?: ?° ?\d\d?(?!\d){_FINER}|[.,]\d{{1,8}} ?°)"
_SPACED = rf"\d{{1,3}}[- ][0-5]\d(?!\d){_FINER}"
_DOTTED = r"\d{1,3}\.[0-5]\d[.,]\d{1,4}"
_MINUTES = rf"(?:{_MARKED}|{_SPACED}|{_DOTTED})"
_DECIMAL = r"\d{1,3}[.,]\d{1,15}"
_ANY = rf"[-+]?(?:{_MINUTES}|\d{{4,7}}(?:[.,]\d{{1,8}})?|{_DECIMAL})"

_AXIS = r"(?:LATITUDE?|LAT|LONGITUDE?|LONG?)[-.:= ]{0,4}"
_GAP = rf"\.?[-,;/ ]{{0,3}}(?:Y |AND )?(?:{_AXIS}|[A-Z] ?= ?)?"
_APART = rf"(?!\d){_GAP}(?<!\d)"
_LABEL = r"(?:POS|PSN|POSITION|POSICION|COORD[A-Z]{0,7})[-.:= ]{1,3}(?:(?:IS|ES|EN) )?"

_SHAPES = (
    rf"{_ANY} ?{_NORTH_SOUTH}{_GAP}{_ANY} ?{_EAST_WEST}",
    rf"{_ANY} ?{_EAST_WEST}{_GAP}{_ANY} ?{_NORTH_SOUTH}",
    rf"{_NORTH_SOUTH}[.: ]{{0,2}}{_MINUTES}{_GAP}{_EAST_WEST}[.: ]{{0,2}}{_MINUTES}",
    rf"{_WEST}[.: ]{{0,2}}{_MINUTES}{_GAP}{_NORTH_SOUTH}[.: ]{{0,2}}{_MINUTES}",
    rf"{_MINUTES} ?{_NORTH_SOUTH}{_GAP}{_MINUTES}",
    rf"{_MINUTES}{_APART}{_MINUTES} ?{_WEST}",
    rf"{_AXIS}{_ANY}(?: ?[NSEWO]\b)?[-,;/ ]{{0,3}}(?:Y |AND )?{_AXIS}{_ANY}",
    rf"{_LABEL}(?:[-+]?{_MINUTES}{_APART}{_MINUTES}|\d{{4}}(?:[.,]\d{{1,4}})?{_APART}[01]\d{{4}}(?:[.,]\d{{1,4}})?"
    rf"|\d\d?[.,]\d\d?{_APART}\d{{1,3}}[.,]\d\d?)",
    rf"[-+]?{_MARKED}{_APART}{_MARKED}",
    rf"[-+]{_SPACED}[,;/ ]{{1,3}}[-+]{_SPACED}",
    rf"\d\d?[- ][0-5]\d[.,]\d{{1,4}}{_APART}\d{{1,3}}[- ][0-5]\d[.,]\d{{1,4}}",
    r"(?<!\d )[0-8]\d[- ][0-5]\d[,;/ ]{1,3}[01]\d\d[- ][0-5]\d(?![- ]\d\d)",
)
_LOOKALIKE = re.compile(rf"(?<![\w°])(?<!\d[-.,:/])(?:{'|'.join(_SHAPES)})(?!\d)", re.ASCII)
_TELEPHONE = re.compile(r"\b(?:TEL|CEL|FAX|PHONE|MOVIL|MOBILE)[A-Z]{0,5}\W{1,3}$")


def find(words: str) -> Iterator[re.Match[str]]:
    for match in _LOOKALIKE.finditer(words):
        if not _TELEPHONE.search(words[max(match.start() - 16, 0) : match.start()]):
            yield match
