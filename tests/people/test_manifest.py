import io
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from alerts.actions import merge_cases
from incidents import actions as cases
from incidents.models.persons import name_key
from people import actions, queries
from people.manifest.reading import read_manifest
from sar.nav.messages import InputError
from tests.people.manifests import csv_bytes, upload, xlsx_bytes

TWO = [("ana ficticia munoz", "12345678"), ("ejemplo inigo", "ab123456")]


@pytest.mark.parametrize(
    "content",
    [
        b'Name,Passport no.\n"FICTICIA MUNOZ, Ana",1.234.567-8\nInigo Ejemplo,AB 123456\n',
        "LISTA\n\nApellido;Nombre;C.I.\n"
        "Ficticia Muñoz;Ana;01234567-8\nEjemplo;Íñigo;AB123456\nTOTAL;2;\n".encode("cp1252"),
        "Nombre y apellido\tDocumento\nAna Ficticia Muñoz\tCI 12345678\nÍñigo Ejemplo\tab123456".encode(
            "utf-16"
        ),
        xlsx_bytes(
            [
                ["Ferry"],
                ["Surname", "First name", "Document", "DOB"],
                ["Ficticia-Muñoz", "Ana", 12345678.0, date(1980, 2, 1)],
                ["CREW"],
                ["Ejemplo", "Íñigo", "AB123456"],
            ]
        ),
    ],
    ids=["csv", "windows", "utf-16", "xlsx"],
)
def test_a_manifest_reads_the_same_however_it_was_saved(content):
    assert [(row.person.name_key, row.person.document_key) for row in read_manifest(content)[0]] == TWO


def test_a_comma_in_a_lone_column_is_part_of_the_name():
    assert [row.person.name for row in read_manifest(b"Nombre\nFICTICIA, Ana\n")[0]] == ["FICTICIA, Ana"]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"Name,Document\nFICTICIA, Ana,1234\n", "Row 2, It has more cells"),
        (b"Document,Age\n12345,3\n", "No column of names"),
        (b"Name,Passport\nAna Ficticia,1234\nRank,Name\nCook,Leo Modelo\n", "Row 3, It starts another"),
        (b"Name\n", "lists nobody"),
        (b"Name,Age\n#REF!,3\n", "A2"),
        (b"Name\n" + b"Ana\n" * 20_001, "more than 20000"),
    ],
    ids=range(6),
)
def test_a_bad_manifest_is_refused_with_its_cause(content, reason):
    with pytest.raises(InputError, match=reason):
        read_manifest(content)


@given(st.permutations(["María", "José", "O'Ficticia", "Núñez"]), st.sampled_from([" ", ", ", "-", "\xa0"]))
def test_a_name_is_the_same_in_any_order(words, between):
    assert name_key(between.join(words).upper()) == "jose maria nunez oficticia"


def test_repeats_are_dropped_doubts_are_kept_and_importing_again_changes_nothing(case, cast, api):
    by = {"actor": cast.officer}
    rows = [
        ("Ficticia Muñoz", "Ana", "1.234.567-8", "Tía"),
        ("ANA", "FICTICIA MUNOZ", "12345678", ""),  # the same woman
        ("Ficticia", "Leo", "12345678", ""),  # a child on her document
        ("Ejemplo", "Juan", "S/D", ""),
        ("Ejemplo", "Juan", "S/D", ""),  # perhaps his son
        ("Prueba", "Eva", "111222", ""),
        ("Prueba", "Eva", "333444", ""),  # a namesake
        ("=Modelo", "+Sol", "", ""),
    ]
    content = csv_bytes(rows, ("Apellido", "Nombre", "Documento", "Familiar"))
    ana = actions.add_person(case, name="ana munoz ficticia", state="rescued", **by)
    client, url = api(cast.officer), f"/api/v1/incidents/{case.id}/persons/"
    figures = lambda data: [data[name] for name in ("created", "known", "repeated", "to_check", "named")]
    assert figures(client.post(f"{url}import/?preview=true", content, content_type="text/csv").data) == [
        6,
        1,
        1,
        2,
        7,
    ]
    assert case.persons.count() == 1
    client.post(f"{url}import/", content, content_type="text/csv")
    kept = case.log.get(data__event="manifest_imported").restricted_part
    assert (kept.file_name, kept.file.read()) == ("manifest.csv", content)
    ana.refresh_from_db()
    assert (ana.state, ana.document, ana.next_of_kin.get().name) == ("rescued", "1.234.567-8", "Tía")
    case.refresh_from_db()
    assert case.tally().discrepancy == 2  # seven names, five on board

    (_ana, leo), (juan, again) = client.get(f"{url}duplicates/").data["results"]
    client.post(f"{url}{leo['id']}/namesake/")
    client.post(f"{url}{again['id']}/merge/", {"into": juan["id"]})
    client.patch(f"{url}{juan['id']}/", {"name": "Juan Corregido"})
    actions.strike_off(case.persons.get(document="333444"), reason="Never boarded", **by)
    assert (queries.duplicates(case, cast.officer), case.tally().listed) == ([], 5)
    entries = case.log.count()
    assert actions.import_manifest(case, file=upload(content), **by).created == 0
    assert case.log.count() == entries

    # Its own export, in Spanish, is a manifest too; and no name in it can run as a formula.
    actions.add_person(case, name="Raft", count=2, **by)
    for file_format in ("csv", "xlsx"):
        answer = client.get(f"{url}export/?file_format={file_format}", headers={"Accept-Language": "es"})
        exported = answer.getvalue()
        assert actions.import_manifest(case, file=upload(exported), preview=True, **by).created == 0
        assert file_format == "xlsx" or "\r\n'+Sol =Modelo;" in exported.decode()
    cell = load_workbook(io.BytesIO(exported)).active["A6"]
    assert (cell.value, cell.data_type) == ("+Sol =Modelo", "s")


def test_a_merged_case_brings_its_names_families_and_patients_once(case, cast):
    by = {"actor": cast.officer}
    other = cases.open_incident(centre=cast.centre, title="Again", phase="ALERFA", **by)
    actions.add_person(case, name="Ana Ficticia", **by)
    actions.add_person(case, count=2, state="rescued", **by)
    actions.add_next_of_kin(actions.add_person(other, name="FICTICIA, Ana", **by), name="Tía", **by)
    actions.add_person(other, name="Eva Prueba", state="rescued", **by)
    for one in (case, other):
        actions.add_patient(one, **by)
    case = merge_cases(other, into=case, reason="Same", **by)
    assert (case.persons_accounted_for, case.tally().named) == (2, 2)
    assert queries.next_of_kin(case, cast.officer).get().person.name == "Ana Ficticia"
    assert [patient.number for patient in case.patients.all()] == [1, 2]


def test_a_list_above_the_table_or_on_another_sheet_is_not_passed_over_in_silence():
    crew, passengers = [["Name", "Duty"], ["Leo Modelo", "Cook"]], [["Name", "Age"], ["Ana Ficticia", 30]]
    book, two_sheets = Workbook(), io.BytesIO()
    for sheet, rows in ((book.active, passengers), (book.create_sheet("Crew"), crew)):
        for row in rows:
            sheet.append(row)
    book.save(two_sheets)
    for content, note in (
        (xlsx_bytes(crew + passengers), "Row 1 may head another table. Nothing above row 3 was read."),
        (two_sheets.getvalue(), "Only the sheet “Sheet” was read."),
    ):
        assert list(map(str, read_manifest(content)[1])) == [note]


def test_a_cell_merged_over_several_people_is_pointed_out():
    book, saved = Workbook(), io.BytesIO()
    for row in (["Ferry"], [], ["Name", "Age"], ["Ana Ficticia", 30], ["Leo Modelo"]):
        book.active.append(row)
    for cells in ("A1:B2", "B4:B5", "C4:D4"):
        book.active.merge_cells(cells)
    book.save(saved)
    assert list(map(str, read_manifest(saved.getvalue())[1])) == [
        "Merged cells (B4:B5) were read for their first row only. Split them to fill the others."
    ]


def test_a_son_on_his_fathers_document_is_no_repeat(case, cast):
    rows = [("Juan Ejemplo", "12345678", "45"), ("Juan Pablo Ejemplo", "12345678", "6")]
    content = csv_bytes([*rows, ("EJEMPLO, Juan", "12345678", "46")], ("Name", "Document", "Age"))
    result = actions.import_manifest(case, file=upload(content), actor=cast.officer)
    assert (result.created, result.repeated, result.to_check) == (2, 1, 1)


@pytest.mark.parametrize(
    ("here", "there", "counted"),
    [
        ([("Juan Ejemplo", 1, "missing")], [("Juan Ejemplo", 1, "missing")] * 2, {"missing": 2}),
        ([("Ana Ficticia", 1, "missing")], [("", 3, "rescued")], {"missing": 1, "rescued": 3}),
        ([("", 3, "rescued")], [("", 2, "missing")], {"missing": 2, "rescued": 3}),
        ([("", 3, "rescued")], [("Leo Modelo", 1, "dead")], {"rescued": 3, "dead": 1}),
        ([("", 3, "located")], [("", 3, "missing")], {"located": 3}),
        ([("Ana Ficticia", 1, "landed")], [("", 3, "rescued")], {"landed": 1}),
    ],
)
def test_a_merge_leaves_out_only_those_who_may_be_counted_already(case, cast, here, there, counted):
    by = {"actor": cast.officer}
    other = cases.open_incident(centre=cast.centre, title="Again", phase="ALERFA", **by)
    for one, persons in ((case, here), (other, there)):
        for name, count, state in persons:
            actions.add_person(one, name=name, count=count, state=state, **by)
    by_state = merge_cases(other, into=case, reason="Same", **by).tally().by_state
    assert {state: heads for state, heads in by_state.items() if heads} == counted
