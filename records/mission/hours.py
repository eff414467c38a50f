"""How long units were out and on scene, from the steps of their sorties."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, timedelta
from itertools import pairwise

from incidents.models import Tasking
from sar.nav.spelling import plain

Spell = tuple[datetime, datetime]


def _spells(tasking: Tasking, states: Collection[str], now: datetime) -> Iterator[Spell]:
    steps = [*((step.state, step.occurred_at) for step in tasking.steps.all()), ("", now)]
    return ((start, end) for (state, start), (_next, end) in pairwise(steps) if state in states)


def runs_backwards(tasking: Tasking, now: datetime) -> bool:
    """A typed time has no seconds, hence the minute's slack."""
    return any(end < start - timedelta(minutes=1) for start, end in _spells(tasking, Tasking.OUT, now))


def hours(taskings: Iterable[Tasking], states: Collection[str], now: datetime) -> float:
    """Time that two sorties of one unit share, as they do after a merge, counts once."""
    by_unit: dict[int | str, list[Spell]] = defaultdict(list)
    for tasking in taskings:
        if not runs_backwards(tasking, now):
            unit = tasking.unit  # a passing ship is another record in each case
            by_unit[(unit.mmsi or plain(unit.name)) if unit.only_for_case else unit.id] += _spells(
                tasking, states, now
            )
    total = timedelta()
    for spells in by_unit.values():
        reached = None
        for start, end in sorted(spells):
            start = max(start, reached or start)
            reached = max(start, end)
            total += reached - start
    return total / timedelta(hours=1)
