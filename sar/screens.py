"""What open screens share: the pulse, new rows of a log, and the panels and overlays listed here."""

from alerts.watch import pulses
from incidents.screens import new_rows
from resources.models import Unit
from sar.accounts.roles import COORDINATORS, Ability
from sar.live.hub import Hub
from sar.live.redraws import Shared
from sar.web import notices

hub = Hub(pulses=pulses, rows=new_rows)

_BY_ROLE = Shared(lambda user: user.role)
_BY_ABILITY = Shared(lambda user: frozenset(user.abilities))  # a chief has those of an officer
_ALIKE = Shared(lambda user: None)

SHARED = {
    # Or screens that ask for their own pulse, as all do after a restart, would keep the hub from sending any.
    "alerts:pulse": Shared(_BY_ROLE.rights, queue="pulse", worded=False, urgent=True),
    "alerts:banner": Shared(_BY_ROLE.rights, queue="banner", urgent=True),
    # A row offers "Correct" to coordinators and to its author.
    "incidents:log": Shared(
        lambda user: user.role if user.role in COORDINATORS else user.id, queue="log", urgent=True
    ),
    "alerts:board": _BY_ABILITY,
    "procedures:next": _ALIKE,
    "incidents:header": _BY_ROLE,
    "incidents:sortie-warnings": _BY_ABILITY,
    "procedures:panel": _BY_ROLE,
    "incidents:situation": _BY_ROLE,
    "planning:panel": _BY_ABILITY,
    "incidents:units": _BY_ABILITY,
    "people:panel": _BY_ROLE,
    "reports:panel": _BY_ROLE,
    "liaison:panel": _BY_ROLE,
    "records:panel": _BY_ROLE,
    "scene:panel": _BY_ROLE,
    "api:watch-map": Shared(lambda user: Ability.RESTRICTED in user.abilities),
    "api:case-map": _ALIKE,
    "api:case-surroundings": _ALIKE,
    "api:plan-map": _ALIKE,
    "api:drift-map": _ALIKE,
    "api:lead-map": _ALIKE,
    "api:scene-map": _ALIKE,
    "api:drift-run": Shared(_ALIKE.rights, queue="progress"),
    "api:drift-cloud": Shared(_ALIKE.rights, queue="progress"),
    "api:ships-map": Shared(_ALIKE.rights, queue="traffic", worded=False),
}


def apart() -> set[int]:
    """The users who are shown something of their own: a notice, or their unit's buttons."""
    return notices.addressees() | set(Unit.crew.through.objects.values_list("user", flat=True))
