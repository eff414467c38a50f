"""Puts NMEA sentences together as they arrive: the parts of an AIS message, and a DSC call with its DSE."""

import logging
import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from alerts.formats import ais, dsc, free_text
from alerts.formats.nmea import Sentence, find_sentences
from alerts.formats.reading import Reading, fingerprint
from alerts.formats.text import Found, Passage, to_text
from sar.nav.messages import Message

logger = logging.getLogger(__name__)

MAX_LINE = 4096
MAX_WAITING = 100
WAIT = timedelta(seconds=30)
# An active device repeats its text every few minutes.
STAYS_ACTIVE = timedelta(minutes=10)

_AIS_TAIL = re.compile(r"[0-W`-w,]*,[0-5]\*[0-9A-F]{2}")


class Assembler:
    """One for each connection or sender. It never raises, and holds at most ``MAX_WAITING`` messages.

    Radio links damage sentences all day. So on a feed a damaged one is routine, with its warning, unless it
    may be a DSC call or a distress device's; with ``noisy=False`` every damaged sentence sounds.
    """

    def __init__(self, *, noisy: bool = True) -> None:
        self._noisy = noisy
        self._waiting: dict[tuple[str | None, ...], tuple[datetime, list[Sentence]]] = {}
        self._call: tuple[datetime, Reading] | None = None
        self._active: dict[str, datetime] = {}

    def feed(self, line: bytes | str, *, received_at: datetime) -> list[Reading]:
        """What this line, or datagram of lines, completes. A DSC call is given at once, and again,
        refined, after its DSE; ``details["refines"]`` then holds the earlier duplicate key.
        """
        passage = Passage.of(line[:MAX_LINE] if isinstance(line, str) else to_text(line[:MAX_LINE]))
        readings, done = self.flush(received_at), 0
        for match in find_sentences(passage.plain):
            readings += self._stray(passage[done : match.start()])
            readings += self.take(Sentence.of(passage, match), received_at)
            done = match.end()
        readings += self._stray(passage[done:])
        if len(line) > MAX_LINE:
            warning = Message(
                "Only the first %(limit)s KiB were read: open the original.", limit=MAX_LINE // 1024
            )
            readings.append(
                Reading("unknown", "", warnings=[warning], duplicate_key=fingerprint(passage.plain))
            )
        return readings

    def flush(self, now: datetime | None = None) -> list[Reading]:
        """Give up the AIS parts that have waited too long; with no time, all, as when the link closes."""
        stale = [key for key, (since, _) in self._waiting.items() if now is None or now - since > WAIT]
        return [self._quieten(ais.damaged(self._waiting.pop(key)[1])) for key in stale]

    def take(self, sentence: Sentence, received_at: datetime) -> list[Reading]:
        try:
            if sentence.kind in ("VDM", "VDO"):
                return [self._quieten(reading) for reading in self._take_ais(sentence, received_at)]
            if sentence.kind in ("DSC", "DSE"):
                return [self._take_dsc(sentence, received_at)]
        except Exception:
            # A fault in a reader must neither stop the feed nor lose the sentence.
            logger.exception("An NMEA sentence could not be read")
            return [free_text.read(Passage.of(sentence.text))]
        reading = Reading("nmea", sentence.text, details={"type": sentence.kind})
        reading.duplicate_key = fingerprint(sentence.body)
        if sentence.sound or (self._noisy and not re.search(r",\d{10},", sentence.body)):
            reading.classify("routine")
        if ais.may_be_distress(sentence):
            reading.doubt(Message("The AIS message is damaged or incomplete, so nothing in it is used."))
        elif not sentence.sound:
            reading.warn(Message("The sentence fails its checksum, so nothing in it is used."))
        return [reading]

    def _take_dsc(self, sentence: Sentence, received_at: datetime) -> Reading:
        if sentence.kind == "DSC":
            reading = dsc.read(sentence, received_at)
        else:
            recent = self._call[1] if self._call and received_at - self._call[0] <= WAIT else None
            reading = dsc.expand(recent, sentence)
        more = sentence.kind == "DSC" or ("refines" in reading.details and len(reading.text) < MAX_LINE)
        self._call = (received_at, reading) if more else None
        return reading

    def _take_ais(self, sentence: Sentence, received_at: datetime) -> Iterator[Reading]:
        count, number, sequence, channel = sentence.fields[1:5]
        if not (sentence.sound and re.fullmatch("[1-9]{2}", count + number) and "" < number <= count):
            yield ais.damaged([sentence])
            return
        parts = []
        key = (sentence.body[:5], count, sequence, channel)
        if key in self._waiting:
            parts = self._waiting.pop(key)[1]
        if int(number) != len(parts) + 1:
            if parts:
                yield ais.damaged(parts)
            if number != "1":
                yield ais.damaged([sentence])
                return
            parts = []
        parts.append(sentence)
        if number != count:
            self._waiting[key] = received_at, parts
            if len(self._waiting) > MAX_WAITING:
                yield ais.damaged(self._waiting.pop(next(iter(self._waiting)))[1])
            return
        self._active = {mmsi: at for mmsi, at in self._active.items() if received_at - at <= STAYS_ACTIVE}
        reading = ais.read(parts, received_at, self._active)
        if reading.mmsi and "text" in reading.details:
            self._active.pop(reading.mmsi, None)
            if reading.call == "alert" and len(self._active) < MAX_WAITING:
                self._active[reading.mmsi] = received_at
        yield reading

    def _quieten(self, reading: Reading) -> Reading:
        if self._noisy and reading.details.get("may_be_distress") is False:
            reading.classify("routine")
        return reading

    def _stray(self, passage: Passage) -> list[Reading]:
        if not passage.plain.strip():
            return []
        reading = free_text.read(passage)
        # A connection usually opens in the middle of a sentence.
        if self._noisy and reading.format == "unknown" and _AIS_TAIL.fullmatch(passage.original.strip()):
            reading.classify("routine")
        return [reading]


def scan(passage: Passage, received_at: datetime) -> Iterator[Found]:
    """Sentences in a paste or file, where a DSC call and its DSE make one reading."""
    assembler = Assembler(noisy=False)
    found: list[Found] = []
    last_call: list[Reading] = []
    for match in find_sentences(passage.plain):
        readings = assembler.take(Sentence.of(passage, match), received_at)
        if readings and "refines" in readings[0].details:
            last_call[0] = readings.pop()
        elif readings and readings[0].format == "dsc":
            last_call = readings
        found.append(Found(*match.span(), readings))
    if found:
        found[-1].readings.extend(assembler.flush())
    return iter(found)
