"""A doctor's call to evacuate, or to stand down, sounds until an officer has decided."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext

from incidents import exercises
from incidents.models import Status
from incidents.queries import on_watch
from people.medical.file import undecided
from sar.accounts.models import User
from sar.accounts.roles import COORDINATORS, Ability
from sar.web.notices import Notice

ROLES = COORDINATORS


def notices(actor: User) -> Iterator[Notice]:
    for advice in undecided(on_watch(actor).filter(status=Status.OPEN), actor):
        patient, case = advice.patient, advice.patient.incident
        yield Notice(
            key=f"medical-advice-{advice.id}",
            about=case,
            title=f"{case.number} {case.title}",
            text=gettext("%(patient)s: the doctor's advice awaits a decision.") % {"patient": patient},
            url=f"{case.get_absolute_url()}#people",
            since=advice.occurred_at,
            # An officer who took the advice down has heard it already.
            sounding=Ability.COORDINATE not in advice.author.abilities and not exercises.rest(case),
            answers=(
                (gettext("Decide on evacuation"), reverse("people:decide", args=[case.id, patient.id])),
            ),
        )
