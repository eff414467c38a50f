"""What a case's log and the station log share. ``chain`` has the hashing, which needs no database."""

from datetime import datetime
from typing import Any, Protocol, Self

from django.contrib.postgres.search import SearchVector, SearchVectorField
from django.db import models
from django.db.models import Value
from django.utils import timezone

from sar.accounts.models import User
from sar.nav.messages import InputError, Message
from sar.nav.times import CLOCK_SLACK
from sar.web import chain
from sar.web.language import current_language, in_every_language
from sar.web.records import show
from sar.web.search import index_words

MAX_INDEXED = 250_000  # characters


def in_future(moment: datetime) -> bool:
    """A stored time can be, once the clock has been set back."""
    return moment > timezone.now() + CLOCK_SLACK


def not_in_future(moment: datetime | None) -> datetime:
    """When something happened: now, unless it is given."""
    if moment and in_future(moment):
        raise InputError("%(time)s is in the future. Times are UTC.", time=show(moment))
    return moment or timezone.now()


class Worded(models.Model):
    text = models.TextField()
    # The same sentence in each language, where the system wrote it.
    wordings = models.JSONField(default=dict)
    words = SearchVectorField()

    class Meta:
        abstract = True

    @property
    def wording(self) -> str:
        """The text in the reader's language, where there is one."""
        return str(self.wordings.get(current_language(), self.text))

    def say(self, text: str | Message, language: str, also_found_by: str = "") -> None:
        """A ``Message`` is kept in every language, and ``text`` is its wording in ``language``."""
        self.wordings = in_every_language(text) if isinstance(text, Message) else {}
        self.text = self.wordings.get(language, str(text))
        words = index_words(self.text, also_found_by, *self.wordings.values())
        # PostgreSQL refuses a vector of a megabyte, which the names of a whole manifest could reach.
        self.words = SearchVector(Value(words[:MAX_INDEXED]), config="simple")


class Head(Protocol):
    """The locked row that numbers a log's next entry, and shows up a log whose end was cut off."""

    last_seq: Any
    last_hash: Any


class ChainedEntry(Worded):
    """A subclass adds its ``kind``, and the key of its log."""

    seq = models.PositiveIntegerField()
    occurred_at = models.DateTimeField()
    entered_at = models.DateTimeField()
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    author_name = models.CharField(max_length=120)  # as it was then
    corrects = models.PositiveIntegerField(null=True, help_text="The number of the entry that this corrects.")
    # For programs. Text and whole numbers only: PostgreSQL may respell a float, which would break the hash.
    data = models.JSONField(default=dict)
    hash = models.CharField(max_length=64)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"#{self.seq} {self.wording[:200]}"

    @classmethod
    def after(
        cls,
        head: Head,
        actor: User | None,
        text: str | Message,
        language: str,
        occurred_at: datetime | None,
        **columns: Any,
    ) -> Self:
        """Stores the next entry, and moves the head on to it. The caller saves the head."""
        entry = cls(seq=head.last_seq + 1, entered_at=timezone.now(), author=actor, **columns)
        entry.occurred_at = not_in_future(occurred_at or entry.entered_at)
        entry.author_name = str(actor) if actor else "Vigía"
        entry.say(text, language)
        entry.hash = entry.digest(head.last_hash)
        entry.save()
        head.last_seq, head.last_hash = entry.seq, entry.hash
        return entry

    def digest(self, previous_hash: str) -> str:
        return chain.digest(self, previous_hash)

    @property
    def entered_late(self) -> bool:
        return abs((self.entered_at - self.occurred_at).total_seconds()) >= 120
