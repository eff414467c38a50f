"""Pasting, triage and feeds, on a running installation with its own feeds process."""

import json
import os
import signal
import socket
import subprocess
from contextlib import suppress

from playwright.sync_api import expect

from alerts.api import EXCHANGE
from tests.alerts.formats import messages as m
from tests.browser import sheet
from tests.runtime.installation import eventually, free_port


def test_a_paste_is_decoded_and_plotted_before_it_is_raised(screen, photograph):
    page = screen("smc", locale="es-UY")
    expect(page.locator("#feed-health")).to_be_visible()
    sheet.open_form(page, "Nueva alerta")
    page.locator("#sheet").get_by_role("link", name="Bengala").click()
    expect(page.locator("#sheet_flare_colour")).to_be_visible()
    photograph(page, "flare-form")
    page.locator("#sheet").get_by_role("link", name="Pegar").click()
    sheet.fill(page, text=m.hex_id("1110"))
    expect(page.locator("#preview")).to_contain_text("Se registrará sin alarma")
    sheet.fill(page, text=m.telegram(m.ALR.replace("CXZZZ", "CXPEG")))
    expect(page.locator("#preview")).to_contain_text("34°58.0'S 055°21.0'W")
    expect(page.locator("#map")).to_contain_text("CXPEG")
    photograph(page, "paste-preview")
    sheet.send(page)
    page.locator("#banner").get_by_role("link", name="CXPEG").click()
    expect(page.locator("#triage")).to_contain_text("MRCC Demo")
    expect(page.locator(".reply")).to_contain_text("R 100055 SUEOZRZX")
    photograph(page, "alert")
    sheet.submit(page, "Descartar", verdict="false_alarm", reason="Prueba")
    expect(page.locator("#alert")).to_contain_text("Falsa alarma")


def test_a_feed_is_set_up_and_its_alerts_come_through_a_restart(screen, rest, vigia, photograph):
    port, smc = free_port(), rest("smc")
    case = smc.open_case(name="FEED TEST", mmsi="770999001")
    admin = screen("admin", "/feeds/", locale="es-UY", size=(820, 1180))
    sheet.open_form(admin, "Agregar una entrada")
    sheet.fill(admin, name="Receptor de prueba", kind="tcp_listener", host="127.0.0.1", port=port)
    photograph(admin, "feed-form")
    sheet.send(admin)
    row = admin.locator("tr", has_text="Receptor de prueba")
    expect(row).to_contain_text("En servicio")
    photograph(admin, "feeds")

    def send(sentence):
        with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)) as radio:
            radio.sendall(f"{sentence}\r\n".encode())
            return True
        return False

    page = screen("smc")
    send(m.DSC)
    line = page.locator("#inbox article", has_text="770999001")
    expect(line).to_contain_text("MMSI matches")
    sheet.open_form(page, "Accept", "#inbox article:has-text('770999001')")
    expect(page.locator("#sheet_incident")).to_have_value(str(case))
    page.click("#sheet footer .primary")
    page.wait_for_url(f"**/cases/{case}/")

    os.kill(vigia.pids["feeds"], signal.SIGKILL)
    page.goto("/")
    eventually(lambda: send(m.sentence("CDDSC,12,7709990010,12,05,00,3351605408,0058,,,S,E")))
    expect(line).to_contain_text("New position: 35°16.0'S")
    photograph(page, "sounded-again")
    line.get_by_role("button", name="Add to case").click()
    page.get_by_role("tab", name="Situation").click()
    expect(page.locator("#situation")).to_contain_text("35°16.0'S")
    smc.post(f"incidents/{case}/close/", reason="Or its DSC deadlines would sound in a later test")
    sheet.open_form(admin, "Editar", "tr:has-text('Receptor de prueba')")
    admin.uncheck("#sheet_enabled")
    sheet.send(admin)
    expect(row).to_contain_text("Apagada")


def test_the_api_pages_curl_exchange_works_as_printed(vigia, rest, tmp_path):
    (tmp_path / "alr.txt").write_text(m.ALR.replace("CXZZZ", "CXURL"))
    setting, *commands = EXCHANGE.split("```")[1].removeprefix("sh").split("\ncurl")
    variables = {"PATH": os.environ["PATH"], "TOKEN": vigia.token("ats"), "API": f"{vigia.url}/api/v1"}
    answers = []
    for command in commands:
        printed = subprocess.check_output(
            ["sh", "-c", f"{setting}\ncurl{command}"], cwd=tmp_path, env=variables
        )
        answers.append(json.loads(printed))
        variables["ID"] = str(answers[0]["id"])
    rest("smc").post(f"alerts/{variables['ID']}/dismiss/", reason="Test")
    assert [(answer["phase"], bool(answer["cancelled_at"])) for answer in answers] == [
        ("ALERFA", False),
        ("ALERFA", False),
        ("DETRESFA", False),
        ("DETRESFA", True),
    ]


def test_joining_a_case_hides_the_fields_of_a_new_one(screen, rest, case):
    alert = rest("smc").post("alerts/", name="OTRO FICTICIO")
    page = screen("smc", f"/alerts/{alert['id']}/")
    sheet.open_form(page, "Accept")
    title, note = page.locator("#sheet [name=title]:not([type=hidden])"), page.locator("#on-joining")
    assert (title.is_visible(), note.is_visible()) == (True, False)
    sheet.fill(page, incident=case.split("/")[1])
    assert (title.is_visible(), note.is_visible()) == (False, True)
    page.click("#sheet footer .primary")
    expect(page.locator("#entries")).to_contain_text("OTRO FICTICIO")
