"""Making a case's archive."""

import hashlib
import json
import logging
import re
import zipfile
from collections.abc import Iterable
from datetime import datetime
from typing import IO, Any

from django.db.models.fields.files import FieldFile
from django.utils import timezone, translation

from incidents.models import Attachment, Incident, RestrictedPart
from incidents.privacy import disclose
from records.archive import reading, tables
from records.archive.reading import LOG, REPORT, RESTRICTED
from records.archive.timeline import log_of, stamp, timeline_of
from records.mission.files import pdf_bytes
from reports.pdf.message import message_pdf
from sar.accounts.models import User
from sar.web.snapshots import one_snapshot

logger = logging.getLogger(__name__)
_SUFFIXES = {"text": "txt", "json": "json", "mail": "eml"}


class _Packer:
    def __init__(self, target: zipfile.ZipFile) -> None:
        self.target = target
        self.files: list[dict[str, Any]] = []

    def add(self, path: str, chunks: Iterable[bytes], method: int = zipfile.ZIP_STORED) -> None:
        """Files from outside are stored as they are, so that none can make the archive look like a bomb."""
        member = zipfile.ZipInfo(path, timezone.now().timetuple()[:6])
        member.compress_type, member.external_attr = method, 0o644 << 16
        digest = hashlib.sha256()
        with self.target.open(member, "w") as out:
            for chunk in chunks:
                out.write(chunk)
                digest.update(chunk)
        self.files.append({"path": path, "size": member.file_size, "sha256": digest.hexdigest()})

    def add_json(self, path: str, content: Any) -> None:
        text = json.dumps(content, ensure_ascii=False, default=_plain)
        self.add(path, [text.encode()], zipfile.ZIP_DEFLATED)

    def add_stored(self, folder: str, name: str, file: FieldFile) -> None:
        """One that the disk has lost costs no more than itself, and verifying the archive names it."""
        try:
            content = file.storage.open(str(file.name))
        except OSError:
            logger.exception("Left out of an archive: %s", file.name)
            return
        with content:
            self.add(f"{folder}/{safe_name(name)}", content.chunks())


def safe_name(name: str) -> str:
    return re.sub(r"[^\w.-]+", "_", name)[-100:].strip(".") or "file"


def _plain(value: object) -> str:
    return stamp(value) if isinstance(value, datetime) else str(value)


def write_archive(out: IO[bytes], case: Incident, actor: User, *, restricted: bool) -> None:
    with translation.override(case.centre.language), zipfile.ZipFile(out, "w") as target:
        packer = _Packer(target)
        with one_snapshot():
            case = Incident.objects.get(id=case.id)
            packer.add(REPORT, [pdf_bytes(case, actor, restricted=False)])
            if restricted:
                packer.add(RESTRICTED + REPORT, [pdf_bytes(case, actor, restricted=True)])
            cases = {"": case} | {f"merged/{one.id}/": one for one in case.merged_cases.order_by("id")}
            ids = [one.id for one in cases.values()]
            for folder, one in cases.items():
                _add_log(packer, folder, one)
                if restricted:
                    _add_restricted(packer, RESTRICTED + folder, one, actor)
            _add_receipts(packer, ids, actor, restricted)
            for path, document in tables.documents(ids, actor, restricted):
                packer.add_json(path, document)
            timeline = timeline_of(case)
        packer.add_json(reading.TIMELINE, timeline)
        packer.add_json("map.geojson", {"type": "FeatureCollection", "features": timeline["features"]})
        manifest = {
            "format": reading.FORMAT,
            "version": reading.VERSION,
            "made_at": timezone.now(),
            "made_by": str(actor),
            "restricted": restricted,
            "case": {"centre": case.centre.name}
            | {
                name: getattr(case, name)
                for name in ("id", "number", "title", "phase", "status", "outcome", "alerted_at", "exercise")
            },
            "logs": [
                {"folder": folder, "number": one.number, "last_seq": one.last_seq, "last_hash": one.last_hash}
                for folder, one in cases.items()
            ],
            "files": list(packer.files),
        }
        packer.add_json(reading.MANIFEST, manifest)


def _add_receipts(packer: _Packer, case_ids: list[int], actor: User, restricted: bool) -> None:
    medical = tables.medical_rows(tables.RECEIPTS, case_ids)
    for receipt in tables.rows_of(tables.RECEIPTS, case_ids, actor).iterator(20):
        folder = RESTRICTED if receipt.id in medical else ""
        if restricted or not folder:
            packer.add(f"{folder}alerts/{receipt.id}.{_SUFFIXES[receipt.content]}", [bytes(receipt.raw)])


def _add_log(packer: _Packer, folder: str, case: Incident) -> None:
    entries = log_of(case)
    packer.add_json(folder + LOG, entries)
    for kept in Attachment.objects.filter(entry__incident=case).select_related("entry").order_by("id"):
        packer.add_stored(f"{folder}attachments/{kept.entry.seq}", kept.name, kept.file)
    # Each was logged as it was issued, so the two are in the same order.
    issues = (entry["seq"] for entry in entries if entry["data"].get("event") == "message_issued")
    for seq, message in zip(issues, case.issued_messages.order_by("id"), strict=False):
        name = f"{folder}messages/{seq}/{message.layout}-{message.series}-{message.number:03d}"
        packer.add(f"{name}.txt", [message.text.encode()])
        packer.add(f"{name}.pdf", [message_pdf(message)])


def _add_restricted(packer: _Packer, folder: str, case: Incident, actor: User) -> None:
    found = RestrictedPart.objects.filter(entry__incident=case).select_related("entry").order_by("entry__seq")
    parts = list(disclose(found, actor))
    packer.add_json(
        folder + LOG,
        [{"seq": part.entry.seq} | {name: getattr(part, name) for name in part.HASHED} for part in parts],
    )
    for part in parts:
        if part.file:
            packer.add_stored(f"{folder}attachments/{part.entry.seq}", part.file_name, part.file)
