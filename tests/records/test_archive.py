"""The archive, checked as the manual tells an investigator to, and imported as untrusted."""

import hashlib
import io
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pypdf
import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts import actions as alerts
from alerts.models import Receipt
from incidents import actions
from incidents.models import Incident
from records.archive import tables
from records.archive.models import ArchivedCase
from records.archive.reading import Archive
from records.mission.actions import approve
from reports.actions import issue_sitrep
from sar.accounts.actions import add_user
from sar.accounts.models import AuditEntry
from sar.cli import main
from sar.nav.messages import InputError

MARKUP = "<img src=x id=injected>"
SECRETS = (b"Zacarias", b"fractured femur", b"x-ray")


@pytest.fixture
def rich(case, cast, unit):
    by = {"actor": cast.officer}
    actions.write_entry(case, text=f"Señal {MARKUP}", file=SimpleUploadedFile("a b.html", b"<b>photo"), **by)
    scan = SimpleUploadedFile("x-ray.txt", b"x-ray")
    actions.write_entry(case, text="fractured femur", file=scan, restricted=True, **by)
    actions.add_person(case, name="Zacarias Nadie", state="rescued", **by)
    actions.task_unit(case, unit=unit, **by)
    issue_sitrep(case, **by)
    twin = actions.open_incident(centre=cast.centre, title="Twin", phase="ALERFA", **by)
    actions.write_entry(twin, file=SimpleUploadedFile("fax.txt", b"fax"), **by)
    return alerts.merge_cases(twin, into=case, actor=cast.chief, reason="The same ship.")


def download(client, case, query=""):
    answer = client.get(f"/api/v1/incidents/{case.id}/archive.zip{query}")
    assert answer.status_code == 200
    return answer.getvalue()


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(files, *, relist=False, **manifest):
    """``relist`` is a careful forger, who puts the manifest right."""
    if relist:
        manifest["files"] = [
            {"path": name, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
            for name, content in files.items()
            if name != "manifest.json"
        ]
    if manifest:
        files = files | {"manifest.json": json.dumps(json.loads(files["manifest.json"]) | manifest)}
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def upload(client, content):
    return client.post("/api/v1/archived-cases/", {"file": SimpleUploadedFile("a.zip", content)}, "multipart")


def by_the_docs(path):
    """Runs the page's own script, with nothing but the standard library in reach."""
    page = (Path(__file__).parents[2] / "docs/operations/backups.md").read_text()
    script = re.search(r"```python\n(.*?)```", page, re.S)[1]
    return subprocess.run([sys.executable, "-I", "-S", "-c", script, path], capture_output=True, text=True)


def test_it_holds_the_case_and_verifies_with_or_without_the_restricted_parts(rich, cast, api, tmp_path):
    open_zip, full_zip = (
        download(api(cast.officer), rich),
        download(api(cast.chief), rich, "?restricted=yes"),
    )
    public, full = unpacked(open_zip), unpacked(full_zip)
    assert api(cast.doctor).get(f"/api/v1/incidents/{rich.id}/archive.zip").status_code == 403
    assert not any(name.startswith("restricted/") for name in unpacked(download(api(cast.chief), rich)))
    report, annexed = (
        " ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages)
        for content in (full["mission-report.pdf"], full["restricted/mission-report.pdf"])
    )
    assert ("NOWHERE STAR" in report, "Zacarias" in report, "Zacarias" in annexed) == (True, False, True)
    for secret in SECRETS:
        assert not any(secret in name.encode() + content for name, content in public.items())
        assert any(secret in content for content in full.values())
    assert AuditEntry.objects.filter(kind=AuditEntry.Kind.MEDICAL, user=cast.chief).exists()

    outside = {
        b"<b>photo",
        b"fax",
        bytes(Receipt.objects.get().raw),
        rich.issued_messages.get().text.encode(),
    }
    assert outside <= set(public.values())
    assert json.loads(public["records/craft.json"])["rows"][0]["name"] == "NOWHERE STAR"
    assert [row["name"] for row in json.loads(public["records/units.json"])["rows"]] == ["Test Boat"]
    assert json.loads(public["map.geojson"])["features"][-1]["geometry"]["coordinates"] == [-54.25, -35.5]

    # Format 1 may gain columns. It may not lose or rename one.
    for line in (Path(__file__).parent / "archive_columns.txt").read_text().splitlines():
        name, *columns = line.split()
        assert set(columns) - set(json.loads(full[name])["columns"]) == set(), name

    path = tmp_path / "case.zip"
    for content in (open_zip, full_zip):
        path.write_bytes(content)
        assert by_the_docs(path).stdout.split()[0] == rich.last_hash
    bare = "import sys; from sar.cli import main; sys.exit(main() or 'django' in sys.modules)"
    nowhere = os.environ | {"VIGIA_HOME": str(tmp_path / "none"), "DATABASE_URL": ""}
    done = subprocess.run([sys.executable, "-c", bare, "verify", path], capture_output=True, env=nowhere)
    assert (done.returncode, rich.last_hash.encode() in done.stdout) == (0, True)
    assert not (tmp_path / "none").exists()

    reworded = {"log.json": full["log.json"].replace("Señal".encode(), b"Nada")}
    path.write_bytes(packed(full | reworded, relist=True))
    assert by_the_docs(path).returncode == main(["verify", str(path)]) == 1


def test_a_medical_call_is_only_in_the_restricted_edition(cast, api):
    said = {"form": "maritime", "nature": "medevac", "name": "SICK BAY", "description": "fractured femur"}
    case = alerts.accept(alerts.report_alert(actor=cast.officer, **said), actor=cast.officer).incident
    assert [name for name, one in unpacked(download(api(cast.chief), case)).items() if b"femur" in one] == []
    whole = download(api(cast.chief), case, "?restricted=yes")
    Archive(io.BytesIO(whole)).verify()
    assert {name for name, one in unpacked(whole).items() if b"femur" in one} == {
        f"restricted/alerts/{Receipt.objects.get().id}.json",
        *(f"restricted/{name}.json" for name in ("log", "records/alerts", "records/alert_messages")),
    }


def test_what_is_altered_or_hostile_is_refused_with_its_cause(rich, cast, api, monkeypatch):
    actions.close(rich, actor=cast.chief, reason="Done.")
    approve(rich, actor=cast.chief)
    whole = download(api(cast.chief), rich, "?restricted=yes")
    files = unpacked(whole)
    log = json.loads(files["log.json"])
    photo = next(name for name in files if name.endswith("a_b.html"))
    sitrep = next(name for name in files if re.fullmatch(r"messages/.*\.txt", name))
    twin_log = next(name for name in files if re.fullmatch(r"merged/\d+/log.json", name))

    def forged(name, old, new):
        assert old in files[name]
        return packed(files | {name: files[name].replace(old, new)}, relist=True)

    def with_log(entries):
        return packed(files | {"log.json": json.dumps(entries).encode()}, relist=True)

    refusals = [
        (b"not a zip", "not a ZIP file"),
        (whole[: len(whole) // 2], "cut short"),
        (whole.replace(b"<b>photo", b"<b>PHOTO"), "damaged"),
        (packed({"notes.txt": b"x"}), "not a case archive"),
        (packed(files, version=2), "format 2"),
        (packed(files, restricted=False), "manifest.json has been altered"),
        (packed(files | {"zeros": bytes(40 * 2**20)}, relist=True), "50 times its size"),
        (packed(files | {"../up": b""}, relist=True), "unsafe"),
        (packed(files | {"extra": b""}), "extra has been added"),
        (packed(files | {"mission-report.pdf": b""}), "mission-report.pdf has been altered"),
        (packed({name: content for name, content in files.items() if name != photo}), "lacks"),
        (forged(photo, b"photo", b"other"), "is not what the log recorded"),
        (forged("mission-report.pdf", b"%PDF", b"%FDP"), "mission-report.pdf is not what the log recorded"),
        (forged(sitrep, b"NOWHERE", b"ANOTHER"), "is not what the log recorded"),
        (forged("restricted/log.json", b"femur", b"wrist"), "chain of log.json is broken"),
        (forged(twin_log, b"Twin", b"Triplet"), f"chain of {twin_log} is broken at entry 1"),
        (with_log(log[:-1]), f"broken at entry {len(log)}"),
        (with_log([log[0], *log[2:]]), "broken at entry 2"),
        (with_log([log[0] | {"text": "\0"}]), "at /0/text"),
        (forged("timeline.json", b"-35.5", b"1e999"), "timeline.json does not follow the format"),
        (packed(files | {"log.json": b"[" * 100_000}, relist=True), "not valid JSON"),
    ]
    client = api(cast.stranger)
    for content, cause in refusals:
        answer = upload(client, content)
        assert (answer.status_code, cause in answer.json().get("detail", "")) == (400, True), (
            cause,
            answer.json(),
        )

    @settings(max_examples=120, derandomize=True, deadline=None)
    @given(st.integers(-3000, len(whole) - 1), st.binary(min_size=1, max_size=6))
    def damage_is_refused_or_changes_no_file(at, noise):
        at %= len(whole)  # those from the end fall in the ZIP's directory
        damaged = whole[:at] + noise + whole[at + len(noise) :]
        try:
            Archive(io.BytesIO(damaged)).verify()
        except InputError:
            return
        assert unpacked(damaged) == files

    damage_is_refused_or_changes_no_file()
    monkeypatch.setattr("records.archive.actions.MAX_ARCHIVE_MB", 0)
    assert "at most 0 MB" in upload(client, whole).json()["detail"]
    assert not ArchivedCase.objects.exists()
    monkeypatch.undo()
    assert upload(client, packed(files, relist=True)).status_code == 201


def test_another_centre_imports_finds_reads_replays_and_passes_it_on(rich, cast, api, pages):
    content = download(api(cast.chief), rich, "?restricted=yes")
    rest, browser = api(cast.stranger), pages(cast.stranger)
    address = browser.post("/archived-cases/import/", {"file": SimpleUploadedFile("a.zip", content)}).url
    kept = upload(rest, content).json()
    assert (address, ArchivedCase.objects.count()) == (f"/archived-cases/{kept['id']}/", 1)
    assert (kept["origin"], kept["number"], kept["last_hash"]) == ("MRCC Test", rich.number, rich.last_hash)
    assert not Incident.objects.filter(centre=cast.stranger.centre).exists()

    def found(client, words):
        return len(client.get("/api/v1/archived-cases/", {"q": words}).json()["results"])

    assert [found(rest, words) for words in ("senal zz123", "femur", "absent")] == [1, 0, 0]
    assert found(api(cast.chief), "") == 0
    for url in (address, f"{address}replay/"):
        text = browser.get(url).text
        assert ("Señal &lt;img" in text, MARKUP in text, "femur" in text) == (True, False, False)
    assert "fractured femur" in browser.get(f"{address}?restricted=yes").text
    here, there = (
        client.get(f"/api/v1{url}replay/").json() | {"time": None}
        for client, url in ((api(cast.chief), f"/incidents/{rich.id}/"), (rest, address))
    )
    assert here == there
    assert rest.get(f"/api/v1{address}archive.zip").getvalue() == content

    numbers = {one["path"]: one["number"] for one in rest.get(f"/api/v1{address}contents/").json()["results"]}
    photo, scan = (
        f"/api/v1{address}contents/{next(n for path, n in numbers.items() if path.endswith(name))}/file/"
        for name in ("a_b.html", "x-ray.txt")
    )
    observer = pages(
        add_user(actor=cast.admin, username="guest", role="observer", centre=cast.stranger.centre)
    )
    answer = rest.get(photo)
    assert (answer.getvalue(), answer["Content-Type"]) == (b"<b>photo", "application/octet-stream")
    assert (rest.get(scan).getvalue(), observer.get(scan).status_code) == (b"x-ray", 403)
    assert "x-ray" not in observer.get(address).text
    for url in (f"/api/v1{address}archive.zip", photo, f"{address}?restricted=yes"):
        assert observer.get(url).status_code == 403


def test_every_kind_of_record_that_belongs_to_a_case_is_archived_or_left_out_on_purpose():
    elsewhere = {
        "incidents.LogEntry",
        "incidents.Attachment",
        "incidents.RestrictedPart",
    }  # log.json and files
    elsewhere |= {"records.Printing", "records.ReportFile"}  # mission-report.pdf
    left_out = {"planning.PlanJob", "duty.Inject", "scene.Link"}  # work in hand, an exercise's script, access
    of_case = {Incident}
    for _depth in range(4):
        of_case |= {
            model
            for model in apps.get_models()
            if any(field.related_model in of_case for field in model._meta.concrete_fields)
        }
    archived = {table.model for table in tables.TABLES}
    assert {model._meta.label for model in of_case} - archived == elsewhere | left_out
    page = (Path(__file__).parents[2] / "docs/operations/backups.md").read_text()
    assert [table.name for table in tables.TABLES if f"`{table.name}`" not in page] == []
