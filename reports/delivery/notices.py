"""A message that has not got through sounds until it does, or until someone answers for it."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext

from reports.delivery import queries
from reports.delivery.models import Delivery
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.language import pick
from sar.web.notices import Notice
from sar.web.scope import Scoped


def notices(actor: User) -> Iterator[Notice]:
    """One for each sending that failed, and a silent one for each that has calls left to make."""
    groups: dict[tuple[int, bool], list[Delivery]] = defaultdict(list)
    for one in _undelivered(actor):
        if one.in_trouble or one.state == Delivery.State.TO_CALL:
            groups[one.letter_id, one.in_trouble].append(one)
    for (letter_id, failed), deliveries in groups.items():
        first = deliveries[0]
        names = Truncator(", ".join(one.name for one in deliveries)).chars(90)
        reason = (pick(first.problem) or gettext("It is still waiting to be sent.")) if failed else ""
        title = gettext("Not delivered: %(what)s.") if failed else gettext("To pass by voice: %(what)s.")
        what, url = _source(first)
        yield Notice(
            key=f"{'undelivered' if failed else 'to-call'}-{letter_id}",
            about=first.message or first.alert,
            title=title % {"what": what},
            text=f"{names}. {reason}".strip(),
            url=url,
            since=first.state_since,
            sounding=failed,
            answers=_answers(first) if Ability.COORDINATE in actor.abilities else (),
        )


@Scoped
def _undelivered(actor: User) -> QuerySet[Delivery]:
    waiting = queries.deliveries(actor, state__in=Delivery.UNDELIVERED)
    return waiting.select_related("message__incident", "alert").defer("message__snapshot")


def _source(delivery: Delivery) -> tuple[str, str]:
    if not delivery.message:
        return str(delivery.what), reverse("alerts:alert", args=[delivery.alert_id])
    incident = delivery.message.incident
    return f"{incident.number} · {delivery.message}", f"{incident.get_absolute_url()}#messages"


def _answers(delivery: Delivery) -> tuple[tuple[str, str], ...]:
    routes = [(gettext("Try again"), "retry")] if delivery.channel else []
    routes += [(gettext("Passed by voice"), "by-voice"), (gettext("Give up"), "give-up")]
    return tuple((label, reverse(f"delivery:{route}", args=[delivery.id])) for label, route in routes)
