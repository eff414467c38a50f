"""Walks every route that reads a case, looking for words that only some roles may see."""

import hashlib
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from alerts import actions as alerts
from incidents import actions as cases
from incidents import log, queries
from incidents.models import RestrictedPart
from people import actions
from reports.actions import issue_sitrep
from sar.nav.geodesy import Position
from sar.web.models import IdempotencyKey
from tests.people.manifests import upload
from tests.web.routes import routes

SECRET = re.compile(r"secreto\w+", re.IGNORECASE)


@pytest.fixture
def story(cast, unit, api):
    by = {"actor": cast.officer}
    alert = alerts.report_alert(
        form="maritime", nature="medevac", name="SHIP", description="Secretoalert", **by
    )
    case = alerts.accept(alert, **by).incident
    sortie = cases.task_unit(case, unit=unit, **by)
    actions.import_manifest(
        case, file=upload(b"Name,Next of kin\nSecretodead,Secretokin\nSecretoalive,"), **by
    )
    dead = case.persons.first()
    actions.edit_person(dead, state="missing", **by)
    actions.take_aboard(sortie, actor=cast.osc, names="Secretoalive")
    actions.edit_person(dead, state="dead", tasking=sortie, **by)
    kin = actions.tell_next_of_kin(dead.next_of_kin.get(), text="Secretotold", **by)
    actions.record_interview(case, survivor="Secretowitness", history="Secretohistory", seen_in_water=2, **by)
    patient = actions.add_patient(case, name="Secretopatient", **by)

    def post(user, path, **body):
        answer = api(user).post(
            f"/api/v1/incidents/{case.id}/{path}/", body, headers={"Idempotency-Key": path}
        )
        assert answer.status_code < 300, answer.data
        return answer.data

    post(
        cast.doctor, f"patients/{patient.id}/advice", diagnosis="Secretodiagnosis", recommendation="evacuate"
    )
    post(
        cast.officer,
        f"patients/{patient.id}/decision",
        evacuate=True,
        precautions="Secretoprecaution",
        reason="Secretoreason",
    )
    post(cast.officer, "persons", name="Secretoadded")
    typed = post(cast.doctor, "log", text="Secretotyped", kind="action")
    post(cast.officer, f"log/{typed['seq']}/correct", text="Secretocorrected")
    post(cast.osc, "log", text="Secretoown", restricted=True)
    photo = cases.write_entry(
        case, file=SimpleUploadedFile("Secretofile.txt", b"Secretobytes"), restricted=True, **by
    )
    # What the centre hears is open to the watch, but not to a crew.
    call = alerts.report_alert(
        form="maritime", position=Position(-35, -54), reporter_name="Secretocaller", **by
    )
    alerts.accept(call, incident=case, **by)
    post(cast.officer, "leads", text="Secretolead", position="35 S 054 W")
    post(cast.officer, "told", party="other", name="Secretoparty")
    cases.write_entry(case, text="Secretoenquiry", kind="action", **by)
    cases.designate(case, role="osc", tasking=sortie, **by)
    sitrep = issue_sitrep(case, **by)
    ids = {
        "cases": case.id,
        "incidents": case.id,
        "log": photo.seq,
        "persons": dead.id,
        "taskings": sortie.id,
    }
    ids |= {"alerts": alert.id, "receipts": alert.receipt_id, "patients": patient.id, "next-of-kin": kin.id}
    case.refresh_from_db()
    return case, ids | {"messages": sitrep.id, "compose": "sitrep"}


def seen_by(client, ids):
    """Each word, with an address at which it was read."""
    words = {}
    for route, _view in routes():
        parts = re.findall(r"([\w-]+)/<[^>]+>", route)
        if set(parts) <= ids.keys() and (
            parts or route in ("", "cases/") or re.search("alerts|receipts|watch", route)
        ):
            url = "/" + re.sub(r"([\w-]+)/<[^>]+>", lambda match: f"{match[1]}/{ids[match[1]]}", route)
            answer = client.get(url + "?file_format=csv" * route.endswith("export/"))
            found = SECRET.findall(answer.getvalue().decode(errors="replace"))
            words |= {word.lower().removeprefix("secreto"): url for word in found}
    return words


def test_each_role_reads_only_what_it_needs(story, cast, pages, api, monkeypatch):
    case, ids = story
    monkeypatch.setattr("reportlab.rl_config.pageCompression", 0)  # so that the walk reads the PDFs too
    sheet = reverse("api:medevac-pdf", args=[case.id, ids["patients"]])
    assert b"Secretopatient" in pages(cast.doctor).get(sheet).getvalue()
    everything = {
        "alert",
        "dead",
        "kin",
        "alive",
        "told",
        "witness",
        "history",
        "patient",
        "diagnosis",
        "own",
    }
    everything |= {"precaution", "reason", "added", "typed", "corrected", "file", "bytes"}
    heard = {"caller", "lead", "party", "enquiry"}
    assert set(seen_by(pages(cast.doctor), ids)) == everything | heard
    assert set(seen_by(pages(cast.osc), ids)) == {"alive", "precaution", "own"}
    assert set(seen_by(pages(cast.observer), ids)) == heard
    crew, url = api(cast.osc), f"/api/v1/incidents/{case.id}/"
    for found in (
        crew.get("/api/v1/incidents/", {"q": "secretoenquiry"}),
        crew.get(f"{url}log/", {"q": "secretoenquiry"}),
    ):
        assert found.data["results"] == []
    assert "enquiry" not in crew.get(f"{url}sitreps/draft/", {"series": "centre"}).data["j"]
    assert crew.get(crew.post(f"{url}sitreps/", {}).data["pdf_url"]).status_code == 200

    for user, finds in [(cast.officer, True), (cast.osc, False), (cast.observer, False), (cast.admin, False)]:
        for url in ("/api/v1/incidents/", f"/api/v1/incidents/{case.id}/log/"):
            assert bool(api(user).get(url, {"q": "secretodead"}).data["results"]) == finds
    stale = api(cast.osc).patch(
        f"/api/v1/incidents/{case.id}/persons/{ids['persons']}/", {"name": "", "version": 1}
    )
    assert stale.status_code == 403
    in_the_open = SECRET.findall(str([*IdempotencyKey.objects.values("answer"), *case.log.values()]))
    assert {word.lower().removeprefix("secreto") for word in in_the_open} == heard
    assert not any(entry.restricted for entry in queries.entries(case))


def test_the_chain_covers_what_is_withheld(story, cast, api):
    """By the recipe in docs/architecture.md, with nothing of the product's."""
    case, _ids = story

    def sha256(content):
        text = json.dumps(content, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
        return hashlib.sha256(text.encode()).hexdigest()

    keys = ["seq", "kind", "text", "wordings", "occurred_at", "entered_at", "author_name", "corrects", "data"]
    read = lambda user: api(user).get(f"/api/v1/incidents/{case.id}/log/").json()["results"]
    previous = ""
    for entry in read(cast.observer):
        previous = sha256({key: entry[key] for key in keys} | {"previous": previous})
    assert (previous, log.first_broken_entry(case)) == (case.last_hash, None)
    shown = [entry for entry in read(cast.chief) if entry["restricted"]]
    assert len(shown) > 10
    assert all(sha256(entry["restricted"]) == entry["data"]["restricted_sha256"] for entry in shown)

    part = RestrictedPart.objects.filter(entry__seq=shown[3]["seq"])
    with pytest.raises(DatabaseError), transaction.atomic():
        part.update(text="Other")
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")  # as the database's owner could
    part.update(text="Other")
    assert log.first_broken_entry(case) == shown[3]["seq"]
