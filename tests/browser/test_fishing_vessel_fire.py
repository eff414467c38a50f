"""The worked example of the Plan SAR Marítimo Nacional, from the call to the closing, on two screens."""

import math
import os
import re
from datetime import UTC, datetime, timedelta
from io import BytesIO
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

from sar.nav.positions import parse_position
from tests.browser import sheet
from tests.planning.printed_example import printed_legs

HOURS_ADRIFT = 3


def current_to_the_printed_datum():
    """The example prints its wind and datum but no current, so this is the current that joins them.

    Plane sailing from 35°14'20"S 054°08'54"W to 35°10.8'S 054°12.4'W, less the leeway of a deep-ballast raft
    (0.030 U + 0.02 kt, Allen and Plourde) in the wind of 130°/18 kt.
    """
    north, east = (14 + 20 / 60 - 10.8), -(12.4 - 8.9) * math.cos(math.radians(35.2))
    leeway = 0.030 * 18 + 0.02
    north = north / HOURS_ADRIFT - leeway * math.cos(math.radians(310))
    east = east / HOURS_ADRIFT - leeway * math.sin(math.radians(310))
    return round(math.degrees(math.atan2(east, north)) % 360), f"{math.hypot(east, north):.2f}".replace(
        ".", ","
    )


def _issue(page):
    """Issuing leads to the Send step, in the same sheet."""
    page.click("#sheet footer .primary")
    expect(page.locator("#sheet form")).to_have_attribute("hx-post", re.compile("/send/$"))
    page.click("#sheet [data-close]")


def test_from_the_form_to_the_pdf_and_the_closing(screen, samples, photograph):
    officer = screen("smc", locale="es-UY")
    chief = screen("chief", size=(1180, 820), color_scheme="dark")
    called = datetime.now(UTC) - timedelta(minutes=30)

    sheet.open_form(officer, "Nueva alerta")
    sheet.fill(officer, nature="Incendio", position="35°14'20 S 054°08'54 W", position_time=f"{called:%H%M}")
    expect(officer.locator("#sheet .as-position output")).to_contain_text("35°14.3'S 054°08.9'W")
    photograph(officer, "new-alert")
    sheet.fill(
        officer,
        description="Fuego fuera de control; la tripulación se prepara para abandonar.",
        name="SINSUERTE I",
        craft_kind="Buque pesquero",
        flag="UY",
        length_m=35,
        beam_m=9,
        colours="Casco naranja, casillería blanca",
        persons_on_board=22,
        assistance="Rescate",
        wind_from_deg=130,
        wind_kt=18,
        wave_height_m="1,50",
        visibility_nm=10,
        survival_equipment="2 balsas de 15 plazas",
    )
    sheet.send(officer)

    for page in (officer, chief):
        expect(page.locator("#banner")).to_contain_text("SINSUERTE I")
        page.wait_for_function("() => sirens === 1")
    expect(chief.locator("#map")).to_contain_text("SINSUERTE I")
    photograph(chief, "watch-night-tablet")
    officer.locator("#banner").get_by_role("button", name="Reconocer").click()
    for page in (officer, chief):
        page.wait_for_function("() => sirens === 0")

    sheet.open_form(officer, "Aceptar", "#inbox article:has-text('SINSUERTE')")
    officer.click("#sheet footer .primary")
    expect(officer.locator("#case-header")).to_contain_text("DETRESFA")
    chief.locator("#cases").get_by_text("SINSUERTE I / Incendio").click()
    expect(chief.locator("#case-header")).to_contain_text("0/22")
    chief.get_by_role("tab", name="Plan").click()
    chief.fill("#log-box textarea", "Half a thought")
    chief.evaluate("window.neverReloaded = true")

    officer.get_by_role("tab", name="Plan").click()
    towards, knots = current_to_the_printed_datum()
    sheet.submit(
        officer,
        "Planificar búsqueda inicial",
        search_object="LIFE-RAFT-DB-10",
        search_at=f"{called + timedelta(hours=HOURS_ADRIFT):%d%H%M}Z",
        current_towards_deg=towards,
        current_kt=knots,
        speed_kt=102,  # the printed times are at 85 % of its 120 kt
        search_h="2,82",
        course_deg="090",
        leg_count=32,
    )
    rows = chief.locator(".legs tr:has(td)")
    expect(rows).to_have_count(32)
    expect(rows.first).to_be_visible()
    cells = rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.textContent))")
    for row, (start, course, length, seconds) in zip(cells, printed_legs(samples), strict=True):
        _number, shown_start, shown_course, shown_length, elapsed = row
        assert parse_position(shown_start).distance_nm(start) <= 0.2
        assert (int(shown_course[:3]), float(shown_length)) == (course, length)
        assert abs(sum(int(part) * 60**i for i, part in enumerate(elapsed.split(":")[::-1])) - seconds) <= 1
    expect(chief.locator("#map")).to_contain_text("A-1")

    sheet.submit(
        officer, "Asignar esta búsqueda a una unidad", unit=_unit(officer), instructions="Asuma como OSC."
    )
    expect(chief.locator("#entries")).to_contain_text("Avión Ficticio 4 tasked. Expanding square in area A-1")
    photograph(officer, "case")
    photograph(chief, "case-night-tablet")

    officer.get_by_role("tab", name="Mensajes").click()
    sheet.open_form(officer, "Redactar el próximo SITREP")
    expect(officer.locator("#sheet [name=d]")).to_have_value("22")
    sheet.fill(officer, to="Avión Ficticio 4", m="Buscar sobrevivientes si faltan tripulantes en las balsas.")
    expect(officer.locator("#message-preview pre")).to_contain_text("M. Buscar sobrevivientes")
    photograph(officer, "sitrep-draft")
    _issue(officer)
    chief.get_by_role("tab", name="Messages").click()
    expect(chief.locator("#messages pre")).to_contain_text("SITREP SAR Nº 001")

    pdf = chief.request.get(
        chief.locator("#messages").get_by_role("link", name="PDF").get_attribute("href")
    ).body()
    if folder := os.environ.get("VIGIA_SCREENSHOTS"):
        Path(folder, "sitrep.pdf").write_bytes(pdf)
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
    for wanted in (
        "SOCORRO",
        "SINSUERTE I",
        "35°14.3'S 054°08.9'W",
        "Casco naranja",
        "Vértice 4",
        "272.0",
        "02:40:00",
    ):
        assert wanted in text
    assert "Asuma como OSC." in text and "Buscar sobrevivientes" in text and "Dátum" in text

    officer.get_by_role("tab", name="Personas").click()
    sheet.submit(officer, "Agregar persona o grupo", name="Tripulación", count=22, state="rescued")
    expect(chief.locator("#case-header")).to_contain_text("22/22")
    sheet.submit(officer, "Cerrar el caso", outcome="rescued", reason="Los 22 tripulantes están a salvo.")
    expect(chief.locator(".phase-plate")).to_contain_text("Closed")
    expect(officer.locator("#log-box")).to_be_hidden()

    officer.get_by_role("tab", name="Mensajes").click()
    sheet.open_form(officer, "Redactar el SITREP final")
    _issue(officer)
    expect(chief.locator("#messages pre")).to_contain_text("002 Y FINAL")
    expect(chief.locator("#log-box textarea")).to_have_value("Half a thought")
    assert chief.evaluate("window.neverReloaded")


def _unit(page):
    units = page.request.get("/api/v1/units/").json()["results"]
    return next(str(unit["id"]) for unit in units if unit["kind"] == "aeroplane")
