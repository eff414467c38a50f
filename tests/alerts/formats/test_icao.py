import pytest

from alerts.formats.flights import flight_form, flight_key, merge_flight, same_flight
from tests.alerts.formats.messages import ALR, FPL, read_one, spot


def flight(*texts):
    return [read_one(text).details for text in texts]


def test_an_alr_fills_the_form_across_midnight():
    reading = read_one(ALR)
    assert (reading.call, reading.phase, reading.identity) == ("alert", "ALERFA", "flight:CXZZZ")
    assert spot(reading) == pytest.approx((-(34 + 58 / 60), -(55 + 21 / 60)))
    assert reading.warnings == []
    expected = {
        "nature": "overdue",
        "description": "OVERDUE - NO CONTACT",
        "persons_on_board": 4,
        "owner": "ESCUELA DE PRUEBA",
        "pilot": "FICTICIO",
        "departure_time": "2025-03-09T23:10:00Z",
        "eta": "2025-03-10T00:05:00Z",
        "fuel_exhaustion": "2025-03-10T02:40:00Z",
        "last_contact_time": "2025-03-09T23:35:00Z",
        "last_contact_frequency": "118.1",
        "remarks": "RADAR RCC ALERTED NIL\nA/C HAS FLOATS\nTRAINING (NIGHT)",
    }
    assert {key: reading.particulars[key] for key in expected} == expected
    assert [point["code"] for point in reading.details["points"]] == ["SUMU", "3450S05530W", "SULS", "SUAA"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("-CXZZZ/", "-CX-ZZZ/"),
        ("REG/CXZZZ", "REG/CX-ZZZ"),
        ("OVERDUE - NO CONTACT", "OVERDUE-SILENT"),
        ("-VG", ""),
        ("-PA34/L", "-??"),
        ("-SUMU2310", "-SUMU2399"),
        ("-N0150A045 DCT", "-DCT"),
        ("-SULS0055 SUAA\n", ""),
        ("3458S05521W", "34 58 S 055 21 W"),
        ("RMK/TRAINING (NIGHT)", "RMK/TRAINING - NIGHT"),
        ("(NIGHT)", "1) NIGHT"),
        ("(NIGHT)", "(NIGHT"),
        ("(ALR", "ALR"),
    ],
)
def test_one_odd_field_does_not_spoil_the_others(old, new):
    reading = read_one(ALR.replace(old, new))
    assert (reading.aircraft_id, reading.phase, reading.persons_on_board) == ("CXZZZ", "ALERFA", 4)
    assert [fix.position for fix in reading.fixes] == [read_one(ALR).fixes[0].position]


@pytest.mark.parametrize("place", ["NIL NIL", "CRR 2334", "3468S05521W 2334", "3458S0552W 2334"])
def test_the_route_is_never_taken_for_the_position(place):
    assert read_one(ALR.replace("3458S05521W 2334", place)).fixes == []


def test_a_number_cut_short_is_unknown():
    reading = read_one(ALR.replace("P/4", "P/45").partition("5 R/")[0])
    assert reading.persons_on_board is None
    assert "cut off" in str(reading.warnings[0])


@pytest.mark.parametrize(
    ("text", "call", "phase"),
    [
        (ALR.replace("ALERFA", "DESTREFA"), "alert", "DETRESFA"),
        (ALR.replace("ALERFA", "AL?RFA"), "alert", "DETRESFA"),
        ("(RCF-CXZZZ-0040 118.1 3458S05521W 0039 NIL)", "alert", "INCERFA"),
        ("(DEP-CXZZZ/A7500-SUMU0010-SULS)", "alert", "ALERFA"),
        (FPL, "routine", None),
        (FPL[:-8], "unknown", None),
        (FPL.replace("DOF/250309", "RMK/MAYDAY"), "unknown", None),
    ],
)
def test_what_sounds(text, call, phase):
    reading = read_one(text)
    assert (reading.call, reading.phase, reading.distress) == (call, phase, call != "routine")


def test_a_flights_messages_fill_one_form():
    messages = flight(
        FPL,
        "(DLA-CXZZZ-SUMU2355-SULS-DOF/250309)",
        "(CHG-CXZZZ-SUMU2355-SULS-DOF/250309-16/SAEZ0110 SABE)",
        "(DEP-CXZZZ-SUMU0010-SAEZ-DOF/250309)",
        "(SPL-CXZZZ-SUMU2355-SAEZ0110-0-E/0400 P/3)",
        "(RCF-CXZZZ-0040 118.1 CRR 0039 NIL)",
    )
    assert all(same_flight(messages[0], message) for message in messages)
    assert {flight_key(message) for message in messages[:-1]} == {"CXZZZ/SUMU"}
    assert flight_form(messages[:2])["eta"] == "2025-03-10T00:50:00Z"
    form = flight_form(messages)
    assert (form["eta"], form["fuel_exhaustion"]) == ("2025-03-10T01:20:00Z", "2025-03-10T04:10:00Z")
    assert (form["destination"][:4], form["nature"], form["persons_on_board"]) == ("SAEZ", "radio_failure", 3)
    assert flight_form([messages[3], messages[0]])["departure_time"] == "2025-03-10T00:10:00Z"


@pytest.mark.parametrize(
    ("text", "status"),
    [("(CNL-CXZZZ-SUMU2330-SULS)", "cancelled"), ("(ARR-CXZZZ-SUMU2330-SULS-SUAA0030)", "arrived")],
)
def test_a_flight_ends(text, status):
    assert merge_flight(flight(FPL, text))["status"] == status


def test_a_change_moves_the_departure():
    messages = flight(FPL, "(CHG-CXZZZ-SUMU2330-SULS-DOF/250309-13/SUMU0200-18/DOF/250310)")
    assert flight_form(messages)["eta"] == "2025-03-10T02:55:00Z"


@pytest.mark.parametrize(("old", "new"), [("250309", "250310"), ("SUMU", "SUAA"), ("CXZZZ", "CXZZY")])
def test_other_flights_are_told_apart(old, new):
    assert not same_flight(*flight(FPL, FPL.replace(old, new)))


def test_a_flight_planned_for_after_midnight_may_leave_before_it():
    form = read_one(ALR.replace("DOF/250309", "DOF/250310")).particulars
    assert (form["departure_time"], form["fuel_exhaustion"]) == (
        "2025-03-09T23:10:00Z",
        "2025-03-10T02:40:00Z",
    )


def test_a_change_to_an_emergency_code_sounds():
    reading = read_one("(CHG-CXZZZ/A2000-SUMU2330-SULS-0-7/CXZZZ/A7700)")
    assert (reading.call, reading.phase) == ("alert", "ALERFA")
