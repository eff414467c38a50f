from pathlib import Path

import pgtrigger
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from duty.models import Station, StationEntry
from incidents import actions, log
from incidents.models import Incident
from records.archive.actions import import_archive
from records.mission.actions import approve
from records.models import ReportFile
from reports.actions import issue_sitrep
from sar.upkeep.verifying import verify
from sar.web.records import clone


def test_it_finds_a_changed_entry_and_a_changed_or_missing_file(case, cast):
    photo = SimpleUploadedFile("raft.txt", b"orange")
    entry = actions.write_entry(case, actor=cast.officer, text="Raft sighted", file=photo)
    actions.write_entry(case, actor=cast.officer, text="Later")
    assert verify().faults == []
    assert verify().checked["attachments"] == 1

    stored, where = Path(entry.attachment.file.path), f"MRCC Test, case {case.number}"
    stored.write_bytes(b"yellow")
    assert verify().faults == [f"{where}: the file of entry {entry.seq} has been altered."]

    stored.unlink()
    with pgtrigger.ignore("incidents.LogEntry:frozen"):
        case.log.filter(seq=entry.seq).update(text="Nothing sighted")
    assert verify().faults == [
        f"{where}: the log is broken at entry {entry.seq}.",
        f"{where}: the file of entry {entry.seq} cannot be read (No such file or directory).",
    ]


def test_it_finds_a_changed_message_or_station_entry(case, cast, api):
    sitrep = issue_sitrep(case, actor=cast.officer)
    assert api(cast.officer).post("/api/v1/station-log/", {"text": "Radio check"}).status_code == 201
    assert verify().faults == []
    with pgtrigger.ignore("reports.IssuedMessage:frozen", "duty.StationEntry:frozen"):
        case.issued_messages.update(text=sitrep.text.replace("NOWHERE", "ANYWHERE"))
        StationEntry.objects.update(text="No radio check")
    assert verify().faults == [
        "MRCC Test: the station log is broken at entry 1.",
        f"MRCC Test, case {case.number}: SITREP 001 has been altered.",
    ]


def test_it_finds_an_entry_past_the_end_of_a_log(case, cast, api):
    """Screens show such an entry like any other, and no trigger refuses an INSERT."""
    before = Incident.objects.get(id=case.id)
    last = actions.write_entry(case, actor=cast.officer, text="Written while the check runs")
    assert log.first_broken_entry(before) is None
    clone(last, seq=last.seq + 1, text="The chief was told")
    api(cast.officer).post("/api/v1/station-log/", {"text": "Radio check"})
    clone(StationEntry.objects.get(), seq=2, text="Generator tested")
    in_case = f"MRCC Test, case {case.number}: the log is broken at entry {last.seq + 1}."
    assert verify().faults == [in_case, "MRCC Test: the station log is broken at entry 2."]
    Station.objects.all().delete()
    assert verify().faults == [in_case, "MRCC Test: the station log is broken at entry 1."]


def test_it_finds_cases_removed_whole(case, cast):
    clone(case, serial=4, last_seq=0, last_hash="")
    clone(case, year=case.year - 1, last_seq=0, last_hash="")
    assert verify().faults == [f"MRCC Test: these cases are missing: {case.year}-0002, {case.year}-0003."]


def test_it_finds_a_message_or_attachment_whose_row_is_gone(case, cast):
    entry = actions.write_entry(case, actor=cast.officer, file=SimpleUploadedFile("raft.txt", b"orange"))
    issue_sitrep(case, actor=cast.officer)
    issued = case.log.get(data__event="message_issued")
    with (
        pgtrigger.ignore("reports.IssuedMessage:frozen", "incidents.Attachment:frozen"),
        connection.cursor() as cursor,
    ):
        cursor.execute("DELETE FROM reports_issuedmessage; DELETE FROM incidents_attachment")
    assert verify().faults == [
        f"MRCC Test, case {case.number}: the message of entry {issued.seq} is missing.",
        f"MRCC Test, case {case.number}: the file of entry {entry.seq} is missing.",
    ]


def test_it_finds_a_changed_mission_report_or_imported_archive(case, cast, api):
    actions.close(case, actor=cast.chief, reason="Over", outcome="other")
    approve(case, actor=cast.chief)
    whole = api(cast.chief).get(f"/api/v1/incidents/{case.id}/archive.zip").getvalue()
    imported = import_archive(actor=cast.stranger, file=SimpleUploadedFile("case.zip", whole))
    assert verify().faults == []
    with pgtrigger.ignore("records.ReportFile:approved"):
        ReportFile.objects.filter(language="es").update(content=b"%PDF another")
    Path(imported.file.path).write_bytes(whole[:-100])
    assert verify().faults == [
        f"MRCC Test, case {case.number}: version 1 of the mission report has been altered.",
        f"RCC Elsewhere: the imported archive of MRCC Test, case {case.number}, has been altered.",
    ]
