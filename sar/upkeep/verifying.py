"""Checking that what was recorded has not been altered since."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import QuerySet
from django.db.models.fields.files import FieldFile

from duty import log as station_log
from incidents import log
from incidents.models import Attachment, Incident, LogEntry, RestrictedPart
from records.archive.models import ArchivedCase
from records.archive.reading import MANIFEST
from records.models import ReportFile
from reports.models import IssuedMessage
from sar.accounts.models import Centre
from sar.nav.messages import InputError


@dataclass
class Findings:
    checked: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


def verify() -> Findings:
    findings = Findings()
    for what, check in CHECKS.items():
        findings.checked[what] = 0
        for fault in check():
            findings.checked[what] += 1
            findings.faults += [fault] if fault else []
    return findings


def _case(incident: Incident) -> str:
    return f"{incident.centre}, case {incident.number}"


def _entries(**wanted: object) -> QuerySet[LogEntry]:
    return LogEntry.objects.filter(**wanted).select_related("incident__centre").defer("words").order_by("id")


def _case_logs() -> Iterator[str | None]:
    for incident in Incident.objects.select_related("centre").order_by("id").iterator():
        broken = log.first_broken_entry(incident)
        yield f"{_case(incident)}: the log is broken at entry {broken}." if broken is not None else None


def _case_numbers() -> Iterator[str | None]:
    """They are given without gaps, and no case is ever deleted."""
    years = Incident.objects.values_list("centre__name", "centre", "year").order_by("centre", "year")
    for name, _centre, year, serials in years.annotate(serials=ArrayAgg("serial")):
        gone = sorted(set(range(1, max(serials))) - set(serials))
        numbers = ", ".join(Incident(year=year, serial=serial).number for serial in gone)
        yield f"{name}: these cases are missing: {numbers}." if gone else None


def _station_logs() -> Iterator[str | None]:
    for centre in Centre.objects.all():
        broken = station_log.first_broken_entry(centre)
        yield f"{centre}: the station log is broken at entry {broken}." if broken is not None else None


def _messages() -> Iterator[str | None]:
    for message in IssuedMessage.objects.select_related("incident__centre").defer("snapshot").iterator():
        logged = message.incident.log.filter(
            data__message=message.id, data__text_sha256=message.text_sha256
        ).exists()
        yield None if logged else f"{_case(message.incident)}: {message} has been altered."
    for entry in _entries(data__event="message_issued").iterator():
        if not IssuedMessage.objects.filter(id=entry.data.get("message")).exists():
            yield f"{_case(entry.incident)}: the message of entry {entry.seq} is missing."


def _attachments() -> Iterator[str | None]:
    for attachment in Attachment.objects.select_related("entry__incident__centre").iterator():
        yield _file_fault(attachment.entry, attachment.file, attachment.entry.data.get("file_sha256"))
    for part in RestrictedPart.objects.exclude(file="").select_related("entry__incident__centre").iterator():
        yield _file_fault(part.entry, part.file, part.file_sha256)
    for entry in _entries(data__has_key="file_sha256", attachment=None):
        yield f"{_case(entry.incident)}: the file of entry {entry.seq} is missing."


def _file_fault(entry: LogEntry, file: FieldFile, sha256: str) -> str | None:
    where = f"{_case(entry.incident)}: the file of entry {entry.seq}"
    try:
        with Path(file.path).open("rb") as content:
            digest = hashlib.file_digest(content, "sha256").hexdigest()
    except OSError as error:
        return f"{where} cannot be read ({error.strerror})."
    return None if digest == sha256 else f"{where} has been altered."


def _mission_reports() -> Iterator[str | None]:
    for entry in _entries(data__event="mission_report_approved").iterator():
        number = entry.data.get("number")
        files = ReportFile.objects.filter(printing__incident=entry.incident, printing__number=number)
        kept = {file.log_key: hashlib.sha256(file.content).hexdigest() for file in files}
        logged = {key: value for key, value in entry.data.items() if key.startswith("sha256_")}
        fault = f"{_case(entry.incident)}: version {number} of the mission report has been altered."
        yield None if kept == logged else fault


def _imported_archives() -> Iterator[str | None]:
    for case in ArchivedCase.objects.select_related("centre").defer("words").iterator():
        where = f"{case.centre}: the imported archive of {case.origin}, case {case.number},"
        try:
            with case.opened() as archive:
                archive.verify()
                whole = archive.sha256(MANIFEST) == case.fingerprint
        except OSError as error:
            yield f"{where} cannot be read ({error.strerror})."
        except InputError:
            yield f"{where} has been altered."
        else:
            yield None if whole else f"{where} has been altered."


# Each gives one answer for every record that it checks: a fault, or None.
CHECKS = {
    "case logs": _case_logs,
    "years of case numbers": _case_numbers,
    "station logs": _station_logs,
    "messages": _messages,
    "attachments": _attachments,
    "mission reports": _mission_reports,
    "imported archives": _imported_archives,
}
