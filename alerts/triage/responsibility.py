"""Which centre should coordinate: the regions of this installation, and ICAO Annex 12, 5.2.4."""

from collections.abc import Sequence
from dataclasses import dataclass

from alerts.fixes import position_of
from alerts.models import Alert
from incidents.models import Domain
from sar.accounts.models import Centre, Region
from sar.nav import regions
from sar.nav.geodesy import Position
from sar.nav.messages import Message


@dataclass(frozen=True)
class Responsibility:
    centre: str | None  # None where no region on file covers the place
    outside: bool  # the position is known, and is not in our own region
    reason: Message


def all_regions() -> list[Region]:
    """Limits are public, so those of other centres count too. Sub-centres first, as the more exact."""
    return sorted(Region.objects.select_related("centre"), key=lambda region: not region.centre.parent_id)


def in_our_region(centre: Centre, position: Position) -> bool:
    return any(_is_ours(centre, found) for found in _centres_at(position, all_regions()))


def responsible(alert: Alert, known: Sequence[Region] | None = None) -> Responsibility:
    known = all_regions() if known is None else known
    us, position = alert.centre, alert.position
    flying = alert.domain == Domain.AERONAUTICAL
    goal = next((position_of(point) for point in alert.route if point["role"] == "destination"), None)
    if not any(_is_ours(us, region.centre) for region in known):
        return Responsibility(
            us.name, False, Message("Our region is not on file, so the alert stays with us.")
        )
    if position is None:
        return Responsibility(
            us.name, False, _unlocated(us, flying, _centres_at(goal, known) if goal else [])
        )

    found = _centres_at(position, known)
    outside = not any(_is_ours(us, centre) for centre in found)
    reason = Message("The position lies in its region.")
    if alert.fixes[0]["kind"].startswith("doppler"):
        reason = Message("The likelier Doppler position lies in its region. Check the other one too.")
    elif alert.format in ("sit185", "beacon"):
        reason = Message("Cospas-Sarsat places the distress in its region (Annex 12, 5.2.4 b).")
    elif flying:
        reason = Message("The aircraft last reported its position in that region (Annex 12, 5.2.4 b).")
    if len({centre.parent_id or centre.id for centre in found}) > 1:
        ahead = _centres_at(position.moved(position.bearing_and_distance(goal)[0], 1), known) if goal else []
        if ahead and len(ahead) < len(found):
            found = ahead
            reason = Message("The aircraft was on the limit, bound into that region (Annex 12, 5.2.4 b).")
        else:
            found.sort(key=lambda centre: not _is_ours(us, centre))
            names = ", ".join(centre.name for centre in found)
            reason = Message("The position is shared by %(centres)s: agree who coordinates.", centres=names)
    if not found:
        reason = Message("No region on file covers it. Coordinate until the right centre takes over.")
    return Responsibility(found[0].name if found else None, outside, reason)


def _unlocated(us: Centre, flying: bool, at_destination: list[Centre]) -> Message:
    if at_destination and not any(_is_ours(us, centre) for centre in at_destination):
        return Message(
            "No position: we act first and consult. If the aircraft had no radio, or no duty to use it,"
            " it falls to %(centre)s, which has its destination (Annex 12, 5.2.4).",
            centre=at_destination[0].name,
        )
    if flying:
        return Message("No position: we act first, and consult the neighbouring centres (Annex 12, 5.2.4 a).")
    return Message("No position: we coordinate until a better placed centre takes over.")


def _centres_at(position: Position, known: Sequence[Region]) -> list[Centre]:
    return list(dict.fromkeys(one.centre for one in known if regions.contains(one.geometry, position)))


def _is_ours(us: Centre, centre: Centre) -> bool:
    return us.id in (centre.id, centre.parent_id)
