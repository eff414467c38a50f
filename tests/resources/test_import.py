import csv
import io
import zipfile
from datetime import UTC, date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from resources import actions
from resources.models import Aerodrome, Registration, Shift, Unit
from resources.registers import REGISTERS
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from sar.web.tables.formulas import guard, unguard
from sar.web.tables.reading import read_table
from tests.web.records.resources import make

HEAD = "name,kind,speed_kt,latitude,longitude\n"
CLEAN = HEAD + "Ñandú,helicopter,112.5,-34.925,-56.25\n"
SPANISH = "Nombre;Tipo;Velocidad (kt);Latitud;Longitud\r\nÑandú;Helicóptero;112,5;-34,925;-56,25\r\n"


def workbook(*rows):
    book = Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Units")
    for row in rows:
        sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.fixture
def send(cast, api):
    client = api(cast.officer)

    def post(body, register="units", query="", content_type="application/x-www-form-urlencoded"):
        return client.post(f"/api/v1/{register}/import/{query}", body, content_type=content_type)

    return post


def test_every_ordinary_spelling_reads_the_same(send):
    assert send(CLEAN).data["created"] == 1
    unit = Unit.objects.get()
    assert (unit.name, unit.kind, unit.speed_kt, unit.position) == (
        "Ñandú",
        "helicopter",
        112.5,
        Position(-34.925, -56.25),
    )
    for body in (
        *(SPANISH.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252", "cp850", "mac_roman")),
        f"sep=;\nMedios, 2024\n\n{SPANISH};;;;\n",
        *(CLEAN.replace("112.5", speed) for speed in ("1.125E+02", "112.5 kt")),
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        " Speed ,NAME,Type,Position,Mascot\n112.500, Ñandú ,HELO,\"34°55,5'S 056°15'O\",Cat",
        workbook(
            ["Medios"],
            [],
            [None, *HEAD.strip().split(",")],
            [None, "Ñandú", "helicopter", 112.5, -34.925, -56.25],
        ),
    ):
        answer = send(body, content_type="application/json").data
        assert (answer.get("unchanged"), answer.get("created")) == (1, 0), answer


def test_importing_again_updates_only_the_columns_given(send):
    send(CLEAN)
    preview = send("name,kind,base\nÑANDU,helicopter,Sur\nOther,boat,", query="?preview=true").data
    assert (preview["created"], preview["updated"], Unit.objects.get().base) == (1, 1, "")
    assert preview["changes"][0]["text"] == "Name: Ñandú → ÑANDU; Base: — → Sur"
    send("name,kind,base\nÑANDU,helicopter,Sur")
    assert list(Unit.objects.values_list("base", "speed_kt", "version")) == [("Sur", 112.5, 2)]


def test_faults_are_given_by_cell_and_nothing_is_saved(send):
    answer = send(CLEAN + "B,balloon,fast,-34,-56\nC,boat,10,-95,-56\nñandu,boat,,,\nE,boat,12,5,-34,-56\n")
    assert answer.status_code == 400 and not Unit.objects.exists()
    cells = [(fault["row"], fault["cell"]) for fault in answer.data["cells"]]
    assert cells == [(3, "B3"), (3, "C3"), (4, "D4, E4"), (5, ""), (6, "")]


def bomb():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101 * 2**20))
    return out.getvalue()


def test_what_is_ambiguous_damaged_or_too_big_is_refused_with_its_cause(send):
    for body, cause in [
        ("name,kind,endurance_h\nA,vessel,1.200", "is ambiguous"),
        ("name,kind,verified_on\nA,vessel,01/02/2024", "ambiguous as day and month"),
        ("name,kind,phone\nA,vessel,5.98E+10", "has rounded"),
        ("name,kind,mmsi\nA,vessel,7703000", "nine digits"),
        ("name,kind,tipo\nA,vessel,boat", "mean the same"),
        ("name,kind,latitude\nA,vessel,10", "lacks these columns: Longitude"),
        ('name,kind,notes\nA,vessel,"open\nB,boat,', "Row 2 has a quotation mark"),
        (HEAD + "A,boat,1,0,0", "unknown position"),
        (HEAD + "A,boat,#N/A,1,1", "holds an error"),
        (workbook(["name", "kind", "speed_kt"], ["A", "boat", "=1+1"]), "formula without a result"),
        (workbook(["name"])[:300], "damaged"),
        (CLEAN.encode() + "Ñ,boat".encode("cp1252"), "encoding is mixed"),
        ("a,b\n1,2", "No row of headers"),
        ("name,kind\n" + "A,boat\n" * 50_001, "more than 50000 rows"),
        (b"x" * (10 * 2**20 + 1), "larger than 10 MB"),
        (bomb(), "Unpacked"),
    ]:
        answer = send(body)
        assert answer.status_code == 400 and cause in answer.data["detail"], cause


def test_what_was_assumed_or_left_out_is_said(send):
    assert send("name,kind,notice,mascot\nÑandú,boat,30,Cat".encode("cp1252")).data["notes"] == [
        "Read as Windows-1252: check the accents.",
        "These columns were not read: mascot.",
        "“notice” was read as: Notice (min).",
    ]


def test_one_clear_date_settles_the_others(send):
    send("nombre;inicio;fin\nA;01/02/2024 08:00;13/02/2024 08:00", "roster")
    assert Shift.objects.get().starts_at == datetime(2024, 2, 1, 8, tzinfo=UTC)


def test_an_aerodrome_takes_its_position_from_its_code(send):
    assert [send("name,icao,lat,lon\nCarrasco,SUMU,,", "aerodromes").data["unchanged"] for _ in "12"] == [
        0,
        1,
    ]
    assert Aerodrome.objects.get().position.distance_nm(Position(-34.84, -56.03)) < 1


def test_a_craft_is_known_by_its_surest_identifier(send):
    send("name,mmsi,registration\nMARIA,770000001,\nMARIA,,X-1\n", "registrations")
    answer = send("name,mmsi,beacon_id\nMARIA,770000001,ABCDE 12345 ABCDE\nMARIA,770000002,", "registrations")
    assert (answer.data["updated"], answer.data["created"]) == (1, 1)
    assert Registration.objects.get(mmsi="770000001").beacon_id == "ABCDE12345ABCDE"
    assert "Several entries fit" in send("name,owner\nMARIA,Someone", "registrations").data["detail"]


@pytest.mark.parametrize(("language", "file_format"), [("en", "csv"), ("es", "csv"), ("es", "xlsx")])
def test_every_register_round_trips_and_no_cell_can_run(cast, case, unit, api, send, language, file_format):
    make(case, cast, unit, '=1+1;@A1,"-2')
    values = {"phone": "+000 1", "base": "'=x", "endurance_h": 1.125, "night": False, "mmsi": "007700001"}
    actions.edit_unit(
        unit,
        actor=cast.officer,
        position=Position(-35.125, 179.123456789),
        verified_on=date(2020, 1, 2),
        **values,
    )
    client = api(cast.officer)
    for register in REGISTERS:
        url = f"/api/v1/{register.slug}/export/?file_format={file_format}"
        body = client.get(url, headers={"Accept-Language": language}).getvalue()
        answer = send(body, register.slug).data
        assert (answer.get("unchanged"), answer.get("notes")) == (register.model.objects.count(), []), answer
        if file_format == "xlsx":
            assert all(
                cell.data_type != "f" for row in load_workbook(io.BytesIO(body)).active for cell in row
            )
            continue
        for separator in ",;":
            cells = [c for row in csv.reader(io.StringIO(body.decode()), delimiter=separator) for c in row]
            assert not [
                c for c in cells if c.startswith(("=", "+", "@", "-")) and c[1:3] not in ("34", "35", "56")
            ]


@given(st.text("'\"=+-@,;\t\na"))
def test_guarding_is_undone_exactly(text):
    assert unguard(guard(text)) == text and not guard(text).startswith(("=", "+", "-", "@"))


@given(st.sampled_from([b"", b"name,", b"PK\x03\x04", b"\xff\xfe"]), st.binary(max_size=60))
def test_any_bytes_give_a_table_or_a_reason(start, rest):
    try:
        assert "name" in read_table(start + rest, {"name": "name"}).headers
    except InputError as error:
        assert str(error).endswith(".")


def test_durations_are_read_and_a_lost_sign_is_noted(cast, api):
    corners = ["34 S 56 W", "34 S 50 W", "38 S 50 W"]
    api(cast.admin).post(f"/api/v1/centres/{cast.centre.id}/regions/", {"name": "SRR", "points": corners})
    sheet = "name,kind,endurance_h,notice_min,latitude,longitude\n"
    sheet += "A,boat,3:30,1 h,-35.5,-54.5\nB,boat,3h30,0:45,35.5,54.5"
    answer = api(cast.officer).post("/api/v1/units/import/", sheet, content_type="text/csv")
    assert "Far from the centre's region: row 3." in answer.data["notes"][0]
    assert list(Unit.objects.values_list("endurance_h", "notice_min")) == [(3.5, 60), (3.5, 45)]


def test_a_corrected_code_moves_only_the_position_that_it_gave(send):
    send("name,icao,lat,lon\nBy code,SUMU,,\nTyped,SUMU,-34.5,-56.5", "aerodromes")
    send("name,icao\nBy code,SULS\nTyped,SULS", "aerodromes")
    by_code, typed = Aerodrome.objects.all()
    assert by_code.position.distance_nm(Position(-34.856, -55.094)) < 1  # Laguna del Sauce
    assert typed.position == Position(-34.5, -56.5)
