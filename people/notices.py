"""A doctor's call to evacuate, or to stand down, sounds until an officer has decided."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext

from incidents import exercises
from incidents.models import Incident, Status
from incidents.queries import on_watch
from people.medical.file import undecided
from people.models import Advice
from sar.accounts.models import User
from sar.accounts.roles import COORDINATORS, Ability
from sar.web.notices import Notice
from sar.web.scope import Scoped

ROLES = COORDINATORS


def notices(actor: User) -> Iterator[Notice]:
    cases = _advised(actor)
    for advice in undecided(Incident.objects.filter(id__in=cases), actor) if cases else ():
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


@Scoped
def _advised(actor: User) -> QuerySet[Advice, int]:
    advice = Advice.objects.filter(
        patient__incident__in=on_watch(actor).filter(status=Status.OPEN).order_by()
    )
    return advice.exclude(recommendation="").values_list("patient__incident", flat=True).order_by()
