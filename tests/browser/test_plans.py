"""From an accepted alert to the second search plan, on the real worker."""

from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.browser.sheet import submit
from tests.runtime.installation import eventually

KERNELS_MS = 240_000  # the worker may still be compiling them


def test_a_plan_is_approved_fails_and_is_followed_by_another(screen, rest, photograph):
    smc = rest("smc")
    # Where it is 07:00, so that the whole day lies ahead. There is no land at 58 S on these meridians.
    longitude = ((7 - datetime.now(UTC).hour) * 15 + 180) % 360 - 180
    place = f"{abs(longitude):03d} {'W' if longitude < 0 else 'E'}"
    case = smc.open_case(
        name="PLAN FICTICIO",
        nature="sinking",
        position=f"58 S {place}",
        error_nm=8,
        wind_from_deg=270,
        wind_kt=12,
    )
    for number in (1, 2, 3):
        smc.post(
            f"incidents/{case}/taskings/passing-ship/",
            name=f"Mercante Ficticio {number}",
            speed_kt=14,
            position=f"57 5{number} S {place}",
        )

    page = screen("smc", f"/cases/{case}/")
    page.get_by_role("tab", name="Plan").click()
    submit(page, "Plan a search", "#plan")
    first = page.locator("#plan-A")
    expect(first.locator(".assignment[data-shape]")).to_have_count(3, timeout=KERNELS_MS)
    first.get_by_role("button", name="Show on the map").click()
    photograph(page, "plan")

    first.locator(".assignment summary").first.click()
    box = eventually(page.locator(".plan-move").bounding_box)  # it has none in the midst of a redraw
    page.mouse.move(box["x"] + 15, box["y"] + 15)
    page.mouse.down()
    page.mouse.move(box["x"] + 55, box["y"] + 35, steps=4)
    page.mouse.up()
    expect(first).to_contain_text("Changed by hand")
    photograph(page, "plan-moved")

    submit(page, "Approve and task", "#plan")
    expect(first).to_contain_text("Approved")
    outline = page.locator("#map .heat path").first
    before = outline.get_attribute("d")
    submit(page, "Record a failed search", "#plan")
    expect(page.locator("#plan")).to_contain_text("The map is lowered")
    expect(outline).not_to_have_attribute("d", before)

    submit(page, "Plan a search", "#plan")
    expect(page.locator("#plan-B")).to_contain_text("Cumulative POS")
    expect(page.locator("#plan-B")).to_contain_text("B-3")
    photograph(page, "plan-next")
