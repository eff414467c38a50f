"""Which of an alert's positions is the best once another message has come, and what is news about them."""

from datetime import datetime, timedelta
from typing import Any

from alerts.fixes import position_of, time_of
from alerts.models import Alert
from sar.nav.messages import Message
from sar.web.records import show_lazily

MOVED_NM = 0.1
DRIFTED_NM = 0.5  # an AIS device reports each minute as it drifts
CONFLICT_NM = 10  # from a confirmed position: more than a Doppler solution's error explains
MAX_KEPT = 20
CASE_BEHIND = timedelta(hours=1)  # a drift from so much earlier is out by more than the position's own error

Stored = dict[str, Any]


def adopts(old: Alert, new: Alert) -> bool:
    """Whether the message's best position becomes the alert's."""
    if not (new.fixes and old.fixes):
        return bool(new.fixes)
    held, offered = old.fixes[0], new.fixes[0]
    if _same_coarse_position(old, new):
        return bool(offered["time"]) and _time(offered, new) > _time(held, old)
    if _is_outranked(old, new):
        return False
    if offered["kind"] == "confirmed" and held["kind"] not in ("confirmed", "reported"):
        return True
    return not (held["time"] and offered["time"] and _time(offered, new) < _time(held, old))


def merged(old: Alert, new: Alert) -> list[Stored]:
    """The best first. A beacon keeps its earlier positions, since any of them may prove the true one."""
    if not new.fixes:
        return list(old.fixes)
    if _same_coarse_position(old, new):
        finer = {axis: old.fixes[0][axis] for axis in ("latitude", "longitude")}
        return [new.fixes[0] | finer if adopts(old, new) else old.fixes[0], *old.fixes[1:]]
    if not adopts(old, new):
        fixes = [old.fixes[0], *new.fixes, *old.fixes[1:]]
    elif old.identity.startswith("beacon:"):
        fixes = new.fixes + old.fixes
    else:
        # One that came with no time may well be later than one from before the alert was raised.
        may_be_older = _time(new.fixes[0], new) < old.received_at
        fixes = new.fixes + [fix for fix in old.fixes[:1] if may_be_older and not fix["time"]]
    distinct: dict[tuple[object, ...], Stored] = {}
    for fix in fixes:
        distinct.setdefault((fix["latitude"], fix["longitude"], fix["kind"]), fix)
    return list(distinct.values())[:MAX_KEPT]


def news(old: Alert, new: Alert) -> Message | None:
    if "refines" in new.details or _same_coarse_position(old, new):
        return None
    limit, adopted = DRIFTED_NM if new.format == "ais" else MOVED_NM, adopts(old, new)
    for index, fix in enumerate(new.fixes):
        # The best is held against the best: a beacon confirmed at its Doppler B has moved.
        best, position = adopted and not index, position_of(fix)
        known = old.announced[:1] if best else old.announced
        told = {"position": position, "time": show_lazily(_time(fix, new))}
        if not index and _is_outranked(old, new) and not _was_likeliest(old, fix):
            distance = position.distance_nm(position_of(old.fixes[0]))
            if distance > CONFLICT_NM:
                return Message(
                    "Position conflict: %(position)s at %(time)s is %(distance)s NM from the confirmed"
                    " position, which stands. Check both.",
                    distance=round(distance),
                    **told,
                )
        if any(position.distance_nm(position_of(other)) <= limit for other in known):
            continue
        if best:
            return Message("New position: %(position)s at %(time)s.", **told)
        if adopted or _is_outranked(old, new):
            return Message("Another possible position, not adopted: %(position)s at %(time)s.", **told)
        return Message("An older position, not adopted: %(position)s at %(time)s.", **told)
    return None


def left_behind(old: Alert, new: Alert) -> Message | None:
    """A casualty that stays put makes no news, while its case would drift it from the last time filed.

    One that is still pending has "Add to case" on offer already.
    """
    case = old.live_case if old.state == Alert.State.ACCEPTED else None
    filed = case.fixes.first() if case and adopts(old, new) else None
    if not filed or _time(new.fixes[0], new) - filed.observed_at <= CASE_BEHIND:
        return None
    return Message(
        "Still at %(position)s at %(time)s. Its case has no position since %(since)s.",
        position=position_of(merged(old, new)[0]),
        time=show_lazily(_time(new.fixes[0], new)),
        since=show_lazily(filed.observed_at),
    )


def _is_outranked(old: Alert, new: Alert) -> bool:
    """A confirmed position gives way only to another, or to one that a person reports."""
    confirmed = any(fix["kind"] == "confirmed" for fix in old.fixes)
    return confirmed and new.fixes[0]["kind"] not in ("confirmed", "reported")


def _was_likeliest(old: Alert, fix: Stored) -> bool:
    """Whether the message before this one said the same, so that the conflict has sounded."""
    before = old.reports.filter(is_repeat=False).exclude(fixes=[]).values_list("fixes", flat=True).first()
    return bool(before and position_of(before[0]).distance_nm(position_of(fix)) <= MOVED_NM)


def _same_coarse_position(old: Alert, new: Alert) -> bool:
    """A DSC call gives whole minutes, which are no news beside what a DSE already refined."""
    if not (new.details.get("position_field") and old.fixes and old.fixes[0]["kind"] == "reported"):
        return False
    held, offered = (_minutes(alert.fixes[0]) for alert in (old, new))
    return "refines" not in new.details and offered == [int(minutes) for minutes in held]


def _minutes(fix: Stored) -> list[float]:
    return [round(fix[axis] * 60, 6) for axis in ("latitude", "longitude")]


def _time(fix: Stored, alert: Alert) -> datetime:
    return time_of(fix) or alert.received_at
