"""The write path of the station log. Its lock comes after an exercise's, and before any case's."""

from datetime import datetime

from django.db.models import Exists, OuterRef

from duty.models import Station, StationEntry
from sar import live
from sar.accounts.models import Centre, User
from sar.nav.messages import Message
from sar.web import chain


def lock(centre: Centre) -> Station:
    """Until the transaction ends."""
    return Station.objects.select_for_update().get_or_create(centre=centre)[0]


def append(
    centre: Centre,
    actor: User | None,
    kind: StationEntry.Kind,
    text: str | Message,
    *,
    occurred_at: datetime | None = None,
    corrects: int | None = None,
    **data: str | int | None,
) -> StationEntry:
    """Add the next entry, within a transaction. A ``Message`` is stored in every language."""
    station, columns = lock(centre), {"centre": centre, "kind": kind, "corrects": corrects, "data": data}
    entry = StationEntry.after(station, actor, text, centre.language, occurred_at, **columns)
    station.save(update_fields=["last_seq", "last_hash"])
    live.watch_changed(centre.id)
    return entry


def first_broken_entry(centre: Centre) -> int | None:
    """The number of the first entry that is missing or no longer matches the chain; None if all is whole."""
    head, entries = (
        Station.objects.filter(centre=centre),
        StationEntry.objects.filter(centre=centre).order_by("seq"),
    )
    station = head.first() or Station()
    chained = entries.filter(seq__lte=station.last_seq).defer("words")
    broken = chain.first_broken(chained.iterator(), station.last_seq, station.last_hash)
    # Against the head as it is stored now, since the log may have grown meanwhile.
    past_the_end = entries.exclude(Exists(head.filter(last_seq__gte=OuterRef("seq"))))
    return past_the_end.values_list("seq", flat=True).first() if broken is None else broken
