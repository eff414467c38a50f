"""Archives and their files as answers. All are attachments: nothing imported opens in the browser."""

import tempfile
from collections.abc import Iterable
from typing import IO, Any, NamedTuple

from django.http import FileResponse, Http404

from incidents.models import Incident
from incidents.queries import find_incident
from records.archive import queries
from records.archive.models import ArchivedCase
from records.archive.reading import RESTRICTED
from records.archive.writing import safe_name, write_archive
from sar.accounts.models import User


class Asked(NamedTuple):
    """What a download needs: the case, who asks for it, and perhaps which of its files."""

    case: Any
    actor: User
    number: int = 0


def ask_local(actor: User, id: int) -> Asked:
    return Asked(find_incident(actor, id), actor)


def ask_imported(actor: User, id: int, number: int = 0) -> Asked:
    return Asked(queries.find_archived(actor, id), actor, number)


def made_now(asked: Asked, restricted: bool = False) -> FileResponse:
    case: Incident = asked.case
    if restricted:
        queries.admit_to_restricted(asked.actor, case.centre, case.number)
    out = _spooled([])
    write_archive(out, case, asked.actor, restricted=restricted)
    return _attachment(out, _zip_name(case.centre.name, case, restricted), "application/zip")


def as_imported(asked: Asked) -> FileResponse:
    case: ArchivedCase = asked.case
    if case.restricted:
        queries.admit_to_restricted(asked.actor, case.origin, case.number)
    return _attachment(case.file.open(), _zip_name(case.origin, case, case.restricted), "application/zip")


def files_of(case: ArchivedCase) -> list[dict[str, Any]]:
    """Numbered by their place in the manifest."""
    with case.opened() as archive:
        return [
            {"number": number} | {name: file[name] for name in ("path", "size", "sha256")}
            for number, file in enumerate(archive.manifest["files"], 1)
        ]


def one_file(asked: Asked) -> FileResponse:
    case: ArchivedCase = asked.case
    path = next((one["path"] for one in files_of(case) if one["number"] == asked.number), None)
    if path is None:
        raise Http404
    if path.startswith(RESTRICTED):
        queries.admit_to_restricted(asked.actor, case.origin, case.number)
    with case.opened() as archive:
        return _attachment(
            _spooled(archive.chunks(path)), path.rpartition("/")[2], "application/octet-stream"
        )


def _spooled(chunks: Iterable[bytes]) -> IO[bytes]:
    out = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    out.writelines(chunks)
    return out


def _zip_name(centre: str, case: Incident | ArchivedCase, restricted: bool) -> str:
    return f"{centre}-{case.number}{'-EXERCISE' * case.exercise}{'-RESTRICTED' * restricted}.zip"


def _attachment(content: IO[bytes], name: str, media_type: str) -> FileResponse:
    content.seek(0)
    return FileResponse(content, as_attachment=True, filename=safe_name(name), content_type=media_type)
