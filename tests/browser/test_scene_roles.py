"""The on-scene app in the hands of a passing ship, the OSC and the ACO."""

from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser import sheet
from tests.browser.device import PHONE, TABLET
from tests.runtime.installation import eventually


def test_a_passing_ship_works_by_its_link_until_it_is_revoked(device, screen, rest, case, photograph):
    smc, ours = rest("smc"), device(TABLET)
    tasking, page = smc.post(f"{case}taskings/passing-ship/", name="PASSER BY", speed_kt=12), ours.page
    search = smc.post(f"{case}first-searches/", search_object="PIW-1", leg_count=6, course_deg=90)
    eventually(lambda: smc.get(f"{case}first-searches/")["results"][0]["state"] == "done")
    centre = screen("smc", f"/{case.replace('incidents', 'cases')}")
    centre.get_by_role("tab", name="Units").click()
    sheet.open_form(centre, "Link for the crew")
    centre.click("#sheet footer .primary")
    expect(centre.locator("#sheet img")).to_be_visible()
    photograph(centre, "scene-link")
    secret = centre.inner_text("#sheet .secret").partition("#link=")[2]
    centre.click("#sheet [data-close]")

    addresses, sockets = [], []
    page.on("request", lambda request: addresses.append(request.url + request.headers.get("referer", "")))
    page.on("websocket", lambda opened: sockets.append(opened))
    page.goto(f"/scene/#link={secret}")
    page.click("#accept")
    expect(centre.locator("#sorties")).to_contain_text("Task acknowledged")
    expect(page.locator("#to-casualty")).to_contain_text("000°T · 6.0 NM")
    photograph(page, "scene-accepted")
    smc.post(f"{case}first-searches/{search['id']}/assign/", unit=tasking["unit"])
    expect(page.locator("#task-changed")).to_be_visible()
    expect(centre.locator("#sorties")).to_contain_text("has not acknowledged the changed task")
    expect(page.locator("#steer")).to_have_text("000°T · 6.0 NM")  # six minutes of latitude
    photograph(page, "scene-changed")
    photograph(centre, "scene-card")
    ours.check_accessibility()
    page.click("#accept")
    page.click("#status [data-state=on_scene]")
    page.check("#share")
    eventually(lambda: smc.get(f"{case}taskings/")["results"][0]["latitude"] == -35.6)

    page.click("[data-open=sighting]")
    page.fill("#sighting-position", "35.14 S 54.08 W")
    page.click("dialog[open] .primary")
    expect(page.locator("dialog[open] output.error")).to_contain_text("Write degrees, minutes and hemisphere")
    page.fill("#sighting-position", "35 33,0 s 54 15 o")
    expect(page.locator("dialog[open]")).to_contain_text("35°33.00'S 054°15.00'W · 000°, 3.0 NM from you")
    ours.check_accessibility()
    page.click("dialog[open] .primary")
    centre.locator(".sounding", has_text="Sighting").get_by_role("link", name="Read").click()
    expect(centre.locator("#sheet")).to_contain_text("35°33.000'S 054°15.000'W")
    photograph(centre, "scene-sighting")
    sheet.send(centre)

    ours.wait_until_stored()
    ours.connect(False)
    page.reload()
    with page.expect_download() as download:
        page.click("#download")
    assert len(ElementTree.parse(download.value.path()).findall(".//{*}rtept")) == 7
    ours.report("own_pattern", course_deg="90", size_nm="2", legs="4")
    expect(page.locator("#steer")).to_have_text("090°T · 2.0 NM")
    ours.report("debriefing", observers="3")
    ours.connect(True)
    expect(page.locator("#waiting")).to_have_text("All sent")
    assert smc.get(f"{case}debriefings/")["results"][0]["observers"] == 3

    listen = """greeting => new Promise(done => {
        const socket = window.probe = new WebSocket(`ws://${location.host}/ws/scene/`);
        socket.onopen = () => socket.send(JSON.stringify(greeting));
        socket.onmessage = () => done(true);
        socket.onclose = () => done(false);
    })"""
    assert not page.evaluate(listen, {"tasking": tasking["id"] - 1, "link": secret})
    assert page.evaluate(listen, {"tasking": tasking["id"], "link": secret})
    sheet.submit(centre, "Revoke")
    page.wait_for_function("() => probe.readyState === WebSocket.CLOSED", timeout=10_000)
    expect(page.locator("#revoked")).to_be_visible(timeout=10_000)
    assert "Orange hull" not in page.content()
    assert not [one for one in [*addresses[1:], *(one.url for one in sockets), page.url] if secret in one]


def test_the_osc_and_the_aco_work_with_no_link(device, screen, rest, case, photograph):
    """One aircraft holds both roles, and keeps the records of two units that have no tablets."""
    smc, ours = rest("smc"), device(PHONE, locale="es-UY")
    page, units = ours.page, {unit["name"]: unit["id"] for unit in smc.get("units/")["results"]}
    plane, helicopter = (
        smc.post(f"{case}taskings/", unit=units[name])
        for name in ("Avión Ficticio 4", "Helicóptero Ficticio 5")
    )
    ship = smc.post(f"{case}taskings/passing-ship/", name="PASSER BY")
    for role in ("osc", "aco"):
        smc.post(f"{case}designations/", role=role, tasking=plane["id"])
    area = {"length_nm": 10, "width_nm": 4, "course_deg": 0, "spacing_nm": 1}
    smc.post(f"{case}scene/areas/", tasking=plane["id"], position="35 30 S 054 15 W", **area)
    smc.post(f"{case}scene/areas/", tasking=helicopter["id"], position="35 25 S 054 15 W", **area)
    page.goto(smc.post(f"{case}taskings/{plane['id']}/scene-links/")["url"])
    expect(page.locator("#map-kept")).to_have_text(page.get_attribute("#map-kept", "data-kept"))
    ours.connect(False)

    warnings, shared = page.locator("#air-warnings"), "coinciden en área, hora y altitud"
    ours.report("air_plan", qnh_hpa="1013")
    ours.report("altitude", about=plane, assigned_ft="1000")
    ours.report("air_entry", about=helicopter, altitude_ft="1400", qnh_hpa="1009", endurance_min="25")
    expect(warnings).to_contain_text("notificó QNH 1009")
    expect(warnings).to_contain_text("corresponde el aviso de 30 minutos")
    expect(warnings).not_to_contain_text(shared)  # a mile lies between their areas
    ours.report("area", about=helicopter, position="35 27 S 054 15 W")
    ours.report("air_point", kind="entry", name="Norte", position="35 15 S 054 15 W", altitude_ft="2000")
    ours.report("air_zone", kind="action_area", positions="35 28 S 054 15 W", size_nm="12")
    ours.report("air_zone", kind="no_fly", positions="35 34 S 054 22 W\n35 34 S 054 08 W")
    ours.report("unit_state", about=ship, state="on_scene")
    ours.report("unit_survivors", about=ship, count="3")
    page.click("#steps summary")
    page.check("#steps [value='4']")
    expect(page.locator("#waiting")).to_contain_text("10")
    page.reload()
    expect(warnings).to_contain_text(shared)
    expect(page.locator(".settings")).to_contain_text("1000 pies")
    expect(page.locator("#survivors")).to_contain_text("3")
    ours.check_accessibility()
    page.click("#show-map")
    expect(page.locator("path.chart-role-no_fly")).to_be_attached()
    for name in ("air-warnings", "air", "aircraft", "osc", "chart"):
        page.evaluate("id => document.getElementById(id).scrollIntoView()", name)
        photograph(page, f"scene-{name}")
    ours.report("sitrep", plans="Seguir buscando")
    expect(page.locator("#next-sitrep")).to_contain_text("002")

    ours.connect(True)
    eventually(lambda: len(smc.get(f"{case}scene-reports/")["results"]) == 11)
    reports, kept = smc.get(f"{case}scene-reports/")["results"], smc.get(f"{case}scene/")
    assert [(one["kind"], one["remarks"]) for one in reports if not one["applied"]] == []
    assert {name: reports[3]["values"][name] for name in area} == area  # proposed from the area that it had
    assert (
        "PASSER BY" in reports[-1]["values"]["more"]
        and "share area, time and altitude" in kept["warnings"][0]
    )
    centre = screen("smc", f"/{case.replace('incidents', 'cases')}#scene", locale="es-UY")
    expect(centre.locator("#scene")).to_contain_text(shared)
    expect(centre.locator("path.chart-role-no_fly")).to_be_attached()
    photograph(centre, "scene-centre")
    expect(centre.locator("#banner .sounding", has_text=shared)).to_be_attached()
    centre.locator("#scene-air article", has_text="Helicóptero").get_by_text("Asignar altitud").click()
    centre.fill("#sheet_assigned_ft", "1500")
    sheet.send(centre)
    expect(warnings).not_to_contain_text(shared)
    expect(page.locator("#survivors")).to_contain_text("3")
    photograph(centre, "scene-centre-air")
    page.set_viewport_size({"width": TABLET[0], "height": TABLET[1]})
    page.click("#to-air")
    photograph(page, "scene-air-tablet")
    page.click("#aco [data-open=handover]")
    page.select_option("#handover-tasking", str(helicopter["id"]))
    page.click("dialog[open] .primary")
    expect(page.locator("#aco")).to_be_hidden()
    eventually(lambda: smc.get(f"{case}scene-reports/")["results"][-1]["kind"] == "handover")
    assert smc.get(f"{case}designations/")["results"][-1]["tasking"] == helicopter["id"]
