import math
from datetime import datetime, timedelta
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone

from incidents import log
from incidents.models import LogEntry, Status, Tasking
from planning.actions.searched import record_assignment, record_first_search, record_unplanned, withdraw_track
from planning.models import FirstSearch, SearchedTrack
from planning.search.patterns import legs_through
from planning.search.tracks import Fix
from planning.search.units import Detection
from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.web.language import in_every_language
from scene import searches
from scene.models import Debriefing, SceneSearch


@transaction.atomic
def debrief(
    tasking: Tasking,
    *,
    actor: User,
    made_at: datetime | None = None,
    search: str = "",
    completed_percent: float | None = None,
    file: File[Any] | None = None,
    sweep_width_nm: float | None = None,
    **answers: Any,
) -> Debriefing:
    """Keeps the form even where its track cannot be counted, and even once the case is closed."""
    log.lock(tasking.incident, actor, statuses=Status)
    debriefing = Debriefing(tasking=tasking, made_at=made_at or timezone.now(), **answers)
    said = Message("%(unit)s debriefed.", unit=tasking.unit)
    try:
        with transaction.atomic():
            given = {"completed_percent": completed_percent, "file": file}
            track = _count_track(debriefing, actor, search, sweep_width_nm, given)
            _withdraw_overlapping(tasking, actor, track)
            debriefing.searched = track
    except InputError as error:
        debriefing.not_counted = in_every_language(error.message)
        said = Message("%(text)s Its track is not counted as searched: %(why)s", text=said, why=error.message)
    debriefing.save()
    log.append(
        log.lock_for_system(tasking.incident_id),
        actor,
        LogEntry.Kind.SCENE,
        said,
        occurred_at=debriefing.made_at,
        event="debriefed",
        tasking=tasking.id,
        debriefing=debriefing.id,
    )
    return debriefing


def _count_track(
    debriefing: Debriefing, actor: User, key: str, sweep_width_nm: float | None, given: dict[str, Any]
) -> SearchedTrack:
    """Takes the track from the probability that the next plan starts from."""
    tasking = debriefing.tasking
    if debriefing.position:
        raise InputError("It located the search object.")
    search, laid = searches.ever_given(tasking).get(key), _laid(debriefing, key)
    if not (search or laid or key == searches.OWN_TRACK or (sweep_width_nm and not key)):
        raise InputError("It names no search.")
    flown: dict[str, Any] = {"began_at": debriefing.began_at, "ended_at": debriefing.ended_at}
    if not (search or laid):
        given = given | {"completed_percent": None}  # there is no pattern to have a share of
    if given["file"] or given["completed_percent"] is not None:
        flown |= given
    elif debriefing.began_at and tasking.track.exists():
        flown["positions"] = [Fix(point.time, point.position) for point in tasking.track.all()]
    elif search or laid:
        raise InputError("It needs the share completed, or shared positions and the time that it began.")
    else:
        raise InputError("It needs a GPX file, or shared positions and the time that it began.")
    if isinstance(search, FirstSearch):
        # A first search is spaced at the sweep width, and knows no other.
        sweep_width_nm = sweep_width_nm or search.spacing_nm
        return record_first_search(
            search, actor=actor, sweep_width_nm=sweep_width_nm, tasking=tasking, **flown
        )
    if search:
        return record_assignment(search, actor=actor, sweep_width_nm=sweep_width_nm, **flown)
    share = flown.get("completed_percent")
    return record_unplanned(
        tasking,
        actor=actor,
        area=laid.name if laid else f"{debriefing.began_at or debriefing.made_at:%d%H%M}Z",
        detection=Detection(sweep_width_nm, ideal=False)
        if sweep_width_nm
        else _usual_detection(tasking, laid),
        pattern=_timed(laid, debriefing, share) if laid and share else (),
        **flown,
    )


def _laid(debriefing: Debriefing, key: str) -> SceneSearch | None:
    found = debriefing.tasking.scene_searches.all()
    if key == searches.OWN_PATTERN:
        return found.filter(own=True).last()
    return next((search for search in found if searches.key_of(search) == key), None)


def _usual_detection(tasking: Tasking, laid: SceneSearch | None) -> Detection:
    """What was last planned for this unit: wider spacing on scene does not make a lookout see farther."""
    if given := list(searches.ever_given(tasking).values()):
        last = given[-1]
        return (
            Detection(last.spacing_nm, ideal=False)
            if isinstance(last, FirstSearch)
            else last.searcher.detection
        )
    if laid and laid.spacing_nm:
        return Detection(laid.spacing_nm, ideal=False)
    raise InputError("It needs the sweep width.")


def _timed(laid: SceneSearch, debriefing: Debriefing, percent: float) -> list[Fix]:
    """The pattern at the pace that fits its share into the time searched, or the unit's if slower."""
    began_at, ended_at = debriefing.began_at or laid.made_at, debriefing.ended_at or debriefing.made_at
    if (hours := (ended_at - began_at) / timedelta(hours=1)) <= 0:
        raise InputError("No part of the track lies between those times.")
    legs = legs_through(laid.waypoints, 1)
    speed_kt = min(legs[-1].total_nm * percent / 100 / hours, debriefing.tasking.unit.speed_kt or math.inf)
    ends = (Fix(began_at + timedelta(hours=leg.total_nm / speed_kt), leg.end) for leg in legs)
    return [Fix(began_at, legs[0].start), *ends]


def _withdraw_overlapping(tasking: Tasking, actor: User, track: SearchedTrack) -> None:
    """A unit was in one place at a time, so a later real track of the same hours replaces the earlier."""
    earlier = SearchedTrack.objects.filter(id__in=tasking.debriefings.values("searched"), withdrawn=False)
    for old in earlier.filter(began_at__lt=track.ended_at, ended_at__gt=track.began_at):
        shared = min(old.ended_at, track.ended_at) - max(old.began_at, track.began_at)
        if shared > (old.ended_at - old.began_at) / 2 and SearchedTrack.Source.PLAN not in (
            old.source,
            track.source,
        ):
            withdraw_track(old, actor=actor)
