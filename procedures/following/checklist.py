"""Gives a case the items of its phase and kinds, and ticks those that it shows to be done."""

from django.utils import timezone

from incidents.models import Phase, Status
from liaison.queries import TYPED_TIME_SLACK
from procedures.circumstances import Circumstances
from procedures.journal import Entry, Journal
from procedures.models import ChecklistItem
from sar.accounts.profiles import ItemRule

State = ChecklistItem.State
ENDINGS = ("ended", "suspended", "closed")


def follow(case: Circumstances) -> None:
    incident = case.incident
    if incident.merged_into_id:
        incident.checklist.filter(state=State.PENDING).delete()
        return
    held = {item.key: item for item in incident.checklist.all()}
    new = []
    for rank, (key, rule) in enumerate(case.profile.items.items()):
        began = _began(rule.stage, case.journal) if rule.anew else None
        item, since = held.get(key), began.seq if began else 0
        asked = rule.stage in _stages(case) and case.fits(rule)
        # The log keeps what was done about an earlier ending.
        if item and (
            item.after_seq < since or (not asked and item.stage in ENDINGS and item.state == State.PENDING)
        ):
            item.delete()
            item = None
        if item and _tick(item, rule, case):
            item.save()
        elif asked and not item:
            item = ChecklistItem(
                incident=incident,
                key=key,
                rank=rank,
                stage=rule.stage,
                wordings=rule.says,
                source=rule.source,
                tool=rule.tool,
                after_seq=since,
            )
            _tick(item, rule, case)
            new.append(item)
    ChecklistItem.objects.bulk_create(new)


def _began(stage: str, journal: Journal) -> Entry | None:
    """The entry that opened the stage. An operator told of an uncertainty has not been told of a distress."""
    if stage not in Phase.values:
        return journal.last(["status status"])
    reached = Phase.values[Phase.values.index(stage) :]
    return journal.first(f"{kind} phase={phase}" for kind in ("phase", "status") for phase in reached)


def _done_by(item: ChecklistItem, rule: ItemRule, case: Circumstances) -> Entry | None:
    """What happened before its stage does not count for being entered late, or copied by a transfer."""
    entries = case.journal.all(rule.done_by, item.after_seq)
    began = _began(rule.stage, case.from_the_first_centre) if entries and rule.anew else None
    if began and began.seq > 1:  # the stage that a case opens in held before it was opened
        entries = [entry for entry in entries if entry.occurred_at >= began.occurred_at - TYPED_TIME_SLACK]
    return next(iter(entries), None)


def _stages(case: Circumstances) -> list[str]:
    """A case that starts in distress still owes what the lower phases ask (PROGEN SAR, 7.6.4.2)."""
    incident = case.incident
    phases = Phase.values[: Phase.values.index(incident.phase) + 1]
    return ["first", *phases, *([] if incident.status == Status.OPEN else ["ended", incident.status])]


def _tick(item: ChecklistItem, rule: ItemRule, case: Circumstances) -> bool:
    """Says whether it changed. A tick that rests on a fact goes when the fact does."""
    if item.state != State.PENDING and not item.automatic:
        return False
    entry = _done_by(item, rule, case)
    done = entry is not None or (not item.undone and any(map(case.holds, rule.done_by)))
    if done == item.automatic:
        return False
    item.state, item.automatic = State.DONE if done else State.PENDING, done
    item.entry_seq = entry.seq if entry else None
    item.settled_at = entry.occurred_at if entry else timezone.now() if done else None
    return True
