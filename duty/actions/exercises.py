"""Planning, running and evaluating an exercise. Its row is locked before anything else."""

from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.actions import receive_exercise_message, report_exercise_alert
from alerts.models import Alert
from duty import log, queries
from duty.models import Evaluation, Exercise, Inject, StationEntry
from incidents import log as case_log
from incidents.exercises import RESTS, RESUMES
from incidents.models import LogEntry
from liaison import strays
from liaison.models import Transfer
from sar import live
from sar.accounts.models import User
from sar.accounts.roles import Ability, Role, require
from sar.nav.messages import InputError, Message
from sar.web.errors import Forbidden, Refused

State = Exercise.State
NOT_ENDED = (State.PLANNED, *Exercise.IN_PROGRESS)
_PLAN = ("kind", "objectives", "participants", "safety_rules")
_SCRIPTED = ("at_min", "kind", "source", "text", "values", "expected", "latitude", "longitude")


def raise_alert(*, actor: User, message: str = "", **values: Any) -> Alert:
    """An exercise alert that belongs to no script: from the form's values, or else a raw message."""
    if message and values:
        raise InputError("Give either a raw message or the form's fields, not both.")
    if message:
        return receive_exercise_message(actor=actor, text=message)
    return report_exercise_alert(actor=actor, **values)


@transaction.atomic
def plan(*, actor: User, controllers: Collection[User] = (), **values: Any) -> Exercise:
    require(actor, Ability.COORDINATE)
    exercise = Exercise.objects.create(centre=actor.centre, director=actor, **values)
    exercise.controllers.set(controllers)
    return exercise


@transaction.atomic
def edit(exercise: Exercise, *, actor: User, version: int | None = None, **values: Any) -> Exercise:
    exercise = _lock(exercise, actor, NOT_ENDED)
    controllers = values.pop("controllers", None)
    exercise.edit(values, version)
    if controllers is not None:
        exercise.controllers.set(controllers)
    return touch(exercise)


@transaction.atomic
def copy(exercise: Exercise, *, actor: User, title: str = "") -> Exercise:
    """The chief may also reuse an ended one, so that a script outlasts its author's posting."""
    open_to_chief = actor.role == Role.CHIEF and exercise.state == State.STOPPED
    exercise = _lock(exercise, actor, list(State), controllers_only=not open_to_chief)
    new = plan(
        actor=actor, title=title or exercise.title, **{name: getattr(exercise, name) for name in _PLAN}
    )
    Inject.objects.bulk_create(Inject(exercise=new, **one) for one in exercise.injects.values(*_SCRIPTED))
    return new


@transaction.atomic
def add_inject(exercise: Exercise, *, actor: User, kind: str, at_min: int, **values: Any) -> Inject:
    """One whose minute has passed is delivered at once, which lets a controller improvise."""
    exercise = _lock(exercise, actor, NOT_ENDED)
    own = {name: values.pop(name) for name in ("source", "text", "expected", "position") if name in values}
    inject = Inject.objects.create(exercise=exercise, kind=kind, at_min=at_min, values=values, **own)
    _check(inject)
    touch(exercise)
    return inject


@transaction.atomic
def edit_inject(inject: Inject, *, actor: User, version: int | None = None, **values: Any) -> Inject:
    inject = _undelivered(inject, actor)
    inject.edit(values, version)
    _check(inject)
    return inject


@transaction.atomic
def remove_inject(inject: Inject, *, actor: User) -> Exercise:
    _undelivered(inject, actor).delete()
    return queries.find_exercise(actor, inject.exercise_id)


@transaction.atomic
def start(exercise: Exercise, *, actor: User) -> Exercise:
    """Also takes up a paused one."""
    exercise = _lock(exercise, actor, [State.PLANNED, State.PAUSED])
    text = Message("EXERCISE “%(title)s” starts.", title=exercise)
    if exercise.started_at:
        text = Message("EXERCISE “%(title)s” resumes.", title=exercise)
    exercise.resumed_at = timezone.now()
    exercise.started_at = exercise.started_at or exercise.resumed_at
    return _move(exercise, actor, State.RUNNING, text)


@transaction.atomic
def pause(exercise: Exercise, *, actor: User) -> Exercise:
    """Any officer may, because a real emergency does not wait for the director."""
    exercise = _lock(exercise, actor, [State.RUNNING], controllers_only=False)
    exercise.played, exercise.resumed_at = exercise.elapsed, None
    return _move(exercise, actor, State.PAUSED, Message("EXERCISE “%(title)s” is paused.", title=exercise))


@transaction.atomic
def stop(exercise: Exercise, *, actor: User) -> Exercise:
    """Any officer may. What is left of the script is never delivered; its cases are closed by hand."""
    exercise = _lock(exercise, actor, Exercise.IN_PROGRESS, controllers_only=False)
    exercise.played, exercise.resumed_at, exercise.stopped_at = exercise.elapsed, None, timezone.now()
    return _move(exercise, actor, State.STOPPED, Message("EXERCISE “%(title)s” ends.", title=exercise))


@transaction.atomic
def evaluate(exercise: Exercise, *, actor: User, **values: str) -> Evaluation:
    """Observers and participants alike (PROGEN SAR, 4.2.3.4.1). ``values`` holds grades by criterion."""
    exercise = _lock(exercise, actor, [State.STOPPED], controllers_only=False)
    if not values:
        raise InputError("Fill in at least one field.")
    grades = {name: values.pop(name) for name in Evaluation.Criterion.values if name in values}
    evaluation = exercise.evaluations.create(
        author=actor, author_name=str(actor), written_at=timezone.now(), grades=grades, **values
    )
    text = Message("EXERCISE “%(title)s” evaluated. %(lessons)s", title=exercise, lessons=evaluation.lessons)
    log.append(exercise.centre, actor, StationEntry.Kind.EXERCISE, text, exercise=exercise.id)
    return evaluation


def locked(id: int) -> Exercise:
    return Exercise.objects.select_for_update(no_key=True).get(id=id)


def _lock(
    exercise: Exercise, actor: User, states: Collection[State], *, controllers_only: bool = True
) -> Exercise:
    exercise = locked(queries.find_exercise(actor, exercise.id).id)
    require(actor, Ability.COORDINATE)
    if controllers_only and not exercise.is_controlled_by(actor):
        raise Forbidden("Only the exercise's director and controllers can do this.")
    if exercise.state not in states:
        raise Refused("Not possible while the exercise is: %(state)s.", state=exercise.get_state_display())
    return exercise


def _undelivered(inject: Inject, actor: User) -> Inject:
    touch(_lock(inject.exercise, actor, NOT_ENDED))
    inject = queries.find_inject(actor, inject.id)
    if inject.delivered_at:
        raise Refused("This inject has already been delivered.")
    return inject


def _check(inject: Inject) -> None:
    if inject.kind == Inject.Kind.POSITION and not inject.position:
        raise InputError("This inject needs a position.")
    if inject.kind in (Inject.Kind.MESSAGE, Inject.Kind.COMMUNICATION) and not inject.text:
        raise InputError("This inject needs its text.")
    if inject.kind == Inject.Kind.WEATHER and not (inject.text or inject.values):
        raise InputError("Fill in at least one field.")


def touch(exercise: Exercise) -> Exercise:
    """Screens redraw when the revision moves."""
    exercise.revision += 1
    exercise.save()
    live.watch_changed(exercise.centre_id)
    return exercise


def _move(exercise: Exercise, actor: User, state: Exercise.State, text: Message) -> Exercise:
    exercise.state = state
    log.append(exercise.centre, actor, StationEntry.Kind.EXERCISE, text, exercise=exercise.id, state=state)
    event = RESUMES if state == State.RUNNING else RESTS
    # Units that really are out need their check-ins and fuel watched, whatever the exercise does.
    deployed = int(exercise.kind != Exercise.Kind.TABLETOP)
    transfers = Transfer.objects.filter(incident__in=exercise.cases).exclude(continued_as=None)
    elsewhere = filter(None, map(strays.destination, transfers))
    for id in sorted({case.id for case in (*exercise.cases, *elsewhere)}):
        case = case_log.lock_for_system(id)
        case_log.append(case, actor, LogEntry.Kind.EXERCISE, text, event=event, deployed=deployed)
    return touch(exercise)
