from itertools import product

import pytest

from alerts.formats import Assembler
from tests.alerts.formats.messages import AMVER, FPL, MAYDAY, NOW, ais, hex_id, read_one, spot


def test_a_mayday_in_spanish():
    reading = read_one(MAYDAY)
    assert (reading.phase, reading.identity, reading.persons_on_board) == ("DETRESFA", "mmsi:770999002", 7)
    assert spot(reading) == pytest.approx((-(35 + 14.2 / 60), -(54 + 8.9 / 60)))
    keys = ("name", "craft_kind", "call_sign", "nature", "flag")
    assert [reading.particulars[key] for key in keys] == ["DON FICTICIO", "fishing", "CXZ99", "fire", "UY"]


@pytest.mark.parametrize(
    ("text", "call", "nature"),
    [
        ("Pan-pan pan-pan this is yacht Example, engine failure, no fire", "urgency", "no_propulsion"),
        ("PAN PAN, now MAYDAY, we are sinking", "alert", "sinking"),
        ("MAYDAY frente a Tierra del Fuego, varados", "alert", "grounding"),
        ("MAYDAY RELAY this is Example Radio MMSI 007709999, vessel capsized", "relay", "capsize"),
        ("Cancel my mayday", "cancel", "other"),
        ("Do not cancel my mayday", "alert", "other"),
    ],
)
def test_kinds_of_call(text, call, nature):
    reading = read_one(text)
    assert (reading.call, reading.particulars["nature"], reading.mmsi) == (call, nature, None)
    assert reading.distress


@pytest.mark.parametrize(
    "spelling",
    [
        "35 15.0 S 054 30.0 W",
        "3515S05430W",
        "35º15’00” Sur, 54º30’00” Oeste",
        "lat 35-15S long 054-30W",
        "S35°15.00' W054°30.00'",
        "-35.2500, -54.5000",
        "lat: -35.25 lon: -54.50",
        "35.25S 54.5W",
        "35 grados 15 minutos sur 054 grados 30 minutos oeste",
        "35 grados y 15 coma 0 minutos de latitud sur, 54 grados y 30 coma 0 minutos de longitud oeste",
        "35 degrees 15 minutes South, 54 degrees 30 minutes West",
        "35 deg 15 min 00 sec S 054 deg 30 min 00 sec W",
        "35 degrees 15 decimal 0 minutes south latitude and 54 degrees 30 decimal 0 minutes west longitude",
        "1530 35 15 S 054 30 W",
        "054 30 W 35 15 S",
        "longitud 54°30' oeste, latitud 35°15' sur",
        "W054 30.0 S35 15.0",
        "05430W/3515S 1530",
        "Latitud Sur 35 15 Longitud Oeste 54 30",
        "15:30 latitud sur 35°15', longitud oeste 054°30'",
        "longitude West: 54 30 latitude South: 35 15",
        "φ=35°15'S λ=054°30'W",
        "ϕ = 35 15,0 S; λ = 54 30,0 O",
        "λ: 054°30'W φ: 35°15'S",
        "φ=-35.25 λ=-54.50",
        "lon -54.500 lat -35.250 15.30",
        "-35°15.0' -54°30.0'",
        "lat -35 15, lon -54 30",
        "lon -54 30.0 lat -35 15.0",
        "rumbo W 35 15 S 54 30 W",
        "viento 20 E 35 15 S 054 30 W",
        "35-15-0S 054-30-0W",
    ],
)
def test_positions_are_found_by_shape(spelling):
    reading = read_one(f"Bote a la vista en {spelling} con baliza {hex_id()}")
    assert (reading.format, reading.distress, reading.beacon_id) == ("unknown", True, hex_id())
    assert spot(reading) == pytest.approx((-35.25, -54.5))


@pytest.mark.parametrize(
    "text",
    [
        "at -35.2500, -54.5",
        "at S35 15.00 W054 3",
        "at S35 15 W054 3",
        "at 15.0 S 054 30.0 W",
        "at 35 15 20 S 054 30 W",
        "at 3X 15.0 S 054 30.0 W",
        "at 3X 15.0 S 0X4 30.0 W",
        "at 95 15.0 S 054 30.0 W",
        "(A?R-INCERFA/SUEOZRZX/OVERDUE-CXZZZ-N0150A045 3450S05530W-SULS0055",
        "on 12.500, 121.500",
        "lat 35.25 lon 54.50 sur oeste",
        "lat 35.25 lon 54.50 W",
        "son 2 s o 3 e",
    ],
)
def test_what_is_cut_short_or_unclear_is_no_position(text):
    assert read_one(text).fixes == []


@pytest.mark.parametrize(
    "spelling",
    [
        "35.15.2 S 054.30.5 W",
        "35.15.20S 54.30.50W",
        "S 35.15.2 W 054.30.5",
        "35-15-2S 054-30-5W",
        "35 15 2 S 054 30 5 W",
        "-35 15 2, -54 30 5",
        "-35 15 -54 30",
        "35°15' -54°30'",
        "35°15' 054°30'",
        "35 grados 15 minutos, 54 grados 30 minutos",
        "35 15.2 54 30.5",
        "35 15 054 30",
        "35 15 S 054 30",
        "35 15 054 30 W",
        "lat 35 15 long 54 30",
        "lat 3515 lon 5430",
        "lat - 35°15' long - 54°30'",
        "posición 35 15 54 30",
        "posición: 3515 05430",
        "posición 35.15 54.30",
        "l=35°15'S L=054°30'W",
        "15 30 W 054 30 S 35 15",
        "54 30 W 35 15 S 15 30",
        "054 30 W 35 15 S 055 00 W 36 45 S 056 00 W 37 10 S",
        "W 054 30 S 35 15 W 055 00 S 36 45",
        "3X 10 S 054 30 W 35 15 S",
    ],
)
def test_a_doubtful_spelling_is_quoted_and_never_guessed(spelling):
    reading = read_one(f"MAYDAY estamos en {spelling} cambio")
    assert reading.fixes == []
    assert any("looks like a position" in str(one) and "30" in str(one) for one in reading.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "tel 099 123 456 o 2900 1122",
        "llamar al +598 29 15 55 00, +54 11 43 21 00 00",
        "teléfono 29 15 094 30",
        "N 2915 5500 o 2915 5501",
        "a las 15:30 o 16:45, el 10/03/2025 12.30 13.45",
        "2025-03-10 12:30 - 2025-03-10 14:45",
        "10.03.25 11.03.25",
        "156.800 121.500 o 243.000 MHz, 2182.0 4125.0 kHz",
        "rumbo 120° 10 nudos, agua 15° 20 millas",
        "viento 15-20 N olas 2-3 m",
        "posición desconocida desde 1530 1600",
        "posible 2915 05500",
    ],
)
def test_numbers_times_and_frequencies_are_not_taken_for_positions(text):
    reading = read_one(f"MAYDAY {text}")
    assert not reading.fixes and not any("position" in str(one) for one in reading.warnings)


def test_an_amver_report_is_routine():
    reading = read_one(AMVER)
    assert (reading.distress, reading.details["speed_kt"], reading.details["vessel"]) == (
        False,
        12.5,
        "FICTICIO",
    )
    assert spot(reading) == pytest.approx((-35.5, -(53 + 10 / 60)))
    assert read_one(AMVER.replace("Z/EOR", "X/WE ARE SINKING//\nZ/EOR")).distress


@pytest.mark.parametrize(
    "text",
    [
        "All stations, all stations, this is Example Example, call sign CXZ99, MMSI 770999002."
        " Please cancel my distress alert of 0130 UTC. Out",
        "MAYDAY all stations this is Example Radio, 0130 UTC Don Ficticio CXZ99 SEELONCE FEENEE",
        "Aquí Don Ficticio MMSI 770999002 cancelo el PAN PAN",
        "Anúlese el mensaje MAYDAY, falsa alarma",
    ],
)
def test_the_procedures_own_words_cancel(text):
    assert read_one(text).call == "cancel"


@pytest.mark.parametrize(
    "text",
    [
        "Cancelo el PAN PAN, ahora MAYDAY MAYDAY MAYDAY aquí Don Ficticio 35 10 S 054 20 W nos hundimos",
        "MAYDAY. No podemos cancelar el MAYDAY, seguimos hundiéndonos",
        "Cancel PAN PAN. MAYDAY",
        "Cancelo el PAN PAN, esto está mucho peor",
        "Cancel my mayday?",
        "We were told to cancel the mayday but the water keeps rising",
        "This is unable to cancel mayday",
        "MAYDAY MAYDAY MAYDAY SEELONCE FEENEE",
        "MAYDAY 0130 this is not SEELONCE FEENEE",
    ],
)
def test_a_doubtful_cancel_is_distress(text):
    reading = read_one(text)
    assert (reading.call, reading.phase) == ("alert", "DETRESFA")
    assert "no plain cancel" in str(reading.warnings[0])


@pytest.mark.parametrize(
    ("remark", "sounds"),
    [
        ("HOMBRE CAIDO AL MAR", True),
        ("NECESITO AYUDA", True),
        ("FIRE IN ENGINE ROOM", True),
        ("ENGINE FIRE DITCHING", True),
        ("FIRE FIGHTING FLIGHT, NOW ENGINE FAILURE", True),
        ("REQUIRE IMMEDIATE ASSISTANCE", True),
        ("FIRE FIGHTING FLIGHT", False),
        ("SAR TRAINING STS/SAR", False),
        ("COMBATE DE INCENDIOS FORESTALES EN TIERRA DEL FUEGO", False),
        ("SIMULATED ENGINE FAILURE, FIRE DRILL", False),
        ("EMERGENCY LOCATOR ON BOARD MOB 000000", False),
    ],
)
def test_distress_in_remarks_sounds(remark, sounds):
    carriers = [AMVER.replace("Z/EOR", f"X/{remark}//\nZ/EOR"), FPL.replace(")", f" RMK/{remark})")]
    carriers.append("\n".join(ais(type=14, mmsi=770990001, text=remark)))
    assert [read_one(text).distress for text in carriers] == [sounds] * 3


def test_a_ships_name_is_no_remark():
    assert not read_one(AMVER.replace("FICTICIO", "FIRE OPAL")).distress


@pytest.mark.parametrize("text", ["MAYDAY en %s", "Bote en %s", "(RCF-CXZZZ-0010 118.1 NIL LAST SEEN %s)"])
def test_an_ambiguous_position_is_quoted(text):
    reading = read_one(text % "35.14 S 54.08 W")
    assert reading.fixes == []
    assert any("“35.14 S 54.08 W” looks like a position" in str(one) for one in reading.warnings)


@pytest.mark.parametrize(
    "spelling",
    [
        "15:30 S35 15.0 W054 30.0",
        "15:30 S 35 15 W 054 30",
        "15 30 S35 15 W54 30",
        "1530 S3515 W05430",
        "1530 S35°15.0' W054°30.0'",
        "10/03 00:55 S 35°15' W 54°30'",
        "35 15 S 054 30 W 15 30",
        "35 15 S 54 30 W 15:30",
        "35°15'S 54°30'W 15 30",
        "3515S 05430W 1530",
        "3515S05430W0052",
        "35° 15' S 54°30.0' W 5 personas",
        "35 15 Sud 54 30 Oeste",
        "15.30 -35.2500, -54.5000",
        "lon/lat -54.5000, -35.2500",
        "latitud -35.25 y longitud -54.50",
        "https://maps.example/@-35.2500,-54.5000,15z",
    ],
)
def test_a_figure_beside_a_position_is_no_part_of_it(spelling):
    assert [
        (fix.position.latitude, fix.position.longitude) for fix in read_one(f"MAYDAY {spelling}").fixes
    ] == [(-35.25, -54.5)]


def test_no_neighbouring_figure_makes_another_position():
    forms = ("35 15 S 54 30 W", "S 35 15 W 054 30", "S 35°15' W 54°30'", "S 3515 W 05430", "S35.25° W54.50°")
    forms += (
        "54 30 W 35 15 S",
        "W 054 30 S 35 15",
        "W54°30' S35°15'",
        "sur 35 15 oeste 54 30",
        "-35°15' -54°30'",
    )
    figures = ("", "15:30", "1530", "5", "15 30", "15.30", "120 10", "rumbo norte", "o")
    for before, form, after in product(figures, forms, figures):
        reading = read_one(f"MAYDAY {before} {form} {after} over")
        if reading.fixes:
            assert (len(reading.fixes), spot(reading)) == (1, (-35.25, -54.5)), reading.text
        else:
            assert "looks like a position" in str(reading.warnings[-1]), reading.text


def test_letters_that_fit_the_figures_on_either_side_give_no_position():
    reading = read_one("MAYDAY 15 30 S 35 15 W 54 30")
    assert reading.fixes == []
    assert any("“15 30 S 35 15 W 54 30” looks like" in str(one) for one in reading.warnings)


@pytest.mark.parametrize(
    "text", ["35 15 S 54 30 W 36 45 S 55 00 W", "15:30 S 35 15 W 54 30 S 36 45 W 55 00 S 36 45 W 55 00"]
)
def test_positions_in_a_row(text):
    assert [str(fix.position) for fix in read_one(text).fixes] == [
        "35°15.0'S 054°30.0'W",
        "36°45.0'S 055°00.0'W",
    ]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Eslora: 12\nPersonas a bordo: 3", 3),
        ("Time 1530\nPOB 3", 3),
        ("CH 16 POB: 3", 3),
        ("canal 16 personas a bordo 3", None),
        ("5 persons on board: 2 adults, 3 children", None),
        ("somos 3\npersonas a bordo", 3),
        ("3 POB 35 15 S 054 30 W", 3),
    ],
)
def test_a_figure_before_the_label_is_not_always_the_persons(text, count):
    assert read_one(f"MAYDAY\n{text}").persons_on_board == count


@pytest.mark.parametrize("said", ["RECEIVED MAYDAY", "recibido MAYDAY", "MAYDAY recibido"])
def test_the_ship_that_answers_a_mayday_is_not_the_casualty(said):
    reading = read_one(f"MAYDAY Don Ficticio, this is Helper, MMSI 770999005, {said}. 35 15 S 054 30 W")
    assert (reading.call, reading.phase, reading.identity) == ("relay", "DETRESFA", None)
    assert (reading.particulars["reporter_name"], reading.particulars.get("name")) == ("HELPER", None)
    assert any("may be its own" in str(one) for one in reading.warnings)


def test_an_exclamation_is_no_nmea_sentence():
    text = "MAYDAY!Ayuda, nos hundimos en 35 15 S 054 30 W"
    for [reading] in ([read_one(text)], Assembler().feed(text, received_at=NOW)):
        assert (reading.call, spot(reading)) == ("alert", (-35.25, -54.5))


def test_a_long_voyage_ends_after_it_begins():
    reading = read_one(AMVER.replace("Z/EOR", "I/NOWHERE/3400S/01800E/281200Z//\nZ/EOR"))
    assert reading.details["eta"] == "2025-03-28T12:00:00Z"


def test_an_answer_written_under_a_call_leaves_it_the_casualtys():
    assert read_one(f"{MAYDAY}\nCostera: recibido MAYDAY").identity == "mmsi:770999002"
