from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts.formats import Assembler, decode
from alerts.formats.stream import MAX_WAITING
from tests.alerts.formats.messages import DSC, DSE, NOW, SART, ais, read_one, sentence, spot

seeded = settings(derandomize=True, deadline=None, database=None)
SHIP = ais(mmsi=770999003, status=0, lat=-35.0, lon=-56.0, speed=12.3, course=90.5, heading=511)[0]
STATIC = ais(type=5, mmsi=770999003, shipname="FICTICIO", callsign="CXZZ", ship_type=30)


def feed(*lines, assembler=None, at=NOW):
    assembler = assembler or Assembler()
    return [reading for line in lines for reading in assembler.feed(f"{line}\r\n".encode(), received_at=at)]


@pytest.mark.parametrize(
    ("fields", "call", "mmsi", "phase"),
    [
        ("12,7709990010,,05,00,3351405408,0052,,,S,", "alert", "770999001", "DETRESFA"),
        ("12,7709990010,12,05,00,3351405408,0052,7709990010,,S,", "cancel", "770999001", None),
        ("16,7709990010,12,10,00,3351405408,0052,7709990010,05,S,", "cancel", "770999001", None),
        (
            "16,0077099990,12,10,00,3351405408,0052,7709990010,05,S,",
            "acknowledgement",
            "770999001",
            "DETRESFA",
        ),
        ("116,0077099990,112,112,00,3351405408,0052,7709990010,105,S,", "relay", "770999001", "DETRESFA"),
        ("16,0077099990,12,12,00,3351405408,0052,9999999999,05,S,", "relay", None, "DETRESFA"),
        ("16,7709990010,10,00,26,900016,,,,S,", "urgency", "770999001", "ALERFA"),
        ("20,7709990010,08,18,26,,,,,R,", "test", "770999001", None),
        ("20,7709990010,00,00,26,1234512345,,,,R,", "routine", "770999001", None),
    ],
)
def test_kinds_of_dsc_call(fields, call, mmsi, phase):
    reading = read_one(sentence(f"CDDSC,{fields}"))
    assert (reading.call, reading.mmsi, reading.phase) == (call, mmsi, phase)
    assert bool(reading.fixes) == ("3351405408" in fields)


@pytest.mark.parametrize(("quadrant", "signs"), list(enumerate([(1, 1), (1, -1), (-1, 1), (-1, -1)])))
def test_the_quadrant_signs_the_refined_position(quadrant, signs):
    call = sentence(f"CDDSC,12,7709990010,12,01,00,{quadrant}000017959,2359,,,S,E")
    reading = read_one(f"{call}\n{DSE}")
    assert spot(reading) == pytest.approx((signs[0] * 0.3 / 60, signs[1] * (179 + 59.9 / 60)))
    assert (f"{reading.fixes[0].time:%d%H%M}", reading.persons_on_board) == ("092359", 5)


def test_a_feed_gives_the_alert_at_once_and_then_refines_it():
    first, _, refined = feed(DSC, SHIP, DSE)
    assert spot(first) == pytest.approx((-(35 + 14 / 60), -(54 + 8 / 60)))
    assert spot(refined) == pytest.approx((-(35 + 14.3 / 60), -(54 + 8.9 / 60)))
    assert (refined.identity, refined.details["refines"]) == (first.identity, first.duplicate_key)


def test_a_dse_refines_only_the_call_just_before_it():
    other = sentence("CDDSC,12,7709990020,12,01,00,3361405408,0052,,,S,")
    late = Assembler()
    feed(DSC, assembler=late)
    strays = [
        feed(DSC, other, DSE),
        feed(DSC, DSC[:-1], DSE),
        feed(DSE, assembler=late, at=NOW + timedelta(minutes=4)),
    ]
    assert [(readings[-1].fixes, readings[-1].distress) for readings in strays] == [([], True)] * 3


@seeded
@given(st.sampled_from([DSC, SART]), st.data())
def test_one_wrong_character_never_moves_the_position(line, data):
    at = data.draw(st.integers(0, len(line) - 1))
    garbled = line[:at] + data.draw(st.characters(codec="ascii")) + line[at + 1 :]
    readings = decode(garbled, received_at=NOW)
    assert any(reading.distress for reading in readings)
    assert all(reading.fixes in ([], read_one(line).fixes) for reading in readings + feed(garbled))


@pytest.mark.parametrize(
    ("values", "call"),
    [
        ({"mmsi": 970990001, "status": 14, "lat": 91, "lon": 181}, "alert"),
        ({"mmsi": 974990001, "status": 0}, "alert"),
        ({"mmsi": 972990001, "status": 15}, "test"),
        ({"type": 14, "mmsi": 972990001, "text": "MOB ACTIVE"}, "alert"),
        ({"type": 14, "mmsi": 970990001, "text": "SART TEST"}, "test"),
        ({"type": 14, "mmsi": 770999003, "text": "MAYDAY SINKING"}, "unknown"),
        ({"mmsi": 770999003, "status": 14}, "unknown"),
        ({"mmsi": 770999003, "status": 15}, "routine"),
    ],
)
def test_ais_devices(values, call):
    [reading] = feed(*ais(**values))
    assert (reading.call, reading.identity) == (call, f"mmsi:{values['mmsi']}")


def test_a_device_whose_text_says_active_is_active_whatever_its_status():
    lines = ais(type=14, mmsi=972990001, text="MOB ACTIVE") + ais(mmsi=972990001, status=15)
    assert [reading.call for reading in feed(*lines)] == ["alert", "alert"]


def test_ships_reports_are_routine_with_their_data():
    tags = sentence("s:coast,c:1741568400", "\\")
    report, static = feed(STATIC[0], f"{tags}\\{SHIP},logger,7", STATIC[1], at=NOW + timedelta(hours=5))
    assert (report.distress, spot(report), report.fixes[0].time) == (False, (-35, -56), NOW)
    keys = ("speed_kt", "course_deg", "heading_deg", "station")
    assert [report.details[key] for key in keys] == [12.3, 90.5, None, "coast"]
    assert [static.details[key] for key in ("name", "call_sign", "ship_type")] == ["FICTICIO", "CXZZ", 30]


def test_a_short_payload_or_changed_case_gives_no_position():
    payload = SART.split(",")[5]
    for line in (sentence(f"AIVDM,1,1,,A,{payload[:18]},0", "!"), SART.lower()):
        assert (read_one(line).fixes, read_one(line).distress) == ([], True)


def test_noise_on_a_feed_is_silent_unless_it_may_be_distress():
    lines = [
        SHIP[:-2],
        SHIP[20:],
        STATIC[1],
        sentence("GPZDA,010000,10,03,2025,,"),
        SART[:30],
        DSC[:30],
        DSC[9:],
    ]
    assert [reading.distress for reading in feed(*lines)] == [False] * 4 + [True] * 3


def test_parts_that_never_complete_are_given_up_and_take_bounded_room():
    assembler = Assembler()
    lines = [sentence(f"AIVDM,2,1,{number},A,5000000000,0", "!") for number in range(MAX_WAITING + 5)]
    assert len(feed(*lines, assembler=assembler)) == 5
    assert len(assembler.flush(NOW + timedelta(minutes=1))) == MAX_WAITING


def test_a_devices_report_sounds_even_with_its_sentence_name_garbled():
    [reading] = feed(sentence(SART[1:-3].replace("VDM", "WDM"), "!"))
    assert (reading.distress, reading.fixes) == (True, [])


@pytest.mark.parametrize(("address", "mmsi"), [("3340561010", None), ("0077099990", "007709999")])
def test_an_area_is_no_mmsi(address, mmsi):
    """The square of 10° from 34°S 056°W begins with 334, the digits of Honduras."""
    assert read_one(sentence(f"CDDSC,02,{address},10,00,26,900016,,,,S,")).mmsi == mmsi
