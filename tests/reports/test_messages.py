from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from hypothesis import given
from hypothesis import strategies as st

from alerts import actions as alerts
from incidents import actions
from incidents.models import Incident
from liaison.actions import offer_transfer
from reports.code_book import PHRASES
from reports.codes import decode
from reports.layouts.searches import spelt
from reports.models import Layout
from resources.actions import add_entry
from resources.models import Contact
from sar.accounts.actions import edit_centre
from sar.nav.geodesy import Position
from sar.nav.positions import parse_position
from tests.alerts.formats import messages as received
from tests.reports.desk import Desk, in_order

MARK = "EXERCISE / EJERCICIO"


@pytest.fixture
def desk(api, cast, case):
    return Desk(api(cast.officer), case)


def case_from(text, cast):
    return alerts.accept(
        alerts.receive_message(text.encode(), actor=cast.ats)[0], actor=cast.officer
    ).incident


def test_every_layout_is_drafted_previewed_issued_and_printed(desk, case, cast, pages):
    Incident.objects.update(exercise=True)
    officer = pages(cast.officer)
    with time_machine.travel(datetime.now(UTC), tick=False):
        for number, layout in enumerate(Layout.values):
            draft = desk.draft(layout, language=("es", "en")[number % 2]) | {"to": "Чайка\nBT"}
            shown, message = desk.post(layout, "preview/", **draft).data, desk.issue(layout, **draft)
            lines = message["text"].splitlines()
            assert (shown["text"], lines[0], lines[-1]) == (message["text"], MARK, MARK), layout
            assert lines.count("BT") == (0 if layout == "press_statement" else 2), layout
            assert case.log.last().data["layout"] == layout
            assert officer.get(f"/cases/{case.id}/messages/compose/{layout}/").status_code == 200
            if layout in ("navtex", "code_phrase", "progen_6"):
                assert "Чайка" in desk.pages(message)[0]
    printed = desk.pages(desk.issue("press_statement", event="Line\n" * 150))
    assert len(printed) > 2 and f"{MARK} Page {len(printed)} of" in printed[-1]
    assert all(MARK in page and f"Page {n} of {len(printed)}" in page for n, page in enumerate(printed, 1))
    assert desk.post("telegram").status_code == 404


def test_a_broadcast_is_repeated_until_it_is_cancelled(desk, case, cast):
    assert desk.suggested() == ["sitrep", "mayday_relay"]
    avur, relay = desk.issue("urgent_broadcast", to="Coast Radio"), desk.issue("mayday_relay")
    in_order(
        avur["text"], "URGENCY", "15 minutes", "PAN PAN, PAN PAN, PAN PAN", "35°30.0'S 054°15.0'W", "BOARD: 5"
    )
    in_order(
        relay["text"], "MAYDAY RELAY, MAYDAY RELAY, MAYDAY RELAY ALL STATIONS", "MAYDAY NOWHERE STAR/ZZ-123"
    )
    assert (avur["aftn_priority"], relay["aftn_priority"]) == ("DD", "SS")
    repeats = f"{desk.url}messages/{avur['id']}/repeats/"
    assert desk.client.post(repeats, {"channel": "VHF 16"}).data["data"]["event"] == "broadcast_repeated"
    assert "FEENEE" not in desk.draft("broadcast_cancellation", about=relay["id"])["broadcast"]

    cancelled = desk.issue("broadcast_cancellation", about=avur["id"])
    assert (cancelled["refers_to"], cancelled["to"]) == (avur["id"], "Coast Radio")
    assert desk.client.post(repeats, {}).status_code == 409
    assert desk.post("broadcast_cancellation", about=avur["id"]).status_code == 409
    actions.close(case, actor=cast.officer, reason="All safe")
    assert desk.suggested() == ["sitrep", "broadcast_cancellation"]
    assert desk.post("mayday_relay").status_code == 409
    in_order(desk.issue("broadcast_cancellation")["text"], "CANCEL MY MAYDAY RELAY OF", "SEELONCE FEENEE")
    desk.issue("sitrep", form="final")
    assert desk.suggested() == []


def test_a_withdrawn_position_is_not_passed_on(desk, case, cast, pages):
    by, wrong = {"actor": cast.officer}, "35°30.0'S 054°15.0'W"
    relay = desk.issue("mayday_relay")
    desk.issue("sitrep")
    assert desk.issue("progen_4")["to"] == "MRCC Test"
    assert desk.draft("progen_6")["to"] == ""
    assert wrong in desk.issue("progen_6", pilot="FICTICIO")["text"]
    assert desk.suggested() == []

    actions.withdraw_fix(case.last_fix, reason="Misheard", **by)
    assert desk.suggested() == ["sitrep", "mayday_relay", "broadcast_cancellation"]
    for layout in set(Layout.values) - {"sitrep", "code_phrase"}:
        assert "15.0'W" not in desk.post(layout, "preview/").data["text"], layout
    assert desk.draft("progen_11")["pilot"] == "FICTICIO"
    for page in ("messages/", f"messages/{relay['id']}/send/"):
        assert "which has been withdrawn" in pages(cast.officer).get(f"/cases/{case.id}/{page}").text
    in_order(desk.issue("sitrep", form="changes")["text"], "B. POSITION:", f"Disregard position {wrong}")
    desk.issue("broadcast_cancellation")
    desk.issue("mayday_relay")
    assert desk.suggested() == []

    actions.add_fix(case, position=Position(-36, -54), **by)
    assert desk.suggested() == ["mayday_relay"]
    assert "Disregard" not in desk.draft("sitrep", form="changes")["b"]  # it is said once


def test_progen_announces_each_phase_and_its_end(cast, api):
    by = {"actor": cast.officer}
    edit_centre(cast.centre, actor=cast.admin, profile="ar-aeronautical", language="es")
    for name, aftn in (("MRCC Test", "ZZZZYCYX"), ("Base Uno", "ZZZZYXYX")):
        add_entry(Contact, name=name, kind="centre", aftn=aftn, phone="000 01", **by)
    with time_machine.travel(datetime(2025, 3, 10, 1, tzinfo=UTC), tick=False) as clock:
        case = case_from(received.ALR, cast)
        desk = Desk(api(cast.officer), case)
        assert desk.suggested()[0] == "progen_6"
        in_order(
            desk.issue("progen_6", to="Base Uno", colours="BLANCO")["text"],
            *("PRIORIDAD: DD DE: MRCC TEST (ZZZZYCYX) PARA: Base Uno (ZZZZYXYX)", "ASUNTO: N° 2025-0001/001"),
            "INFORMO FASE DE ALERTA DECLARADA POR SUEOZRZX A PARTIR DE 100100 UTC,",
            "ACFT PA34 MATRÍCULA CXZZZ",
            *("DESPEGÓ DE SUMU", "A LAS 092310 UTC, CON DESTINO SULS", "EET 0055 ALTERNATIVAS SUAA"),
            *("TIPO DE VUELO VFR ÚLTIMA COMUNICACIÓN A LAS 092335 UTC, POSICIÓN 34°58.0'S 055°21.0'W",),
            # 3 h 30 min of fuel from 2310 last until 0240.
            *("COLOR ACFT BLANCO AUTONOMÍA 0330 ALMAS A BORDO 4", "MANDO FICTICIO AUTONOMÍA REMANENTE 0140"),
            "SOLICITO ALERTAR MEDIOS SAR - COORDINA MRCC TEST TEL 000 01 DIRECCIÓN AFTN ZZZZYCYX BT",
        )
        assert "progen_6" not in desk.suggested()
        clock.shift(timedelta(hours=2))
        actions.declare_phase(case, phase="DETRESFA", reason="Fuel", **by)
        assert desk.suggested()[0] == "progen_11"
        distress = desk.issue("progen_11")
        in_order(
            distress["text"],
            "SS",
            "Base Uno",
            "/002",
            "DECLARADA POR MRCC TEST A PARTIR DE 100300",
            "REMANENTE 0000",
            "ASIGNE MEDIOS",
        )
        assert desk.draft("progen_13")["located"] == ""  # the last known position is not where it was found
        clock.shift(timedelta(hours=1))
        actions.add_fix(case, position=Position(-34.5, -55), source="Policía", **by)
        actions.close(case, reason="Found", outcome="rescued", **by)
        assert desk.suggested()[0] == "progen_13"
        in_order(
            desk.issue("progen_13")["text"],
            "FIN FASE DE PELIGRO - REF. MI ASUNTO NRO 2025-0001/002 GHO 100300Z MAR 25, RELACIONADO CON",
            "LOCALIZADA EN 34°30.0'S 055°00.0'W A LAS 100400 UTC, DE ACUERDO CON LO INFORMADO POR POLICÍA.",
        )
        assert "progen_13" not in desk.suggested()


def test_progen_names_the_ats_unit_only_for_the_phase_that_it_declared(cast, api):
    by = {"actor": cast.officer}
    add_entry(Contact, name="ACC Ficticio", kind="ats", aftn="sueozrzx", **by)
    with time_machine.travel(datetime(2025, 3, 10, 1, tzinfo=UTC), tick=False) as clock:
        case = case_from(received.ALR, cast)
        desk = Desk(api(cast.officer), case)
        named = [desk.draft("progen_6")["declared_by"]]
        clock.shift(60)
        alerts.update_alert(case.alerts.get(), actor=cast.ats, phase="DETRESFA", reporter_name="Torre Uno")
        for phase, layout in (("DETRESFA", "progen_11"), ("ALERFA", "progen_6"), ("DETRESFA", "progen_11")):
            clock.shift(60)
            actions.declare_phase(case, phase=phase, reason="News", **by)
            named.append(desk.draft(layout)["declared_by"])
    assert named == ["ACC FICTICIO", "TORRE UNO", "MRCC TEST", "MRCC TEST"]


def test_the_mcc_and_the_next_centre_are_told(cast, api):
    case = case_from(received.SIT185, cast)
    desk = Desk(api(cast.officer), case)
    assert desk.suggested()[0] == "mcc_acknowledgement"
    in_order(desk.issue("mcc_acknowledgement")["text"], "ZZMCC 00900", received.hex_id(), "MRCC Test")
    offer_transfer(case, actor=cast.officer, name="RCC Beyond", reason="It lies in their region")
    assert "transfer" in desk.suggested()
    in_order(
        desk.issue("transfer")["text"], "TO RCC Beyond", "remains responsible", "their region", "35°12.0'S"
    )
    assert "RKW RCC BEYOND" in desk.issue("code_phrase")["text"]
    actions.close(case, actor=cast.officer, reason="Found in port", outcome="false_alert")
    assert desk.suggested()[0] == "mcc_closing"
    in_order(desk.issue("mcc_closing")["text"], "00900", received.hex_id(), "Case closed", "False alert")


def test_the_dead_are_held_back_until_the_chief_releases_them(desk, case, cast, api):
    by, release = {"actor": cast.officer}, f"{desk.url}messages/release-dead/"
    actions.add_person(case, name="Pérez de Nadie, Fulano", state="dead", **by)
    actions.add_person(case, count=3, state="rescued", **by)
    actions.write_entry(case, kind="action", text="Body of FULANO PEREZ recovered near Pérez rock", **by)
    actions.edit_incident(case, nature="medevac", description="Chest pain", **by)
    for layout in Layout.values:
        text = desk.post(layout, "preview/").data["text"].upper()
        assert "FULANO" not in text and "CHEST" not in text, layout
    assert "Body of (name withheld) recovered near Pérez rock" in desk.draft("sitrep")["j"]
    assert desk.draft("sitrep")["d"] == "5\nRescued: 3\nDead: 1\nNot accounted for: 1"
    assert "has died" in desk.post("sitrep", "preview/", m="Fulano Pérez").data["cautions"][-1]

    def told():
        return desk.draft("press_statement")["persons"].splitlines()

    held = ["Persons rescued: 3.", "Other information on the persons involved is being confirmed."]
    assert told() == held
    assert desk.client.post(release, {}).status_code == 403
    api(cast.chief).post(release, {})
    assert told()[1:] == ["Persons who have died: 1.", held[1]]
    assert desk.post("press_statement", persons="fulano perez has died").status_code == 409
    api(cast.chief).post(release, {"names": True})
    assert "Pérez de Nadie, Fulano" in desk.issue("press_statement")["text"]
    actions.add_person(case, name="Mengano Ficticio", state="dead", **by)
    assert told() == held


def test_code_groups_are_composed_and_decoded(desk):
    message = desk.issue("code_phrase")
    in_order(message["text"], "RJF NOWHERE STAR, ZZ-123", "RJB", "RJC3 35-30S 54-15W", "RJE 5")
    assert "Casualty carries 5 persons on board" in desk.pages(message)[0]
    assert "RJX" in desk.post("code_phrase", groups="RJB\nRJX").data["detail"]
    text = "rjc 3 RJH2 CX-HEL, 1430Z\nRJE 2\nRJE2 2\nFR2 2,5 090 12\nRKJ 4\nRJR 1 35S 54W\nGOOD DAY"
    read = desk.client.get("/api/v1/code-groups/", {"text": text}).data["results"]
    assert [(each["meaning"], bool(each["doubt"])) for each in read] == [
        ("Casualty reported to me: on fire", False),
        ("Launched: SAR helicopter CX-HEL, ETA on scene 1430Z", False),
        ("Casualty carries 2 persons on board", False),
        ("Casualty carries 2 life-rafts", False),
        (
            str(PHRASES["FR2"]).replace("{number}", "{}").replace("{course}", "{}").format("2,5", "090", 12),
            False,
        ),
        ("4 survivors located in position (position)", True),
        ("", True),
        ("", True),
    ]


@given(st.sampled_from(sorted(PHRASES)), st.text(max_size=30))
def test_a_group_as_sent_reads_the_same_again(code, more):
    assert decode(code)[0].meaning
    for reading in decode(f"{code} {more}"):
        assert reading.meaning or reading.doubt
        assert [again.meaning for again in decode(reading.group)] == [reading.meaning]


@given(st.floats(-89, 89), st.floats(-180, 180))
def test_a_plans_positions_read_back_anywhere(latitude, longitude):
    position = Position(latitude, longitude)
    assert parse_position(spelt(position)).distance_nm(position) < 0.08


def test_a_page_previews_an_edit_and_leads_to_sending(case, cast, pages):
    officer, url = pages(cast.officer), f"/cases/{case.id}/messages/compose/sitrep/"
    form = officer.get(url, {"form": "short"}).context["form"]
    shown = {field.name: field.value() or "" for field in form}
    sent = shown | {f"initial-{name}": value for name, value in shown.items()} | {"e": "<b>Tow</b>"}
    assert "&lt;b&gt;Tow" in officer.post(f"{url}preview/?form=short", sent).text
    assert not case.issued_messages.exists()
    answer = officer.post(f"{url}?form=short", sent, headers={"HX-Request": "true", "HX-Target": "sheet"})
    message = case.issued_messages.get()
    assert (answer.url, message.form) == (f"/cases/{case.id}/messages/{message.id}/send/", "short")


def test_silence_does_not_end_when_another_centre_takes_over(desk, case):
    desk.issue("mayday_relay")
    Incident.objects.update(status="closed", outcome="transferred")
    text = desk.draft("broadcast_cancellation")["broadcast"]
    assert "CANCEL MY MAYDAY RELAY" in text and "FEENEE" not in text


def test_a_position_is_retracted_though_a_later_one_was_reported_since(desk, case, cast):
    wrong = case.last_fix
    desk.issue("sitrep")
    actions.add_fix(case, position=Position(-36, -54), actor=cast.officer)
    desk.issue("sitrep")
    actions.withdraw_fix(wrong, reason="Misheard", actor=cast.officer)
    assert "Disregard position 35°30.0'S 054°15.0'W" in desk.issue("sitrep", form="changes")["text"]
    assert "Disregard" not in desk.draft("sitrep")["b"]
