"""A case's log as a procedure reads it: which steps it shows, and when."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from incidents.models import LogEntry

# The keys by which an entry names the case that came into this one.
MERGED, TRANSFERRED = "merged", "transferred_from"


class Entry(NamedTuple):
    seq: int
    kind: str
    data: dict[str, Any]
    occurred_at: datetime

    def meets(self, condition: str) -> bool:
        """``told party=ats``: an event or a kind of entry, then values that it has or keys that it holds."""
        event, *qualifiers = condition.split()
        return event in (self.kind, self.data.get("event")) and all(
            name in self.data and (not equals or str(self.data[name]) == wanted)
            for name, equals, wanted in (qualifier.partition("=") for qualifier in qualifiers)
        )


@dataclass(frozen=True)
class Journal:
    entries: list[Entry]
    # Of one that begins in another case's log: that case, and the last entry that is not of this one.
    origin: int | None = None
    joined_at: int = 0

    @staticmethod
    def of(incident_id: int, until: int | None = None) -> "Journal":
        rows = LogEntry.objects.filter(incident=incident_id).exclude(kind__in=LogEntry.WRITTEN, data={})
        rows = rows.filter(seq__lte=until) if until else rows
        entries = list(map(Entry._make, rows.values_list(*Entry._fields)))
        undone = {entry.data["undoes"] for entry in entries if entry.meets("item_undone")}
        return Journal([entry for entry in entries if not (entry.seq in undone and entry.meets("item_done"))])

    def inherited(self, *links: str) -> Iterator["Journal"]:
        """The log of each case that came into this one, followed by what this one has logged since.

        A case comes before those that came into it.
        """
        for link in self.entries:
            for origin in (link.data[name] for name in links if name in link.data):
                earlier = Journal.of(origin, until=link.data["seq"])
                for line in (earlier, *earlier.inherited(*links)):
                    end = line.joined_at + link.data["seq"]
                    later = [one._replace(seq=end + one.seq) for one in self.entries if one.seq > link.seq]
                    yield Journal(line.entries + later, line.origin or origin, end)

    def all(self, conditions: Iterable[str], after: int = 0) -> list[Entry]:
        wanted = list(conditions)
        return [entry for entry in self.entries if entry.seq > after and any(map(entry.meets, wanted))]

    def first(self, conditions: Iterable[str], after: int = 0) -> Entry | None:
        return next(iter(self.all(conditions, after)), None)

    def last(self, conditions: Iterable[str], after: int = 0) -> Entry | None:
        return next(reversed(self.all(conditions, after)), None)
