"""The released REST operations and ``vigia`` commands, which other programs rely on.

    python scripts/interface.py

writes them to tests/web/interface.txt. Run it at a release; the tests hold every later version to that list.
"""

import argparse
import os
import tempfile
from collections.abc import Iterator, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

import django

from sar.cli import COMMANDS

RELEASED = Path(__file__).parents[1] / "tests/web/interface.txt"
HEADING = """\
# What a program written against the last release may rely on. scripts/interface.py writes this file.
#
#   METHOD route: the body's fields, ?parameters and >status=answer; routes are under /api/v1/
#   Answer: its fields, and field=Answer where one holds others. An AlertPage is a page of Alert
#   vigia command: its --flags, <arguments> and their =choices
#
# `!` marks what is required.
"""
Interface = dict[str, list[str]]


def current(document: Mapping[str, Any]) -> Interface:
    """From the OpenAPI document and the commands' parsers."""
    shapes = document["components"]["schemas"]
    found = {
        f"{method.upper()} {route.removeprefix('/api/v1/')}": list(dict.fromkeys(_terms(operation, shapes)))
        for route, operations in document["paths"].items()
        for method, operation in operations.items()
    }
    for name, shape in shapes.items():
        if not name.endswith("Page"):
            fields = shape.get("properties", {}).items()
            found[name] = [f"{field}={_named(kind)}".removesuffix("=") for field, kind in fields]
    for name in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        import_module(f"sar.cli.{name}").configure(parser)
        found.update(_commands(f"vigia {name}", parser))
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
