"""The released REST operations, ``vigia`` commands and stored names, which programs and databases rely on.

    python scripts/interface.py

writes them to tests/web/interface.txt. Run it at a release; the tests hold every later version to that list.
"""

import argparse
import os
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

import django

from planning.drift.forcing.windows import UsedForcing
from planning.drift.inputs import DriftInputs
from planning.drift.manual import ManualInputs, Worksheet
from planning.drift.result import DriftResult
from planning.plans.settings import PlanSettings
from planning.run_settings import RunSettings
from planning.search.plans import Proposal
from planning.search.sweep import Sensor, SweepWidth
from planning.search.tracks import Sortie
from sar.cli import COMMANDS

RELEASED = Path(__file__).parents[1] / "tests/web/interface.txt"
HEADING = """\
# What a program written against the last release may rely on. scripts/interface.py writes this file.
#
#   METHOD route: the body's fields, ?parameters and >status=answer; routes are under /api/v1/
#   Answer: its fields, and field=Answer where one holds others. An AlertPage is a page of Alert
#   vigia command: its --flags, <arguments> and their =choices
#   stored Class: its fields in stored JSON, and field=what it may be: another class, or a choice
#
# `!` marks what is required.
"""
Interface = dict[str, list[str]]
# What planning.drift.storage reads back from a column or a file. The classes that these hold are found.
STORED = (
    *(DriftInputs, RunSettings, DriftResult, UsedForcing, ManualInputs, Worksheet),
    *(PlanSettings, Proposal, Sensor, SweepWidth, Sortie),
)


def current(document: Mapping[str, Any]) -> Interface:
    """From the OpenAPI document, the commands' parsers and the stored classes."""
    shapes = document["components"]["schemas"]
    found = {
        f"{method.upper()} {route.removeprefix('/api/v1/')}": list(dict.fromkeys(_terms(operation, shapes)))
        for route, operations in document["paths"].items()
        for method, operation in operations.items()
    }
    for name, shape in shapes.items():
        if not name.endswith("Page"):
            parts = shape.get("properties", {}).items()
            found[name] = [f"{field}={_named(kind)}".removesuffix("=") for field, kind in parts]
    for name in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        import_module(f"sar.cli.{name}").configure(parser)
        found.update(_commands(f"vigia {name}", parser))
    return found | stored(*STORED)


def stored(*kinds: type) -> Interface:
    """These dataclasses and all that they hold. A field with no default is required."""
    found: Interface = {}
    for kind in kinds:
        terms = found[f"stored {kind.__name__}"] = []
        hints = get_type_hints(kind)
        for field in fields(kind):
            terms.append(field.name + "!" * (not hasattr(kind, field.name)))
            for held in _held(hints[field.name]):
                terms.append(f"{field.name}={getattr(held, '__name__', held)}")
                found |= stored(held) if isinstance(held, type) else {}
        terms[:] = dict.fromkeys(terms)
    return found


def released() -> Interface:
    lines = (line.partition(":") for line in RELEASED.read_text().splitlines() if line[:1] not in "#")
    return {name: terms.split() for name, _colon, terms in lines}


def breaks(old: Interface, new: Interface) -> Iterator[str]:
    """What would stop a program written against ``old``. Whatever is optional may be added."""
    for name, terms in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        offered = {term.removesuffix("!") for term in new[name]}
        yield from (f"{name}: {term} is gone" for term in terms if term.removesuffix("!") not in offered)
        yield from (
            f"{name}: {term} is now required" for term in new[name] if term[-1] == "!" and term not in terms
        )


def _terms(operation: Mapping[str, Any], shapes: Mapping[str, Any]) -> Iterator[str]:
    for body in operation.get("requestBody", {}).get("content", {}).values():
        shape = shapes.get(_named(body["schema"]), body["schema"])
        yield from (name + "!" * (name in shape.get("required", ())) for name in shape.get("properties", ()))
    for given in operation.get("parameters", ()):
        if given["in"] == "query" and given["name"] not in ("cursor", "limit"):
            yield f"?{given['name']}" + "!" * given.get("required", False)
    for status, answer in operation["responses"].items():
        if status.startswith("2"):
            for media_type, body in answer["content"].items():
                yield f">{status}={_named(body['schema']) or media_type}"


def _named(kind: Mapping[str, Any]) -> str:
    """The name of the shape that a value has, or that its items have."""
    inner = kind.get("items") or next(iter(kind.get("allOf", ())), None)
    return _named(inner) if inner else kind.get("$ref", "").rpartition("/")[2]


def _held(hint: Any) -> Iterator[Any]:
    """The dataclasses and the choices that a type allows, however deep."""
    if get_origin(hint) is Literal:
        yield from get_args(hint)
    elif is_dataclass(hint):
        yield hint
    else:
        yield from (held for inner in get_args(hint) for held in _held(inner))


def _commands(name: str, parser: argparse.ArgumentParser) -> Iterator[tuple[str, list[str]]]:
    terms = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for word, inner in action.choices.items():
                if inner.prog.split()[-1] == word:  # and not its alias
                    yield from _commands(f"{name} {word}", inner)
        elif action.dest != "help":
            for flag in action.option_strings or [f"<{action.dest}>"]:
                terms += [flag + "!" * action.required, *(f"{flag}={one}" for one in action.choices or ())]
    yield name, terms


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(VIGIA_HOME=home, DJANGO_SETTINGS_MODULE="sar.settings")
        django.setup()
        from drf_spectacular.generators import SchemaGenerator

        found = current(SchemaGenerator().get_schema(public=True))
    lines = (" ".join([f"{name}:", *terms]) for name, terms in found.items())
    RELEASED.write_text("\n".join([HEADING, *lines, ""]))


if __name__ == "__main__":
    main()
