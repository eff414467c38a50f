from functools import lru_cache

from django.core.files.storage import default_storage
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.shortcuts import get_object_or_404

from incidents.models import Incident
from incidents.queries import live_taskings
from planning.drift.result import DriftResult
from planning.drift.storage import load
from planning.models import (
    DatumWorksheet,
    DriftRun,
    DriftScenario,
    FirstSearch,
    ForcingFile,
    Job,
    SearchPlan,
    Water,
)
from sar.accounts.models import Centre, User
from sar.accounts.roles import Ability
from sar.nav.geodesy import Position
from sar.nav.regions import corners
from sar.web.errors import Refused

# Maps and exports are drawn from at most this many particles, so that a web process stays small.
SAMPLE_PARTICLES = 20_000


def first_searches(incident: Incident) -> QuerySet[FirstSearch]:
    return FirstSearch.objects.filter(incident=incident).prefetch_related("taskings__unit")


def searches_in_force(incident: Incident) -> QuerySet[FirstSearch]:
    """The latest first search, until a later plan is approved, and any that a unit is still carrying out."""
    done = first_searches(incident).filter(state=Job.State.DONE)
    in_hand = Exists(live_taskings().filter(first_searches=OuterRef("id")))
    approved = SearchPlan.objects.filter(incident=incident, status=SearchPlan.Status.APPROVED)
    replaced = Exists(approved.filter(approved_at__gt=OuterRef("requested_at")))
    return done.filter((Q(id__in=done.values("id")[:1]) & ~replaced) | in_hand).order_by("id")


def scenarios(incident: Incident) -> QuerySet[DriftScenario]:
    return DriftScenario.objects.filter(incident=incident)


def drift_runs(incident: Incident) -> QuerySet[DriftRun]:
    return (
        DriftRun.objects.filter(incident=incident)
        .select_related("incident")
        .prefetch_related("incident__fixes")
    )


def current_run(incident: Incident) -> DriftRun | None:
    """The run to plan on: the latest finished one that goes forward in time. A repeat is only a check."""
    return drift_runs(incident).filter(state=Job.State.DONE, reverse=False, repeats=None).first()


def run_result(run: DriftRun) -> DriftResult:
    """Every particle. This can take hundreds of MB: in a web process, use ``run_sample``."""
    return _loaded(_stored(run, "result"))


def run_sample(run: DriftRun) -> DriftResult:
    """The result, or a random sample of a large one. It is shared between callers, who must not change it."""
    part = "sample" if run.inputs_data["particles"] > SAMPLE_PARTICLES else "result"
    return _kept(_stored(run, part), run.digest)


def _stored(run: DriftRun, part: str) -> str:
    if run.state != Job.State.DONE:
        raise Refused("%(run)s has not been calculated.", run=run)
    return run.file_name(part)


def _loaded(name: str) -> DriftResult:
    return load(DriftResult, default_storage.path(name))


@lru_cache(maxsize=3)
def _kept(name: str, _digest: str) -> DriftResult:
    return _loaded(name)


def worksheets(incident: Incident) -> QuerySet[DatumWorksheet]:
    return DatumWorksheet.objects.filter(incident=incident)


def _serving(centre: Centre) -> list[int]:
    """A sub-centre drifts on its parent's files and waters too."""
    return [centre.id, *([centre.parent_id] if centre.parent_id else [])]


def _seen_by(actor: User) -> list[int]:
    return [*actor.centre_ids, *_serving(actor.centre)]


def forcing_files(actor: User) -> QuerySet[ForcingFile]:
    if Ability.WATCH not in actor.abilities:
        return ForcingFile.objects.none()
    return ForcingFile.objects.filter(Q(centre=None) | Q(centre__in=_seen_by(actor)))


def find_forcing_file(actor: User, id: int) -> ForcingFile:
    return get_object_or_404(forcing_files(actor), id=id)


def accepted_files(centre: Centre) -> QuerySet[ForcingFile]:
    return ForcingFile.objects.filter(
        Q(centre=None) | Q(centre__in=_serving(centre)), state=ForcingFile.State.ACCEPTED
    )


def waters(actor: User) -> QuerySet[Water]:
    return Water.objects.filter(centre__in=_seen_by(actor) if Ability.WATCH in actor.abilities else [])


def find_water(actor: User, id: int) -> Water:
    return get_object_or_404(waters(actor), id=id)


def water_corners(centre: Centre) -> tuple[tuple[Position, ...], ...]:
    return tuple(
        tuple(corners(water.geometry)) for water in Water.objects.filter(centre__in=_serving(centre))
    )
