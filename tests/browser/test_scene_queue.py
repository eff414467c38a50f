"""Reports made on a device arrive, whatever becomes of its link or its session."""

import io
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.device import PHONE, TABLET, task_crew

# Works the real form, far faster than Playwright's own clicks. It answers with the true time of each report.
MANY_REPORTS = """async ([first, last]) => {
  const times = [];
  for (let number = first; number < last; number++) {
    document.querySelector("[data-open=text]").click();
    const form = document.querySelector("dialog[open] form");
    form.elements.text.value = `Report ${number}`;
    times.push(performance.timeOrigin + performance.now());
    form.requestSubmit();
    while (form.querySelector(".primary").disabled) await new Promise((next) => setTimeout(next, 2));
  }
  return times;
}"""


FAST_CLOCK = "{ const now = Date.now; Date.now = () => now() + 3 * 3600e3; }"


def texts(smc, case, start):
    entries = smc.get(f"{case}log/")["results"]
    return [entry for entry in entries if entry["wordings"].get("en", entry["text"]).startswith(start)]


@pytest.mark.parametrize("size", [TABLET, PHONE], ids=["tablet", "phone"])
def test_fifty_reports_made_with_no_link_arrive_once_and_in_order(device, rest, case, size, photograph):
    """The tablet has a signed-in crew. The phone has a link, and a clock that is three hours fast."""
    smc, ours = rest("smc"), device(size)
    page, tasking = ours.page, task_crew(smc, case)
    if size == TABLET:
        ours.sign_in("osc")
    else:
        ours.context.add_init_script(FAST_CLOCK)
        page.goto(smc.post(f"{case}taskings/{tasking['id']}/scene-links/")["url"])
        expect(page.locator("#clock")).to_contain_text("180 min")
    ours.wait_until_stored()
    ours.connect(False)
    page.reload()
    expect(page.locator("#top")).to_have_attribute("data-link", "lost")
    expect(page.locator("#task")).to_contain_text("Look for the raft")
    expect(page.locator("#age")).to_contain_text("Updated")
    page.click("#show-map")
    expect(page.locator(".chart-shoreline .leaflet-tile-loaded").first).to_be_attached()

    photo = io.BytesIO()
    Image.new("RGB", (1600, 1200), "orange").save(photo, "PNG", compress_level=1)
    ours.report("text", photo.getvalue(), text="With a photo")
    made = page.evaluate(MANY_REPORTS, [0, 25])
    # As a faulty release might send it.
    page.evaluate("import('/static/scene/outbox.js').then(box => box.report('buoy', {position: 'nowhere'}))")
    second = ours.tab()
    second.goto("/scene/")
    expect(second.locator("#report")).to_be_visible()
    made += second.evaluate(MANY_REPORTS, [25, 50])
    page.reload()
    expect(page.locator("#waiting")).to_have_text("Unsent: 53")
    photograph(page, f"scene-offline-{size[0]}")

    ours.connect(True)
    expect(page.locator("#waiting")).to_have_text("All sent", timeout=90_000)
    entries = texts(smc, case, "Report ")
    kept = entries.pop(25)
    assert [entry["text"] for entry in entries] == [f"Report {number}" for number in range(50)]
    assert "nowhere" in kept["text"] and ours.link.dropped >= 4
    assert {entry["author_name"] for entry in entries} == {"Patrullero Ficticio 1"}
    times = [datetime.fromisoformat(entry["occurred_at"]) for entry in entries]
    assert all(earlier < later for earlier, later in pairwise(times))
    for logged, true_ms in zip(times, made, strict=True):
        assert abs(logged - datetime.fromtimestamp(true_ms / 1000, UTC)) < timedelta(seconds=2.5)
    assert times[-1] < datetime.fromisoformat(entries[0]["entered_at"]) + timedelta(seconds=1)
    (attached,) = texts(smc, case, "Photo from")
    assert attached["seq"] > entries[-1]["seq"]
    if size == PHONE:
        ours.check_accessibility()


def test_reports_outlast_a_session_and_belong_to_whoever_made_them(device, rest, case):
    smc, ours = rest("smc"), device(PHONE)
    page = ours.page
    task_crew(smc, case)
    ours.sign_in("osc")
    ours.wait_until_stored()
    ours.context.clear_cookies(name="sessionid")
    ours.report("text", text="Mine alone")
    expect(page.locator("#signed-out")).to_be_visible()
    ours.sign_in("aco")
    ours.report("check_in")  # the queue has been through once when this is sent
    expect(page.locator("#queue .applied")).to_have_count(1)
    assert "Mine alone" not in page.content() and "Look for the raft" not in page.content()
    assert not texts(smc, case, "Mine alone")
    ours.sign_in("osc")
    expect(page.locator("#queue .applied")).to_contain_text("Mine alone")
    assert len(texts(smc, case, "Mine alone")) == 1

    ours.context.route("**/scene/picture/*", lambda route: route.abort())
    ours.report("text", text="With no picture")
    expect(page.locator("#top")).to_have_attribute("data-link", "lost")
    expect(page.locator("#queue .applied").first).to_contain_text("With no picture")
    ours.context.unroute("**/scene/picture/*")

    ours.connect(False)
    ours.report("text", text="Never sent")
    page.click("#sign-out")
    expect(page.locator("#unsent")).to_contain_text("not been sent: 1")
    page.click("#erase")
    expect(page.locator("#no-picture")).to_be_visible()
    stored = (
        "import('/static/scene/store.js').then(s => Promise.all(['picture', 'reports', 'fixes'].map(s.all)))"
    )
    assert page.evaluate(stored) == [[], [], []]
    ours.connect(True)
    expect(page.locator("#signed-out")).to_be_visible()

    # Another language is another release, and so takes the way that an upgrade does.
    before = page.evaluate("caches.keys()")
    page.click("[data-language=es]")
    expect(page.locator("#sign-out")).to_have_text("Salir")
    assert not {name for name in before if "app" in name} & set(page.evaluate("caches.keys()"))
