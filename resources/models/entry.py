"""What the entries of every register have in common."""

from calendar import monthrange
from datetime import date, timedelta
from functools import cache
from typing import Any, ClassVar

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from sar.accounts.models import Centre
from sar.nav.messages import InputError
from sar.nav.spelling import plain
from sar.web.records import Editable
from sar.web.search import squeezed

VERIFY_EVERY_MONTHS = 6  # PROGEN SAR, 3.5.5


def today() -> date:
    return timezone.now().date()


def verified_since() -> date:
    """An entry last verified before this day is flagged."""
    now = today()
    year, month = divmod(now.year * 12 + now.month - 1 - VERIFY_EVERY_MONTHS, 12)
    return date(year, month + 1, min(now.day, monthrange(year, month + 1)[1]))


def text(label: Any, length: int = 100, **options: Any) -> "models.CharField[str, str]":
    return models.CharField(label, max_length=length, blank=True, **options)


class Entry(Editable):
    # The columns that tell one entry from another, the surest first.
    IDENTITY: ClassVar[tuple[str, ...]] = ("name",)
    # It holds private persons' details, so only those who keep the registers read it.
    personal: ClassVar[bool] = False

    centre = models.ForeignKey(Centre, models.PROTECT, related_name="%(class)ss")
    name = models.CharField(_("Name"), max_length=100)
    notes = models.TextField(_("Notes"), blank=True)
    verified_on = models.DateField(_("Last verified"), default=today)
    # Both follow from the other columns: what makes the entry unique, and what a search looks in.
    key = models.TextField(editable=False, default="")
    words = models.TextField(editable=False, default="")

    class Meta:
        abstract = True
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint(fields=["centre", "key"], name="one_%(class)s_per_key")]

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        self.complete()
        super().save(**options)

    def identifiers(self) -> dict[str, str]:
        """Those of ``IDENTITY`` that are known, each in one spelling."""
        return {"name": plain(self.name)}

    def own_key(self) -> str:
        return next((f"{name}:{value}" for name, value in self.identifiers().items()), "")

    def complete(self) -> None:
        """Check the columns against each other, and work out those that follow from them."""
        if self.verified_on > today() + timedelta(days=1):
            raise InputError("The date of verification is in the future.")
        self.key = self.own_key()
        typed = (getattr(self, name) for name in _searched(type(self)))
        self.words = " ".join(squeezed(value) for value in typed if value)

    @property
    def unverified(self) -> bool:
        return self.verified_on < verified_since()


@cache
def _searched(model: type[Entry]) -> list[str]:
    texts = (f for f in model._meta.fields if isinstance(f, models.CharField | models.TextField))
    return [field.name for field in texts if field.editable and not field.choices]
