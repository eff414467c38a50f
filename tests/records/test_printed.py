"""The printed forms, fetched through REST and read back."""

import json
import re
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.pdfbase.pdfmetrics import stringWidth

from alerts import actions as alerts
from alerts.notification import FIELDS
from duty.actions import entries, exercises, handovers
from incidents import actions
from incidents.features import case_features
from people.actions import add_patient
from planning.plans.queries import searched_tracks
from records.archive import shapes
from records.archive.timeline import stamp, timeline_of
from records.printed import paper
from records.printed.blanks import BLANKS
from records.printed.listing import SIZE, Listing
from reports.pdf import document
from sar.nav.geodesy import Position
from sar.web.fields import TextField
from scene.actions.debriefings import debrief
from scene.models import AirPlan
from tests.records.printing import at_midday, busy, lacking, pages_of, text_of  # noqa: F401

LONG = "Ñandú Владивосток <b>&amp; " * 150 + "W" * 300 + " THE END"


def test_the_forms_of_a_busy_case(case, cast, unit, api, pages, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    made, officer, observer = busy(case, cast, unit), api(cast.officer), api(cast.observer)
    AirPlan.objects.create(incident=case, qnh_hpa=1013, method="flow", holding_altitude_ft=1500)
    placed = {"set_at": timezone.now(), "name": "North"}
    case.air_points.create(kind="holding", latitude=-35.25, longitude=-54.25, altitude_ft=2000, **placed)
    case.air_zones.create(kind="no_fly", points=[[-35.4, -54.4], [-35.6, -54.4]], size_nm=2, **placed)
    case.air_zones.create(kind="action_area", points=[[-35.5, -54.25]], size_nm=20, **placed)
    air = ["123.1 MHz", "1013", "1500", "North, 35°15.0'S 054°15.0'W, 2000 ft", "35°36.0'S 054°24.0'W"]
    url = f"/api/v1/incidents/{case.id}"
    boat, flight = (f"{url}/taskings/{one.id}" for one in (made.boat, made.flight))
    patient = f"{url}/patients/{made.patient.id}/checklist.pdf"
    expected = {
        # An expanding square's legs are 1, 1, 2, 2, 3, 3, 4 and 4 spacings: 20 NM, an hour at 20 kt.
        f"{boat}/briefing.pdf": ["NOWHERE STAR", "VHF 16", "090°T", "180°T", "20.0", "01:00:00", "Mercator"],
        f"{flight}/briefing.pdf": ["Вертолёт Ñandú", "B-1", "(SS)", "Test Boat"],
        f"{boat}/debriefing.pdf": ["Test Boat"],
        f"{flight}/debriefing.pdf": ["Nowhere Field", "Glare to the west", "broken arm"],
        f"{flight}/final-report.pdf": ["TO MRCC Test", "B-1", "(SS)", "Glare to the west"],
        patient: ["Иван Ficticio", "Burnt hands", "39.5", "Second-degree burns", "Jaundice", "Ictericia"],
        f"{url}/aco-form.pdf": [*air, "Test Boat", "Mercator"],
        f"{url}/pilot-card.pdf": air,
        f"{url}/plans/{made.plan.id}/worksheets.pdf": ["B-1", "POD", "Mercator"],
        f"{url}/worksheets/{made.sheet.id}/worksheet.pdf": ["35°30.0'S 054°15.0'W", "(TWC)"],
        f"{url}/log.pdf": ["Test Boat", case.last_hash],
    }
    read = {}
    for number, (address, wanted) in enumerate(expected.items()):
        for language, first_page in (("es", "Página 1 de"), ("en", "Page 1 of")):
            name = f"typical-{number:02d}-{language}"
            read[address] = text_of(officer.get(address, {"language": language}), name)
            assert lacking(read[address], "MRCC Test", case.number, first_page, *wanted) == [], name
    assert lacking(read[patient], "X Burn /", "X Weak /", "X Evacuate /", "haemorrhagic fever.") == []
    assert "X Trauma" not in read[patient]
    planned = read[f"{url}/plans/{made.plan.id}/worksheets.pdf"]
    assert planned.index("Legs of B-1") < planned.index("for comparison") < planned.index("Sub-area")

    # The replay holds the plan's area, the drift and the datums, in shapes that an import accepts.
    history = timeline_of(case)
    assert shapes.misfit(json.loads(json.dumps(history)), shapes.TIMELINE) is None
    drawn = {(one["properties"]["role"], one["properties"]["label"]): one for one in history["features"]}
    drift, area = drawn["drift", ""], drawn["area", "B-1"]["properties"]
    first, *_between, last = (Position(lat, lon) for lon, lat in drift["geometry"]["coordinates"])
    # A person in the water makes a few per cent of a southerly wind of 10 kt: under 2 NM north in 3 h.
    # The mean of 100 particles, scattered by the fix's error, starts near it.
    assert first.distance_nm(case.position) < 5 and 0 < last.latitude - first.latitude < 2 / 60
    assert (area["since"], drift["properties"]["until"]) == (stamp(made.plan.approved_at), None)
    assert area["since"] < area["until"] <= stamp(searched_tracks(case).get().recorded_at)

    # A search that the OSC has moved replaces the planned legs.
    moved = {"own": False, "name": "OSC-7", "made_at": timezone.now(), "task": made.boat.task}
    made.boat.scene_searches.create(track=[[-36, -54], [-36.1, -54]], **moved)
    briefed = text_of(officer.get(f"{boat}/briefing.pdf"))
    assert "1 36°00.0'S 054°00.0'W 180°T 5.99" in briefed and "01:00:00" not in briefed
    # Once in the table of units, and once on the chart.
    assert text_of(officer.get(f"{url}/aco-form.pdf")).count("OSC-7") == 2

    # Names and medical details: only for those who may read them, and in the log only when asked for.
    assert "Ficticio" not in read[f"{url}/log.pdf"]
    assert (
        lacking(text_of(officer.get(f"{url}/log.pdf?restricted=true")), "RESTRICTED", "Иван Ficticio") == []
    )
    assert observer.get(f"{url}/log.pdf?restricted=true").status_code == 403
    assert observer.get(patient).status_code == 403
    for form in ("debriefing", "final-report"):
        assert "broken arm" not in text_of(observer.get(f"{flight}/{form}.pdf"))
    assert officer.get(f"{url}/log.pdf?language=fr").status_code == 400

    tab = pages(cast.officer).get(f"/cases/{case.id}/records/").text
    assert [address for address in expected if f'"{address}?language=es"' not in tab] == []
    assert "checklist.pdf" not in pages(cast.observer).get(f"/cases/{case.id}/records/").text


def test_a_notification_form_drops_nothing_that_the_alert_has(cast, api):
    texts = {name: f"<{name}>" for name, field in FIELDS.items() if isinstance(field, TextField)}
    texts |= {"mmsi": "701000000"}
    figures = {
        "nature": "piracy",
        "craft_kind": "fishing",
        "adults": 0,
        "flare_count": 731,
        "phase": "ALERFA",
    }
    alert = alerts.report_alert(actor=cast.officer, position=Position(12.5, -179.75), **texts, **figures)
    url = f"/api/v1/alerts/{alert.id}/notification.pdf"
    for form, own in (
        ("maritime", ["X Other: Piracy", "X Fishing", "Adults 0"]),
        ("aeronautical", ["X ALERFA"]),
    ):
        text = text_of(api(cast.officer).get(url, {"form": form}), f"typical-{form}-en")
        assert lacking(text, *texts.values(), *own, "731", "12°30.0'N", "179°45.0'W") == []
        assert not re.search(
            "<(pilot|persons|symptoms)>", text_of(api(cast.observer).get(url, {"form": form}))
        )
    in_spanish = text_of(
        api(cast.officer).get(url, {"form": "maritime", "language": "es"}), "typical-alert-es"
    )
    assert "01 Tipo de emergencia (C)" in in_spanish


def test_overfull_forms_of_an_exercise(cast, unit, api):
    by, client = {"actor": cast.officer}, api(cast.officer)
    alert = exercises.raise_alert(description=LONG, owner=LONG, colours=LONG, name="Ж" * 200, **by)
    case = alerts.accept(alert, **by).incident
    tasking = actions.task_unit(case, unit=unit, instructions=LONG, **by)
    debrief(tasking, weather=LONG, sightings="line\n" * 90 + LONG, **by)
    url = f"/api/v1/incidents/{case.id}"
    sortie = [
        f"{url}/taskings/{tasking.id}/{form}.pdf?" for form in ("briefing", "debriefing", "final-report")
    ]
    notified = [
        f"/api/v1/alerts/{alert.id}/notification.pdf?form={form}&" for form in ("maritime", "aeronautical")
    ]
    for number, address in enumerate([*sortie, *notified, f"{url}/log.pdf?", f"{url}/aco-form.pdf?"]):
        printed = pages_of(client.get(f"{address}language=es"), f"overfull-{number}")
        assert lacking(" ".join(printed), "Владивосток <b>&amp;", "END") == []
        for page, text in enumerate(printed, 1):
            assert lacking(text, "EXERCISE / EJERCICIO", f"Página {page} de {len(printed)}") == []


def test_the_station_log_and_a_handover(case, cast, api):
    wrong = entries.write_entry(actor=cast.officer, text="Generator tested on Monday")
    entries.correct_entry(wrong, actor=cast.officer, text="Generator tested on Tuesday")
    handover = handovers.hand_over(actor=cast.officer, relieving=cast.chief, remarks="Mind the fire")
    client, url = api(cast.observer), f"/api/v1/handovers/{handover.id}/handover.pdf"
    assert lacking(text_of(client.get(url)), "NOT YET SIGNED", "NOWHERE STAR", "Mind the fire") == []
    actions.edit_incident(case, actor=cast.officer, title="Renamed")
    handovers.sign_handover(handover, actor=cast.chief, remarks="Understood")
    signed = text_of(client.get(url), "typical-handover-en")
    assert lacking(signed, "Renamed", "Understood", handover.digest) == [] and "NOT YET" not in signed
    assert "Casos abiertos" in text_of(client.get(url, {"language": "es"}), "typical-handover-es")

    url = "/api/v1/station-log.pdf"
    whole = text_of(client.get(url, {"since": f"{timezone.now():%Y-%m-%d}"}), "typical-station-en")
    assert f"[CORRECTED BY #{wrong.seq + 1}] NOTE: Generator tested on Monday" in whole
    assert lacking(text_of(client.get(url, {"until": "2001-01-01"})), "An extract", "No entry matches") == []


def test_the_blank_forms(cast, api, pages):
    client = api(cast.ats)
    pack = text_of(client.get("/api/v1/blank-forms.pdf"), "blank-en")
    assert lacking(pack, *(str(blank.title) for blank in BLANKS.values())) == []
    assert not re.search(r"\bX [A-Z]|None|\d\d°\d\d", pack)
    in_spanish = text_of(client.get("/api/v1/blank-forms.pdf?language=es"), "blank-es")
    assert (
        lacking(in_spanish, "09 Intenciones del capitán o patrón (J)", "7. Medidas locales adoptadas") == []
    )
    assert len(pages_of(client.get("/api/v1/blank-forms.pdf?form=pilot_card"))) == 1
    assert pages(cast.ats).get("/blank-forms/").text.count("language=es") == len(BLANKS) + 1


def test_a_heading_stays_with_what_follows(cast):
    for lines in (44, 46, 48):
        for body in (paper.box("Remarks", "line\n" * 12), Listing([["Text"], ["line\n" * 9]], [1])()):
            story = [*paper.paragraphs("filler\n" * lines), *paper.section("Heading"), body]
            made = paper.Paper("Title", "title", cast.centre, story.copy).render()
            pages = pages_of(paper.pdf_response("title", made))
            assert ["Heading" in page for page in pages] == ["line" in page for page in pages]


@settings(max_examples=40)
@given(st.lists(st.text("Wiñж \n", max_size=300), min_size=1, max_size=30), st.integers(30, 400))
def test_a_listing_loses_no_letter_and_keeps_to_its_column_and_page(cells, height):
    listing = Listing([["Text", ""], *([cell, ""] for cell in cells)], (1, 4))
    assert "".join(line[0] for line in listing.lines).replace(" ", "") == "".join("".join(cells).split())
    assert all(stringWidth(line[0], document.FONT, SIZE) < document.WIDTH / 5 for line in listing.lines)
    rest, shown = listing(), 0
    while rest.height > height + 100:
        page, rest = rest.split(document.WIDTH, height + 100)
        assert page.start == shown < page.stop and page.height <= height + 100
        shown = page.stop
    assert (rest.start, rest.stop) == (shown, len(listing.lines))


def test_each_debriefing_has_the_times_of_its_own_trip(case, cast, unit, api, pages):
    by, now = {"actor": cast.officer}, timezone.now()  # 1500
    tasking = actions.task_unit(case, unit=unit, **by)

    def printed_after(**hours_ago):
        for state, hours in hours_ago.items():
            actions.report_state(tasking, state=state, occurred_at=now - timedelta(hours=hours), **by)
        pages = pages_of(
            api(cast.officer).get(f"/api/v1/incidents/{case.id}/taskings/{tasking.id}/debriefing.pdf")
        )
        return [re.findall(r"15(\d\d)00Z", page) for page in pages]

    printed_after(under_way=9, on_scene=8, returning=7)
    assert printed_after(under_way=4) == [["11"]]
    form = pages(cast.officer).get(reverse("scene:debrief", args=[case.id, tasking.id])).context["form"]
    assert (form.initial["departed_at"], form.initial["began_at"]) == (now - timedelta(hours=4), None)
    debrief(tasking, made_at=now - timedelta(hours=6), **by)
    debrief(tasking, made_at=now - timedelta(hours=1), **by)
    assert printed_after(on_scene=3, returning=2) == [["09", "06", "07", "08"], ["14", "11", "12", "13"]]


def test_a_position_is_printed_and_plotted_with_its_own_time(case, cast, api):
    patient = add_patient(case, actor=cast.officer, complaint="Burnt hands")
    text = text_of(api(cast.officer).get(f"/api/v1/incidents/{case.id}/patients/{patient.id}/checklist.pdf"))
    assert "35°30.0'S 054°15.0'W reported at 151500Z JAN 26" in text
    for drawn in (case_features(case), timeline_of(case)["features"]):
        assert drawn[0]["properties"]["lines"][1] == "151500Z JAN 26 (when reported)"


def test_the_time_of_a_place_given_in_words_is_printed(cast, api):
    seen_at = timezone.now() - timedelta(hours=3)
    alert = alerts.report_alert(actor=cast.officer, place="Off the bank", position_time=seen_at)
    assert "151200Z" in text_of(api(cast.officer).get(f"/api/v1/alerts/{alert.id}/notification.pdf"))


def test_the_aircrews_papers_give_the_wind_with_its_own_time(case, cast, api):
    observed = timezone.now() - timedelta(hours=2)
    actions.add_weather(case, actor=cast.officer, observed_at=observed, wind_from_deg=220, wind_kt=15)
    actions.add_weather(case, actor=cast.officer, visibility_nm=7)
    for name in ("aco-form", "pilot-card"):
        text = text_of(api(cast.officer).get(f"/api/v1/incidents/{case.id}/{name}.pdf"))
        assert lacking(text, "220°", f"15 kt ({observed:%d%H%M}Z)") == [], name


def test_a_briefing_describes_the_craft_and_not_its_owner(case, cast, unit, api):
    """IAMSAR Volume III, appendix E asks for its description, colour and markings, and for no owner."""
    case.craft.update(owner="Ana Ficticia, 000 0101", colours="Red hull")
    sortie = actions.task_unit(case, actor=cast.officer, unit=unit)
    briefed = text_of(api(cast.osc).get(f"/api/v1/incidents/{case.id}/taskings/{sortie.id}/briefing.pdf"))
    assert "Red hull" in briefed and "Ficticia" not in briefed
