"""A planner's drift, on the real worker."""

from playwright.sync_api import expect

from tests.browser.sheet import fill, open_form, send, submit
from tests.runtime.installation import eventually


def assert_figures_fit(run):
    """Measured in one step, since the panel may be redrawn at any moment."""
    margins = """run => [...run.querySelectorAll(".cloud-figures dd")].filter(dd => dd.offsetWidth)
        .map(dd => run.getBoundingClientRect().right - dd.getBoundingClientRect().right)"""
    assert min(eventually(lambda: run.evaluate(margins))) >= 0


def test_the_map_goes_to_the_first_position_of_a_case_that_had_none(screen, rest):
    smc = rest("smc")
    case = smc.open_case(name="SIN RUMBO FICTICIO", position=None)
    page = screen("smc", f"/cases/{case}/")
    expect(page.locator("#map path.chart-role-region").first).to_be_attached()
    smc.post(f"incidents/{case}/positions/", position="40 S 100 E")  # an ocean away from the region
    expect(page.locator("#map").get_by_text("LKP")).to_be_in_viewport()
    rest("chief").post(f"incidents/{case}/close/", reason="Tested")


def test_from_two_clicks_to_another_hypothesis(screen, rest, photograph):
    smc = rest("smc")
    case = smc.open_case(
        name="DERIVA FICTICIA", nature="sinking", position="40 S 040 W", wind_from_deg=270, wind_kt=20
    )
    page = screen("smc", f"/cases/{case}/")
    page.get_by_role("tab", name="Plan").click()
    shown, slider = page.locator("#plan .run[data-shown]"), page.locator("#drift-bar [type=range]")

    def latest_run_is_shown():
        number = smc.get(f"incidents/{case}/drift-runs/")["results"][0]["number"]
        expect(shown.locator("header b")).to_have_text(f"Drift {number}")

    submit(page, "Run the drift", "#plan")
    latest_run_is_shown()
    expect(page.locator("#map .heat path")).to_have_count(2)
    expect(shown).to_contain_text("the IAMSAR wind current was used")

    position = shown.locator("[data-figure=position]")
    at_first = position.inner_text()
    slider.fill(str(int(slider.get_attribute("max")) - 12))
    expect(position).not_to_have_text(at_first)
    expect(position).to_contain_text("039°")  # a westerly carries it east of 40°W
    chosen_time = page.locator("#drift-bar [data-figure=time]").inner_text()

    open_form(page, "Add a scenario", "#plan")
    page.get_by_role("link", name="Somewhere in an area").click()
    fill(page, corners="40 S 040 W\n40 10 S 040 W\n40 10 S 040 10 W", weight="0,5")
    page.fill("#sheet [type=search]", "kayak")
    page.locator("#sheet .found button").first.click()
    send(page)
    latest_run_is_shown()
    expect(shown).to_contain_text("Sea kayak")
    expect(page.locator("#drift-bar [data-figure=time]")).to_have_text(chosen_time)

    shown.get_by_text("Inputs and export").click()
    with page.expect_download() as download:
        shown.get_by_role("link", name="KML").click()
    assert f"T{chosen_time[2:7]}.kml" in download.value.suggested_filename
    shown.get_by_role("button", name="Repeat exactly").click()
    expect(page.locator("#drift .run:visible").last).to_contain_text("Identical to")

    assert_figures_fit(shown)

    open_form(page, "Work out a datum", "#plan")
    understood = page.locator("#sheet .list-box:has([name=wind]) output")
    expect(understood).to_contain_text("from 270° at 20 kt")
    fill(page, wind="220/18/25")
    expect(understood).to_contain_text("without gusts")
    fill(page, wind="220/18")
    expect(understood).to_have_text("The whole period: from 220° at 18 kt")
    photograph(page, "worksheet-form")
    send(page)
    expect(page.locator("#map .chart-mark").filter(has_text="Left datum")).to_have_count(1)
    photograph(page, "drift")

    tablet = screen("smc", f"/cases/{case}/", locale="es-UY", size=(1024, 768), has_touch=True)
    tablet.get_by_role("tab", name="Plan").click()
    assert_figures_fit(tablet.locator("#plan .run[data-shown]"))
    photograph(tablet, "drift-tablet")
