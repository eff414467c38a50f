"""Keeps the names of the dead out of messages (Plan SAR Marítimo Nacional, 3.15.1)."""

import re
from dataclasses import dataclass

from django.utils.functional import cached_property
from django.utils.translation import gettext

from incidents.models import Incident, Person
from reports import queries
from sar.nav.spelling import plain

_WORD = re.compile(r"[^\W\d_]+")
_PARTICLES = {"DE", "DEL", "LA", "LAS", "LOS", "DA", "DO", "DOS", "Y", "VAN", "VON"}


def _words(name: str) -> frozenset[str]:
    return frozenset(plain(word) for word in _WORD.findall(name) if len(word) > 1) - _PARTICLES


@dataclass
class TheDead:
    incident: Incident

    @cached_property
    def persons(self) -> list[Person]:
        return list(self.incident.persons.filter(state=Person.State.DEAD, count__gt=0))

    @property
    def count(self) -> int:
        return sum(person.count for person in self.persons)

    @property
    def roll(self) -> str:
        """Changes with every death or correction, so that a release never covers a later one."""
        return ",".join(f"{person.id}x{person.count}" for person in self.persons)

    @cached_property
    def _release(self) -> dict[str, str]:
        entry = queries.last_event(self.incident, "dead_released")
        return entry.data if entry and entry.data["roll"] == self.roll else {}

    @property
    def number_held(self) -> bool:
        return bool(self.persons) and not self._release

    @property
    def names_released(self) -> bool:
        return self._release.get("names") == "yes"

    @cached_property
    def _names(self) -> dict[str, list[frozenset[str]]]:
        """The words of each name, by each of them. A boat named after its skipper keeps its name."""
        craft = [_words(craft.name) for craft in self.incident.craft.all()]
        found: dict[str, list[frozenset[str]]] = {}
        for name in (_words(person.name) for person in self.persons if person.named):
            for word in (
                name if not any(name <= own or (len(own) > 1 and own <= name) for own in craft) else ()
            ):
                found.setdefault(word, []).append(name)
        return found

    def withheld(self, text: str) -> str:
        """Without any two words of one such name that stand together, in any order, case or accents."""
        words = [word for word in _WORD.finditer(text) if _words(word[0])] if self._names else []
        spans, index = [], 0
        while index < len(words):
            names = self._names.get(plain(words[index][0]), ())
            length = max((_run(text, words, index, name) for name in names), default=0)
            if length:
                spans.append((words[index].start(), words[index + length - 1].end()))
            index += length or 1
        for start, end in reversed(spans):
            text = text[:start] + gettext("(name withheld)") + text[end:]
        return text


def _run(text: str, words: list[re.Match[str]], first: int, name: frozenset[str]) -> int:
    """How many words from the first belong to the name; 0 if they are too few to identify anyone."""
    last = first
    while last + 1 < len(words) and plain(words[last + 1][0]) in name:
        if re.search(r"[\d\n;:]", text[words[last].end() : words[last + 1].start()]):
            break
        last += 1
    return last - first + 1 if last > first or len(name) == 1 else 0
