"""NMEA 0183 sentences, with their checksums and tag blocks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import reduce
from operator import xor

from alerts.formats.text import Passage

# Loggers put a time before a sentence, or fields of their own after its checksum.
SENTENCE = re.compile(
    r"(?:^[\d\[][-\d:./,;TZ \]]{5,40}+)?(?:\\(?P<tags>[^\\\n*]{1,200})\*(?P<tag_sum>[0-9A-F]{2})\\)?"
    r"[$!](?P<body>[A-Z]{2}[A-Z0-9]{2,6},[^\n$!\\*]{0,400}+)"
    r"(?:\*(?P<sum>[0-9A-F]{0,2})(?:[,;][^\s$!\\]{0,200})?)?",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Sentence:
    text: str  # as it came
    body: str  # between the opening mark and the checksum
    sound: bool  # its checksum is there, and right
    station: str | None = None
    stamped_at: datetime | None = None

    @classmethod
    def of(cls, passage: Passage, match: re.Match[str]) -> "Sentence":
        body, capitals = passage.original[slice(*match.span("body"))], match["body"]
        if capitals[2:5] in ("VDM", "VDO"):
            # Case carries data here, and half of all payloads keep their checksum when it is changed.
            sound = body.isascii() and body[:5].isupper() and _adds_up(body, match["sum"])
        else:
            sound, body = _adds_up(body, match["sum"]) or _adds_up(capitals, match["sum"]), capitals
        tags: dict[str, str] = {}
        if match["tags"] and _adds_up(
            block := passage.original[slice(*match.span("tags"))], match["tag_sum"]
        ):
            tags = {tag[:1]: tag[2:] for tag in block.split(",")}
        # Seconds or milliseconds since 1970.
        stamp = re.fullmatch(r"([0-3]\d{9})(?:\d{3})?", tags.get("c", ""), re.ASCII)
        stamped_at = datetime.fromtimestamp(int(stamp[1]), UTC) if stamp else None
        return cls(passage.original[slice(*match.span())], body, sound, tags.get("s"), stamped_at)

    @property
    def kind(self) -> str:
        return self.body[2:].partition(",")[0].upper()

    @property
    def fields(self) -> list[str]:
        """Numbered from 1 as in the standard, and padded so that an absent field is empty."""
        return [field.strip() for field in self.body.split(",")] + [""] * 12


def find_sentences(plain: str) -> Iterator[re.Match[str]]:
    """Not words that only look like one, such as ``MAYDAY!HELP, WE ARE SINKING``."""
    for match in SENTENCE.finditer(plain):
        of_alerts = match["body"][2:5] in ("DSC", "DSE", "VDM", "VDO")
        if of_alerts or match["sum"] is not None or not re.search(r"[A-Z]{2},? [A-Z\d]", match["body"]):
            yield match


def checksum(body: str) -> str:
    return f"{reduce(xor, body.encode(), 0):02X}"


def _adds_up(body: str, stated: str | None) -> bool:
    return checksum(body) == stated
