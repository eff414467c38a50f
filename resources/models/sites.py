"""Things that lie somewhere."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from resources.models.entry import Entry, text
from sar.nav.places import aerodrome
from sar.web.records import Located, between


class Place(Entry, Located):
    """A local name from which positions can be given by bearing and distance."""


class Store(Entry, Located):
    """Where survival equipment is kept (ICAO Annex 12, 4.1.2 c)."""

    contents = models.TextField(_("Contents"), blank=True)
    droppable = models.BooleanField(_("Can be dropped from the air"), null=True, blank=True)
    keeper = text(_("Kept by"))
    phone = text(_("Telephone"))


class Wreck(Entry, Located):
    """Something that searchers could take for the casualty (ICAO Annex 12, 4.1.2 d)."""

    appearance = models.TextField(_("What it looks like"), blank=True)
    marked = models.BooleanField(_("Marked as known"), null=True, blank=True)


class Aerodrome(Entry, Located):
    icao = text(_("ICAO code"), 4, help_text=_("It gives the position, if that is left empty."))
    runway_m = models.PositiveIntegerField(
        _("Runway (m)"), null=True, blank=True, validators=between(0, 6000)
    )
    lit = models.BooleanField(_("Lit at night"), null=True, blank=True)
    fuel = text(_("Fuel"))
    phone = text(_("Telephone"))
    frequencies = text(_("Frequencies"), 200)
    hours = text(_("Hours of service"))

    def complete(self) -> None:
        known = aerodrome(self.icao) if self.icao else None
        if known and self.position != known.position and (not self.position or self._placed_by_former_code()):
            self.position = known.position
        super().complete()

    def _placed_by_former_code(self) -> bool:
        former = self.pk and Aerodrome.objects.filter(pk=self.pk).values_list("icao", flat=True).first()
        return bool(former and (known := aerodrome(former)) and known.position == self.position)
