"""The case review that comes before a suspension (PROGEN SAR, 8.3.4; RAU SAR, C 11 (e))."""

from collections.abc import Collection
from typing import Any

from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from incidents.models import Incident
from planning.plans.review import search_review
from planning.plans.wording import percent
from sar.nav.messages import Message


class Point(models.TextChoices):
    """After PROGEN SAR, 8.3.4 and 8.3.5."""

    SURVIVAL = "survival", _("The chance that anyone is still alive was weighed")
    AREAS = "areas", _("Every assigned area was searched well")
    PLACES = "places", _("Every likely place was looked into")
    ENQUIRIES = "enquiries", _("No lead or source of information is left")
    ASSUMPTIONS = "assumptions", _("The assumptions and calculations were checked")
    RISK = "risk", _("The risk to the searchers was weighed")


class Conclusion(models.TextChoices):
    CONTINUE = "continue", _("Carry on as it stands")
    SUSPEND = "suspend", _("Suspend the case")


class Finding(models.TextChoices):
    SUSPECTED = "suspected", _("Suspected hoax, of unknown source")
    CONFIRMED = "confirmed", _("Hoax or false alarm, with its source confirmed")
    GENUINE = "genuine", _("No longer suspected of being a hoax")


def figures(incident: Incident) -> Message:
    found = search_review(incident)
    text = Message("No completed search has been scored.")
    if found.searches:
        text = Message("Cumulative POS: %(pos)s.", pos=percent(found.cumulative_pos))
    if not found.up_to_date:
        text = Message("%(text)s The latest searches are not counted yet.", text=text)
    if found.adrift_h is not None:
        text = Message("%(text)s Adrift for %(hours)s h.", text=text, hours=f"{found.adrift_h:.1f}")
    if found.survival and found.survival.longest_h:
        text = Message(
            "%(text)s Guide to survival in water at %(degrees)s °C: up to %(hours)s h.",
            text=text,
            degrees=f"{found.water_c:g}",
            hours=f"{found.survival.longest_h:.1f}",
        )
    on_board = "?" if incident.persons_on_board is None else incident.persons_on_board
    return Message(
        "%(text)s Persons accounted for: %(known)s of %(total)s.",
        text=text,
        known=incident.persons_accounted_for,
        total=on_board,
    )


def summary(incident: Incident, points: Collection[str]) -> Message:
    text = figures(incident)
    if confirmed := [point for point in Point if point in points]:
        text = Message("%(text)s Confirmed: %(points)s.", text=text, points=_listed(confirmed))
    if left := [point for point in Point if point not in points]:
        text = Message("%(text)s Not confirmed: %(points)s.", text=text, points=_listed(left))
    return text


def _listed(points: list[Point]) -> Any:
    return lazy(lambda: "; ".join(str(point.label).lower() for point in points), str)()
