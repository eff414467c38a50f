"""Keeps the Spanish catalogues in step with the source.

    python scripts/translations.py [PART...]

collects each part's sentences into locale/PART/es/LC_MESSAGES/django.po, reuses what another part has
already translated, compiles the catalogue and lists what is left to translate.
"""

import ast
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
# A file belongs to the part with the longest matching folder.
PARTS = {
    "sar": ["sar", "templates"],
    "upkeep": ["sar/upkeep", "templates/upkeep"],
    "chart": ["sar/chart", "templates/chart"],
    "resources": ["resources", "templates/resources"],
    "incidents": ["incidents", "templates/incidents"],
    "planning": ["planning", "templates/planning"],
    "drift": ["planning/drift"],
    "search": ["planning/search"],
    "alerts": ["alerts", "templates/alerts"],
    "formats": ["alerts/formats"],
    "reports": ["reports", "templates/reports"],
    "outbox": ["sar/outbox", "reports/delivery", "templates/reports/delivery"],
    "people": ["people", "templates/people"],
    "liaison": ["liaison", "templates/liaison"],
    "procedures": ["procedures", "templates/procedures"],
    "duty": ["duty", "templates/duty"],
    "scene": ["scene", "templates/scene"],
    "records": ["records", "templates/records"],
    "archive": [
        "records/archive",
        "records/statistics",
        "templates/records/archive",
        "templates/records/statistics",
    ],
}
# Commands and the supervisor speak to the console, in English.
UNTRANSLATED = [
    "sar/cli",
    "sar/runtime",
    *(f"sar/upkeep/{name}.py" for name in ("actions", "backup_file", "restoring")),
]
# Django's two forms. Left to itself, Babel gives Spanish a third, for millions.
PLURAL_FORMS = "nplurals=2; plural=(n != 1);"
MARKERS = {"_", "gettext", "gettext_lazy", "gettext_noop", "Message", "InputError", "Refused", "Forbidden"}
MARKERS |= {"Throttled", "WrongSecret"}


def catalogue_path(part: str) -> Path:
    return ROOT / "locale" / part / "es" / "LC_MESSAGES" / "django.po"


def load(part: str) -> Catalog:
    if not catalogue_path(part).exists():
        return Catalog(locale="es")
    with catalogue_path(part).open("rb") as source:
        return read_po(source, abort_invalid=True)


def source_files(part: str) -> Iterator[Path]:
    folders = [folder for owned in PARTS.values() for folder in owned] + UNTRANSLATED
    for folder in PARTS[part]:
        for path in sorted((ROOT / folder).rglob("*")):
            owner = max((f for f in folders if path.is_relative_to(ROOT / f)), key=len)
            if owner == folder and path.suffix in (".py", ".html") and "migrations" not in path.parts:
                yield path


def sentences(path: Path) -> Iterator[tuple[str | tuple[str, ...], str | None]]:
    """Each marked text, or singular and plural, with its context."""
    code = path.read_text(encoding="utf-8")
    if path.suffix == ".html":
        code = "\n".join(line.strip() for line in templatize(code).splitlines())
        for _line, text, _comments, context in extract("python", io.BytesIO(code.encode())):
            yield text, context
        return
    # Babel's own reader of Python does not look inside f-strings.
    calls = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Call) and node.args)
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        texts = [getattr(argument, "value", None) for argument in call.args[:2]]
        if not isinstance(texts[0], str):
            continue
        if name in MARKERS:
            yield texts[0], None
        elif name in ("pgettext", "pgettext_lazy"):
            yield texts[1], texts[0]
        elif name in ("ngettext", "ngettext_lazy"):
            yield tuple(texts), None


def collect(part: str) -> Catalog:
    """The sentences that this part's source holds now, without translations."""
    found = Catalog(locale="es", project="Vigía", fuzzy=False)
    found.mime_headers = [("Plural-Forms", PLURAL_FORMS)]
    for path in source_files(part):
        for text, context in sentences(path):
            found.add(text, context=context)
    return found


def update(part: str) -> int:
    known = [load(name) for name in (part, *PARTS)]
    catalogue = collect(part)
    missing = 0
    for message in list(catalogue)[1:]:
        earlier = (old.get(message.id, message.context) for old in known)
        translated = next((old.string for old in earlier if old and old.string and all(old.string)), None)
        message.string = translated or (("", "") if message.pluralizable else "")
        message.flags.clear()
        if not translated:
            missing += 1
            print(f"{part}: {message.id!r}")
    path = catalogue_path(part)
    path.parent.mkdir(parents=True, exist_ok=True)
    body = io.BytesIO()
    write_po(body, catalogue, width=0, omit_header=True)
    header = (
        'msgid ""\nmsgstr ""\n"Language: es\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Plural-Forms: {PLURAL_FORMS}\\n"\n\n'
    )
    path.write_bytes(header.encode() + body.getvalue().rstrip() + b"\n")
    with path.with_suffix(".mo").open("wb") as compiled:
        write_mo(compiled, load(part))
    return missing


if __name__ == "__main__":
    sys.exit(1 if sum(update(part) for part in sys.argv[1:] or PARTS) else 0)
