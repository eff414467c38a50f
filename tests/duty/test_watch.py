"""The station log, handovers and qualifications."""

import hashlib
import json
from datetime import UTC, date, datetime

import pgtrigger
import pyotp
import pytest
import time_machine
from django.db import DatabaseError, transaction

from alerts import actions as alerts
from duty import log, queries
from duty.actions import handovers, qualifications
from duty.models import Handover, StationEntry
from incidents import actions as cases
from procedures.models import Deadline
from resources.actions import add_unit, report_readiness
from sar.accounts.models import Attempt, SecondFactor
from sar.web import notices
from sar.web.errors import Forbidden
from sar.web.sealing import seal
from tests.cast import PASSWORD

LOG = "/api/v1/station-log/"


def lines(summary, key, language="en"):
    return [line["text"][language] for part in summary if part["key"] == key for line in part["lines"]]


def test_the_station_log_is_chained_corrected_searched_and_kept(cast, api):
    client = api(cast.officer)
    api(cast.stranger).post(LOG, {"text": "Another centre's antena"})
    wrong = client.post(LOG, {"text": "Antena VHF-1 caída", "kind": "equipment"}).data
    client.post(LOG, {"text": "Radio check"})
    client.post(f"{LOG}{wrong['id']}/correct/", {"text": "Antena VHF-2 caída"})
    assert client.post(LOG, {"text": "x", "kind": "watch"}).status_code == 400
    assert client.post(LOG, {"text": "x", "occurred_at": "2099-01-01 10:00"}).status_code == 400
    assert api(cast.ats).get(LOG).status_code == 403

    found = client.get(LOG, {"q": "ANTENA caida"}).data["results"]
    assert [(one["seq"], one["corrected_by"], one["corrects"]) for one in found] == [
        (1, 3, None),
        (3, None, 1),
    ]
    previous = ""
    for entry in client.get(LOG).json()["results"]:  # as docs/architecture.md lays it out
        keys = ["seq", "kind", "text", "wordings", "author_name", "corrects", "data"]
        keys += ["occurred_at", "entered_at"]
        content = {key: entry[key] for key in keys} | {"previous": previous}
        spelt = json.dumps(content, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
        previous = hashlib.sha256(spelt.encode()).hexdigest()
        assert entry["hash"] == previous

    ours = StationEntry.objects.filter(centre=cast.centre)
    with pytest.raises(DatabaseError), transaction.atomic():
        ours.update(text="x")
    assert client.get("/api/v1/station/verify/").data == {"last_seq": 3, "first_broken_entry": None}
    with pgtrigger.ignore("duty.StationEntry:frozen"):
        ours.filter(seq=3).delete()
        assert log.first_broken_entry(cast.centre) == 3
        ours.filter(seq=2).update(text="x")
        assert log.first_broken_entry(cast.centre) == 2


def test_a_handover_at_one_computer(cast, case, unit, api, pages):
    cases.task_unit(case, actor=cast.officer, unit=unit)
    spare = add_unit(actor=cast.officer, name="Spare Boat", kind="boat")
    report_readiness(spare, actor=cast.officer, readiness="unavailable", note="Engine")
    due = datetime(2099, 1, 2, 3, 4, tzinfo=UTC)
    Deadline.objects.create(incident=case, wordings={"en": "Call", "es": "Llamar"}, due_at=due, sounds_at=due)
    with time_machine.travel(datetime(2020, 1, 1, tzinfo=UTC)):
        alerts.add_feed(actor=cast.admin, name="Dead feed", kind="udp", host="127.0.0.1", port=10110)
    handovers.take_watch(actor=cast.officer)

    client = api(cast.officer)
    assert client.post("/api/v1/handovers/", {"relieving": cast.doctor.id}).status_code == 400
    made = client.post("/api/v1/handovers/", {"relieving": cast.chief.id, "remarks": "Fog"}).data
    assert client.post("/api/v1/handovers/", {"relieving": cast.chief.id}).status_code == 409
    summary, sign = made["summary"], f"/handovers/{made['id']}/sign/"
    assert "Accounted for 0/5 · SMC: officer" in lines(summary, "cases")[0]
    assert lines(summary, "out") == [f"Test Boat · Tasked · {case.number}"]
    assert lines(summary, "unready") == ["Spare Boat · Unavailable · Engine"]
    assert lines(summary, "feeds") == ["Dead feed · Down"]
    assert "020304Z ENE" in lines(summary, "deadlines", "es")[-1]
    assert "Llamar" in lines(summary, "deadlines", "es")[-1]
    assert made["warnings"] == ["No SMC qualification is on record for chief."]

    # An alert comes while the form is open, and the outgoing officer cannot sign for the other.
    screen = pages(cast.officer)
    seen = screen.get(sign).context["form"].initial["seen"]
    alerts.report_alert(actor=cast.ats, name="LATE STAR")
    for password in ("", "a guess"):
        assert screen.post(sign, {"password": password}).status_code == 400
    assert Attempt.objects.filter(user=cast.officer).count() == 2  # they count towards the limit on guessing
    again = screen.post(sign, {"password": PASSWORD, "seen": seen})
    assert (again.status_code, "LATE STAR" in again.text, PASSWORD in again.text) == (409, True, False)
    assert queries.station(cast.centre).officer == cast.officer
    seen = again.context["form"]["seen"].value()
    app = pyotp.TOTP(pyotp.random_base32())
    SecondFactor.objects.create(user=cast.chief, sealed_key=seal(app.secret), last_step=0)
    assert screen.post(sign, {"password": PASSWORD, "seen": seen}).status_code == 400
    assert screen.post(sign, {"password": PASSWORD, "seen": seen, "code": app.now()}).status_code == 302

    signed = client.get(f"/api/v1/handovers/{made['id']}/").data
    [change] = signed["relief"]["changes"]
    assert (change["before"], change["after"]["en"][:9]) == (None, "LATE STAR")
    assert (signed["state"], signed["summary"], signed["relief"]["cases"]) == (
        "signed",
        summary,
        [case.number],
    )
    case.refresh_from_db()
    assert case.smc == queries.station(cast.centre).officer == cast.chief
    said = case.log.get(data__event="smc_relieved")
    assert (said.text, said.author) == ("Change of watch: chief relieves officer as SMC.", cast.chief)
    last = queries.entries(cast.chief).last()
    assert (last.author, last.data["signed_by"]) == (cast.chief, "password")
    assert "still signed in" in screen.get(f"/handovers/{made['id']}/").text
    assert api(cast.chief).post(f"/api/v1{sign}").status_code == 409
    with pytest.raises(DatabaseError), transaction.atomic():
        Handover.objects.update(remarks="x")


def test_the_watch_is_taken_from_an_absent_officer_only_with_a_reason(cast, case, api):
    handovers.take_watch(actor=cast.officer)
    waiting = handovers.hand_over(actor=cast.officer, relieving=cast.chief)
    chief = api(cast.chief)
    assert chief.post("/api/v1/station/take/").status_code == 400
    assert chief.post("/api/v1/station/take/", {"reason": "Taken ill"}).data["officer_name"] == "chief"
    case.refresh_from_db()
    assert (case.smc, Handover.objects.get(id=waiting.id).state) == (cast.chief, "withdrawn")


def test_qualifications_lapse_and_are_renewed(cast):
    def record(actor=cast.chief, **values):
        qualifications.add_qualification(actor=actor, holder=cast.officer, kind="smc", **values)

    def told(day, actor=cast.chief):
        with time_machine.travel(datetime.fromisoformat(f"{day}T12:00Z")):
            return [(one.text, one.sounding) for one in notices.current(actor) if one.key == "qualifications"]

    with pytest.raises(Forbidden):
        record(actor=cast.officer)
    record(expires_on=date(2030, 3, 31))
    what = "officer: SAR mission coordinator (SMC)"
    assert told("2030-02-28") == told("2030-04-01", cast.officer) == []
    assert told("2030-03-01") == told("2030-03-31") == [(f"{what}: valid only until 2030-03-31.", False)]
    assert told("2030-04-01") == [(f"{what}: expired after 2030-03-31.", False)]
    with time_machine.travel(datetime(2030, 4, 1, tzinfo=UTC)):
        handover = handovers.hand_over(actor=cast.chief, relieving=cast.officer)
        signed = handovers.sign_handover(handover, actor=cast.officer)
    assert (signed.state, signed.relief.warnings[0]["en"]) == ("signed", f"{what}: expired after 2030-03-31.")
    record(expires_on=date(2031, 3, 31))
    assert told("2030-04-01") == []
