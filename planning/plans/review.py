"""How much has been searched, and how long a person may survive: what a review of the case starts from."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import F
from django.utils import timezone

from incidents.models import Incident
from incidents.queries import last_reported
from planning.drift.storage import from_json
from planning.models import DriftRun
from planning.plans import queries
from planning.queries import current_run
from planning.search.plans import ObjectScore, Score
from planning.search.survival import Survival, survival
from sar.nav.messages import Message
from sar.web.language import in_every_language

CLOCK_SLACK = timedelta(minutes=30)
WARMEST_C = 40


@dataclass(frozen=True)
class SearchReview:
    """``searches`` are the failed ones, by letter, as scored on ``run``.

    Unless ``up_to_date``, the figures leave out the latest change to the record. ``survival`` is None until
    a sea temperature is reported, and is guidance only: show its warnings with it.
    """

    run: DriftRun | None
    searches: list[tuple[str, Score]]
    up_to_date: bool
    warnings: list[dict[str, str]]
    water_c: float | None
    survival: Survival | None
    adrift_h: float | None

    @property
    def cumulative_pos(self) -> float:
        return self.searches[-1][1].cumulative_pos if self.searches else 0.0

    @property
    def by_object(self) -> tuple[ObjectScore, ...]:
        return self.searches[-1][1].by_object if self.searches else ()


def search_review(incident: Incident) -> SearchReview:
    run, water_c = current_run(incident), last_reported(incident).get("water_temperature_c")
    searched = queries.searched_map(run) if run else None
    latest = run.searched_maps.first() if run else None
    return SearchReview(
        run=run,
        searches=[
            (name, from_json(Score, data)) for name, data in (searched.scores_data if searched else ())
        ],
        up_to_date=(searched.tracks if searched else []) == queries.track_ids(incident),
        warnings=[*_ahead_of_time(incident), *(latest.warnings if latest else [])],
        water_c=water_c,
        survival=None if water_c is None else survival(min(water_c, WARMEST_C)),
        adrift_h=(timezone.now() - run.starts_at) / timedelta(hours=1) if run and run.starts_at else None,
    )


def _ahead_of_time(incident: Incident) -> list[dict[str, str]]:
    early = queries.searched_tracks(incident).filter(ended_at__gt=F("recorded_at") + CLOCK_SLACK)
    warning = Message(
        "Recorded as searched before the planned time had passed: %(areas)s. Check the share completed.",
        areas=", ".join(track.area for track in early),
    )
    return [in_every_language(warning)] if early else []
