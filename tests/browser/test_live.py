import os
import signal

from playwright.sync_api import expect

from sar.nav.positions import parse_position
from tests.browser import sheet
from tests.browser.link import Link
from tests.runtime.installation import eventually


def numbers(page):
    return [
        int(seq)
        for seq in page.locator("#entries li").evaluate_all("rows => rows.map(row => row.dataset.seq)")
    ]


def test_a_lost_link_is_announced_and_all_that_was_missed_arrives(screen, rest, vigia, photograph):
    smc = rest("smc")
    case = smc.open_case(name="LINK TEST", nature="flooding")
    with Link(vigia.port) as link:
        page = screen("chief", f"/cases/{case}/", url=link.url)
        page.fill("#log-box textarea", "Typed before the cut")
        link.up = False
        expect(page.locator("#link-lost")).to_be_visible(timeout=10_000)
        photograph(page, "link-lost")

        for number in range(30):
            smc.post(f"incidents/{case}/log/", text=f"Missed {number}")
        smc.post(f"incidents/{case}/log/5/correct/", text="Put right")
        last = smc.post(f"incidents/{case}/phase/", phase="ALERFA", reason="Pumps hold")["last_seq"]
        alert = rest("ats").post("alerts/", name="MISSED ALERT")
        link.up = True

        expect(page.locator("#link-lost")).to_be_hidden()
        expect(page.locator(".phase-plate")).to_contain_text("ALERFA")
        expect(page.locator("#banner")).to_contain_text("MISSED ALERT")
        expect(page.locator("#entry-5")).to_contain_text("Corrected by")
        assert numbers(page) == list(range(last, 0, -1))
        expect(page.locator("#log-box textarea")).to_have_value("Typed before the cut")
        expect(page.locator("#link")).to_have_attribute("data-state", "live")
        smc.post(f"alerts/{alert['id']}/dismiss/", reason="Test")


def test_a_screen_says_when_a_panel_is_behind(screen, rest, photograph):
    smc = rest("smc")
    case = smc.open_case(name="SLOW PANEL")
    page = screen("smc", f"/cases/{case}/")
    expect(page.locator("#behind")).to_be_hidden()
    page.route("**/header/", lambda route: route.abort())
    smc.post(f"incidents/{case}/phase/", phase="ALERFA", reason="Pumps hold")
    expect(page.locator("#entries")).to_contain_text("Pumps hold")
    expect(page.locator("#behind")).to_be_visible()
    photograph(page, "behind")
    page.unroute("**/header/")
    expect(page.locator(".phase-plate")).to_contain_text("ALERFA")
    expect(page.locator("#behind")).to_be_hidden()


def test_entries_typed_over_a_bad_link_are_logged_once_and_in_order(screen, rest):
    case = rest("smc").open_case(name="ECHO TEST")
    page = screen("smc", f"/cases/{case}/")
    page.route("**/log/new/", lambda route: (route.fetch(), route.abort()), times=1)  # its answer is lost
    page.keyboard.press("l")
    page.keyboard.type("one\ntwo\nthr")
    expect(page.locator("#entries")).to_contain_text("two")
    expect(page.locator("#log-box textarea")).to_have_value("thr")
    notes = rest("smc").get(f"incidents/{case}/log/?kind=note")["results"]
    assert [note["text"] for note in notes] == ["one", "two"]


def test_a_double_click_silences_one_alert_and_no_typed_field_is_lost(screen, rest):
    page, smc = screen("smc"), rest("smc")
    sheet.open_form(page, "New alert")
    sheet.fill(page, intentions="Beach her", description="TWO FORMS")
    page.locator("#sheet").get_by_role("link", name="Aeronautical").click()
    expect(page.locator("#sheet_pilot")).to_be_attached()
    expect(page.locator("#sheet_description")).to_have_value("TWO FORMS")
    sheet.send(page)
    second = smc.post("alerts/", name="SECOND")
    expect(page.locator("#banner")).to_contain_text("1 more")
    page.locator("#banner button").hover()
    page.evaluate("""() => new MutationObserver((changes, observer) => {
        observer.disconnect();
        const button = document.querySelector("#banner button");
        button.dispatchEvent(new MouseEvent("click", { bubbles: true, ...window.spot }));
    }).observe(document.getElementById("banner"), { childList: true })""")
    page.evaluate(
        "addEventListener('click', (e) => (window.spot ??= { clientX: e.clientX, clientY: e.clientY }))"
    )
    page.mouse.down(), page.mouse.up()
    expect(page.locator("#banner")).not_to_contain_text("1 more")
    page.wait_for_timeout(500)
    assert [alert["id"] for alert in smc.get("alerts/?state=new")["results"]] == [second["id"]]
    first = smc.get(f"alerts/{second['id'] - 1}/")
    assert first["particulars"]["remarks"] == "Master's intentions: Beach her"
    for alert in (first, second):
        smc.post(f"alerts/{alert['id']}/accept/")


def test_an_update_leaves_the_map_the_focus_and_the_form_alone(screen, rest):
    smc = rest("smc")
    case = smc.open_case(name="CALM TEST")
    page = screen("smc", f"/cases/{case}/")
    page.get_by_role("tab", name="Situation").click()
    sheet.open_form(page, "Add a position")
    expect(page.locator("#map")).to_contain_text("LKP")

    def pick():
        page.get_by_role("button", name="On the map").click()
        page.mouse.click(700, 300)
        expect(page.locator("#sheet .as-position output")).to_contain_text("NM from")
        return parse_position(page.input_value("#sheet_position"))

    before = pick()
    sheet.fill(page, source="Half typ")
    smc.post(f"incidents/{case}/positions/", position="37 S 50 W")
    alert = smc.post("alerts/", name="MEANWHILE")
    expect(page.locator("#situation")).to_contain_text("37°00.0'S")
    expect(page.locator("#banner")).to_contain_text("MEANWHILE")
    expect(page.locator("#sheet_source")).to_be_focused()
    expect(page.locator("#sheet_source")).to_have_value("Half typ")
    after = pick()
    smc.post(f"alerts/{alert['id']}/dismiss/", reason="Test")
    assert after.distance_nm(before) < 0.2  # a pixel is 0.13 NM, and the banner's height is not whole


def test_events_come_by_socket_and_stop_with_the_right_to_see(screen, rest):
    smc = rest("smc")
    case = smc.open_case(name="SOCKET TEST")
    unit = next(unit for unit in smc.get("units/")["results"] if unit["kind"] == "vessel")
    tasking = smc.post(f"incidents/{case}/taskings/", unit=unit["id"])
    page = screen("osc", "/cases/")
    listen = """path => new Promise(done => {
        window.heard = [];
        const socket = window.probe = new WebSocket(`ws://${location.host}${path}`);
        socket.onmessage = event => heard.push(JSON.parse(event.data));
        socket.onopen = () => done(true);
        socket.onclose = () => done(false);
    })"""
    assert not page.evaluate(listen, "/ws/live/?case=1")
    assert page.evaluate(listen, f"/ws/live/?case={case}")
    seq = smc.post(f"incidents/{case}/log/", text="Heard")["seq"]
    page.wait_for_function("() => heard.some(event => event.topic === 'case')")
    (told,) = [event for event in page.evaluate("heard") if event["topic"] == "case"]
    assert told == {"topic": "case", "seq": seq}  # the centre's words do not travel to a crew
    smc.post(f"incidents/{case}/taskings/{tasking['id']}/state/", state="released")
    page.wait_for_function("() => probe.readyState === WebSocket.CLOSED")


def test_with_redis_frozen_alerts_still_sound_and_jobs_resume(screen, rest, vigia):
    smc, page = rest("smc"), screen("chief")
    case, valkey = smc.open_case(name="NO REDIS"), vigia.pids["valkey"]
    os.kill(valkey, signal.SIGSTOP)
    try:
        alert = rest("ats").post("alerts/", name="WITHOUT REDIS")
        search = smc.post(f"incidents/{case}/first-searches/", search_object="PIW-1")
        expect(page.locator("#banner")).to_contain_text("WITHOUT REDIS")
        expect(page.locator("#failing")).to_contain_text("Redis")
    finally:
        os.kill(valkey, signal.SIGKILL)  # it comes back empty
    eventually(lambda: smc.get(f"incidents/{case}/first-searches/{search['id']}/")["state"] == "done")
    smc.post(f"alerts/{alert['id']}/dismiss/", reason="Test")
    expect(page.locator("#failing")).to_be_hidden()
    expect(page.locator("#link")).to_have_attribute("data-state", "live")
    vigia.wait_until_healthy()


def test_the_api_page_is_served_with_no_outside_file(screen, vigia):
    page, asked = screen("observer"), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs/")
    expect(page.locator(".opblock-summary-description").first).to_be_visible()
    assert [url for url in asked if not url.startswith((vigia.url, "data:"))] == []
