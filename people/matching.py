"""Telling whether two entries are one person. Where that is uncertain, both stay and an officer decides."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from incidents.models import Person
from incidents.models.persons import document_key, name_key

MAX_NAMESAKES = 50


def birth_key(born: str) -> list[int]:
    """The same in any order of day, month and year, which a list seldom states."""
    numbers = re.findall(r"\d{1,4}", born)
    return sorted(int(number) % 100 for number in numbers) if len(numbers) == 3 else []


def differ(one: Person, other: Person) -> bool:
    marks = [(one.document_key, other.document_key), (birth_key(one.born), birth_key(other.born))]
    return any(mine and theirs and mine != theirs for mine, theirs in marks)


def _ages_apart(one: Person, other: Person) -> bool:
    ages = [int(found[0]) for person in (one, other) if (found := re.match(r"\d{1,3}", person.age))]
    return len(ages) == 2 and abs(ages[0] - ages[1]) > 1


def surely_same(one: Person, other: Person) -> bool:
    """A document alone is not enough: a child may be listed under a parent's."""
    if differ(one, other) or _ages_apart(one, other):
        return False
    if one.document_key and other.document_key:
        mine, theirs = set(one.name_key.split()), set(other.name_key.split())
        return mine <= theirs or theirs <= mine
    return one.name_key == other.name_key and bool(birth_key(one.born) and birth_key(other.born))


class Roll:
    """Named persons, by name and by document."""

    def __init__(self, persons: Iterable[Person] = ()) -> None:
        self.by_name: dict[str, list[Person]] = defaultdict(list)
        self.by_document: dict[str, list[Person]] = defaultdict(list)
        for person in persons:
            self.add(person)

    def add(self, person: Person) -> None:
        self.by_name[person.name_key].append(person)
        if person.document_key:
            self.by_document[person.document_key].append(person)

    def like(self, person: Person) -> list[Person]:
        """Those who may be this person, the sure ones first."""
        near = self.by_document.get(person.document_key, [])[:MAX_NAMESAKES]
        near += self.by_name.get(person.name_key, [])[:MAX_NAMESAKES]
        found = {
            id(other): other
            for other in near
            if surely_same(person, other) or (person.name_key == other.name_key and not differ(person, other))
        }
        return sorted(found.values(), key=lambda other: not surely_same(person, other))

    def called(self, line: str) -> list[Person]:
        """Those whom a typed line may mean: a name, a document's number, or both."""
        name, document = split_line(line)
        found = self.like(Person(name_key=name_key(name), document_key=document_key(document)))
        found = found or self.by_name.get(name_key(line), [])
        return list(dict.fromkeys(person.same_as or person for person in found))


def split_line(line: str) -> tuple[str, str]:
    """The name and the document in "Ana Ejemplo, 1.234.567-8"."""
    match = re.search(r"(?:^|[\s,;(])((?:(?:CI|DNI) )?[A-Za-z]{0,3}\d[\w.\-/ ]*)\)?$", line)
    if not match or not document_key(match[1]):
        return line, ""
    return line[: match.start()].strip(" ,;"), match[1]


def lines_of(names: str) -> list[str]:
    """One person a line, without the numbers or bullets of a pasted list."""
    lines = (re.sub(r"^(\d{1,4}[.)]|[-*•])\s+", "", " ".join(line.split())) for line in names.splitlines())
    return [line[:200] for line in lines if name_key(line)]


def possible_duplicates(persons: Iterable[Person]) -> Iterator[tuple[Person, Person]]:
    """Pairs with one document, or of which one's names are all among the other's. The older comes first."""
    persons = list(persons)
    holders: dict[str, set[int]] = defaultdict(set)
    for index, person in enumerate(persons):
        for word in (*person.name_key.split(), f"#{person.document_key}"):
            holders[word].add(index)
    seen = set()
    for index, person in enumerate(persons):
        words = sorted((holders[word] for word in person.name_key.split()), key=len)
        alike = {
            other
            for other in (set.intersection(*words) if words else ())
            if (len(words) > 1 or persons[other].name_key == person.name_key)
            and not differ(person, persons[other])
        }
        for other in sorted(alike | (holders[f"#{person.document_key}"] if person.document_key else set())):
            first, second = sorted((index, other))
            if first != second and (first, second) not in seen and not persons[second].namesake:
                seen.add((first, second))
                yield persons[first], persons[second]
