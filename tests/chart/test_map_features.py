"""The shoreline and the overlays, in Chromium."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from sar.chart import CREDIT
from tests.chart.scenes import collection, feature, point, search
from tests.chart.site import look, show, under, view

DAY_LAND, NIGHT_LAND = (0xF1, 0xEA, 0xD6), (0x25, 0x2C, 0x2D)


def colours(page):
    """Those of the base map, in the middle of the view."""
    expect(page.locator(".chart-shoreline canvas:not(.leaflet-tile-loaded)")).to_have_count(0, timeout=15_000)
    page.evaluate("chart.leaflet.getPane('graticule').hidden = true")
    picture = Image.open(io.BytesIO(page.screenshot(clip={"x": 350, "y": 250, "width": 100, "height": 100})))
    return {colour for _, colour in picture.convert("RGB").getcolors(10_000)}


# Corners of pieces far inland: Chukotka at 180°, Antarctica at 180° and 0°, and Mongolia.
@pytest.mark.parametrize("at", [(66.513, 180, 11), (-84.9, 0, 7), (-85, 180, 12), (40.98, 90, 4)])
def test_land_has_no_seams(open_map, at):
    assert colours(open_map(at)) == {DAY_LAND}


def test_an_enclosed_sea_is_not_painted_as_land(open_map):
    (caspian,) = colours(open_map((42, 50.5, 8)))
    assert {caspian} == colours(open_map((-40, -40, 8))) != {DAY_LAND}


def test_the_map_carries_the_same_credit_as_paper(open_map):
    expect(open_map().locator(".chart-credits")).to_have_text(str(CREDIT))


def test_the_theme_is_followed_live(open_map):
    page = open_map((-32, -56, 9))
    assert colours(page) == {DAY_LAND}
    page.evaluate("document.documentElement.dataset.theme = 'night'")
    assert colours(page) == {NIGHT_LAND}


def test_missing_shoreline_is_announced_and_fetched_again(open_map):
    def fail_and_hurry(page):
        page.route("**/shoreline/**", lambda route: route.fulfill(status=503))
        page.evaluate("{ const wait = setTimeout; window.setTimeout = (then, ms) => wait(then, ms / 10); } 0")

    page = open_map((-32, -56, 9), fail_and_hurry)
    expect(page.get_by_text("Part of the shoreline is missing")).to_be_visible()
    page.unroute("**/shoreline/**")
    assert colours(page) == {DAY_LAND}
    expect(page.get_by_text("Part of the shoreline is missing")).to_have_count(0)


def test_an_update_moves_nothing_and_keeps_the_popup_current(open_map):
    page = open_map((-35, -54, 9))
    show(page, "cases", point(-35, -54, role="case", phase="ALERFA", label="One", lines=["Overdue"]))
    page.locator(".chart-role-case").click()
    before = view(page)

    show(page, "plan", *search(10, 10))
    expect(page.locator(".chart-popup")).to_contain_text("Overdue")
    show(page, "cases", point(-34.35, -54, role="case", phase="DETRESFA", label="One", lines=["Sinking"] * 9))
    expect(page.locator(".chart-popup")).to_contain_text("Sinking")
    expect(page.locator(".chart-role-case b")).to_have_text("D")
    page.wait_for_timeout(300)  # as long as a pan would take
    assert view(page) == before

    show(page, "cases")
    expect(page.locator(".chart-popup, .chart-role-case")).to_have_count(0)


@pytest.mark.parametrize(
    ("url", "links"), [("/cases/1/", 1), ("javascript:void 0", 0), ("//example.invalid/", 0)]
)
def test_text_stays_text_and_links_stay_on_the_site(open_map, url, links):
    text = "<img src=x>&amp;"
    region = feature("Polygon", [[[-55, -36], [-53, -36], [-53, -35.2], [-55, -36]]], label=text)
    page = open_map(
        (-35, -54, 8), regions=collection(region), places=[{"name": text, "latitude": -34, "longitude": -55}]
    )
    show(
        page, "a", point(-35, -54, role="unit", kind=text, phase=text, label=text, lines=["x", text], url=url)
    )
    page.locator(".chart-role-unit").click()

    expect(page.locator(".chart-label")).to_have_text([text] * 3)
    expect(page.locator(".chart-popup p")).to_have_text([text, "x", text])
    expect(page.locator("#map img")).to_have_count(0)
    expect(page.locator(".chart-popup a")).to_have_count(links)


def test_a_search_across_180_is_framed_and_shows_on_every_copy_of_the_world(open_map):
    page = open_map()
    show(page, "plan", *search(-17.3, 179.95), point(0, 0, role="unit", fit=False))
    page.get_by_role("button", name="Frame everything").click()
    latitude, longitude, zoom = view(page)
    assert (latitude, longitude % 360, zoom) == pytest.approx((-17.23, 179.94, 10), abs=0.05)

    for turns in (0, -1, 2):
        look(page, latitude, longitude + 360 * turns, zoom)
        for label in ("Datum 1630Z", "LKP 1430Z", "Patrol Example", "Area A"):
            expect(page.get_by_text(label)).to_be_in_viewport()
            expect(page.get_by_text(label)).to_be_visible()
        # 20 NM at this latitude and zoom, where a pixel is 146 m.
        assert page.locator("path.chart-role-area").bounding_box()["width"] == pytest.approx(254, abs=10)


def test_fit_takes_named_overlays_a_lone_point_or_home(open_map):
    page = open_map(home=[170, -20, -170, -10])
    show(page, "a", point(-35, -54, role="datum"))
    show(page, "b", point(40, 10, role="datum"))
    page.evaluate("chart.fit(['a'])")
    assert view(page) == pytest.approx([-35, -54, 9], abs=0.01)
    page.evaluate("chart.fit(['none'])")
    assert view(page) == pytest.approx([-15, 180, 5], abs=0.1)


def test_a_map_framed_while_hidden_is_right_once_shown_and_follows_its_size(open_map):
    page = open_map()
    page.evaluate("document.body.hidden = true")
    show(page, "plan", *search(-35, -54))
    page.evaluate("chart.fit(); document.body.hidden = false")
    expect(page.locator(".chart-scale")).to_have_text("5 NM")

    page.evaluate("document.body.style.width = '500px'")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    assert page.evaluate("chart.leaflet.getSize().x") == 500
    assert view(page)[1] == pytest.approx(-54.01, abs=0.05)


@pytest.mark.parametrize(("above", "below"), [(45, 0), (0, 60), (45, 60)])
def test_a_bar_that_comes_or_goes_does_not_move_the_sea_under_the_pointer(open_map, above, below):
    page = open_map((-35, -54, 9))

    def bars(above, below):
        style = {"boxSizing": "border-box", "padding": f"{above}px 0 {below}px"}
        page.evaluate("style => void Object.assign(document.body.style, style)", style)
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        assert page.evaluate("chart.leaflet.getSize().y") == 600 - above - below

    for heights in ((above, below), (0, 0)):
        page.evaluate("void (window.picked = chart.pick())")
        bars(*heights)
        page.mouse.click(300, 200)
        picked = page.evaluate("picked")
        assert (picked["longitude"], picked["latitude"]) == pytest.approx(under(-35, -54, 9, 300, 200))

    show(page, "a", point(-30, -50, role="datum"))
    page.evaluate("chart.fit()")
    bars(above, below)
    assert view(page)[:2] == pytest.approx([-30, -50], abs=0.005)


def test_the_whole_world_in_a_taller_window_stays_still(open_map):
    page = open_map((60, 0, 1))
    page.wait_for_timeout(600)
    before = view(page)
    page.wait_for_timeout(300)
    assert view(page) == before


def test_distress_lies_on_top_of_lesser_phases(open_map):
    page = open_map((-35, -54, 5))
    show(page, "cases", point(-35, -54, role="case", phase="DETRESFA", label="Grave"))
    show(page, "alerts", point(-35.01, -54, role="alert", phase="ALERFA", label="Lesser"))
    page.mouse.click(400, 300)
    expect(page.locator(".chart-popup")).to_have_text("Grave")
