"""Makes the guide's pictures, by working one case from its alert to the handover on a private demo.

python -m scripts.screenshots [--folder DIR] [LANGUAGE...]
"""

import argparse
import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page, expect

from tests.browser import sheet
from tests.chromium import chromium, sign_in
from tests.runtime.installation import Installation

PASSWORD = "vigia-demo"  # sar.demo has it too, but cannot be imported without Django
IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
PATIENCE_MS = 240_000  # the worker may still be compiling its kernels
LOCALES = {"en": "en-GB", "es": "es-UY"}
TYPED = {
    "en": {
        "description": "Engine-room fire, out of control. The crew is taking to the raft.",
        "entry": "The coast station confirms the position by radar.",
        "reason": "All four picked up from the raft, unhurt.",
        "lessons": "The raft's light made it visible from two miles.",
        "remarks": "Wind backing south-east after midnight.",
    },
    "es": {
        "description": "Incendio en máquinas, fuera de control. La tripulación pasa a la balsa.",
        "entry": "La estación costera confirma la posición por radar.",
        "reason": "Los cuatro fueron recogidos de la balsa, ilesos.",
        "lessons": "La luz de la balsa permitió verla a dos millas.",
        "remarks": "El viento rota al sureste después de medianoche.",
    },
}


class Desk:
    """A signed-in screen. It finds links by their address, which is the same in every language."""

    def __init__(self, browser: Browser, url: str, user: str, language: str, folder: Path) -> None:
        self.language, self.folder, self.typed = language, folder, TYPED[language]
        self.page: Page = browser.new_page(
            base_url=url,
            locale=LOCALES[language],
            viewport={"width": 1366, "height": 768},
            reduced_motion="reduce",
        )
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.goto("/")
        sign_in(self.page, user)
        self.page.wait_for_selector("#link[data-state=live]")

    def tab(self, panel: str) -> None:
        self.page.click(f"[aria-controls={panel}]")

    def open(self, ending: str, within: str = "main", **values: object) -> None:
        self.page.locator(f"{within} a[href$='{ending}']:visible").first.click()
        self.page.wait_for_function("() => document.activeElement.closest('#sheet')")
        sheet.fill(self.page, **values)

    def submit(self, ending: str, within: str = "main", **values: object) -> None:
        self.open(ending, within, **values)
        sheet.send(self.page)

    def photograph(self, name: str) -> None:
        self.page.click("#utc-clock")  # or the strip that asks for a click would show
        self.page.wait_for_timeout(4000)  # for the shoreline and the live panels
        self.page.wait_for_selector("#link[data-state=live]")
        picture = Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")
        path = self.folder / f"{name}-{self.language}.png"
        picture.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(path, optimize=True)
        print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


def take_the_alert(smc: Desk) -> None:
    smc.open(
        "/alerts/new/maritime/",
        ".bar",
        nature="fire",
        name="ALBATROS FICTICIO",
        craft_kind="fishing",
        persons_on_board=4,
        wind_from_deg=220,
        wind_kt=15,
        visibility_nm=10,
        error_nm=3,
        position="150/22 Cabo Santa María",
        description=smc.typed["description"],
    )
    smc.page.eval_on_selector("#sheet .body", "body => body.scrollTo(0, 0)")
    smc.photograph("alert")
    sheet.send(smc.page)
    smc.page.wait_for_selector("#inbox .new")
    smc.photograph("watch")
    smc.page.click("#banner .alarm button")
    smc.submit("/accept/", "#inbox article:has-text('ALBATROS')")
    smc.page.wait_for_selector("#checklist .step")
    smc.page.fill("#log-box textarea", smc.typed["entry"])
    smc.page.keyboard.press("Enter")
    smc.page.wait_for_selector("#map .heat path", state="attached")  # the first drift runs by itself
    smc.photograph("case")


def search(smc: Desk) -> None:
    smc.tab("units")
    smc.page.locator("#ranking").evaluate("section => section.scrollIntoView()")
    smc.photograph("units")
    smc.tab("plan")
    smc.submit("/plans/new/", "#plan")
    smc.page.wait_for_selector("#plan .assignment[data-shape]")
    smc.submit("/approve/", "#plan")
    smc.page.wait_for_selector("#plan-A a[href$='/searched/']", state="attached")
    smc.page.locator("#plan-A button.plain").first.click()
    smc.photograph("plan")


def report_and_close(smc: Desk, chief: Desk) -> None:
    smc.tab("messages")
    smc.open("/compose/sitrep/", "#messages")
    smc.photograph("sitrep")
    smc.page.click("#sheet footer .primary")
    smc.page.check("#sheet [name=lists]")
    sheet.send(smc.page)
    smc.tab("people")
    smc.submit("/persons/new/", "#people", count=4, state="landed")
    smc.submit("/close/", "#case-header", outcome="rescued", reason=smc.typed["reason"])
    smc.tab("records")
    smc.submit("/mission-report/write/", "#records", lessons=smc.typed["lessons"])
    chief.page.goto(smc.page.url)
    chief.submit("/mission-report/approve/", "#records")
    smc.page.wait_for_selector("#records .tag.ready")


def hand_over(smc: Desk, chief: Desk) -> None:
    smc.page.goto("/station/")
    smc.open("/handovers/new/", remarks=smc.typed["remarks"])
    smc.page.select_option("#sheet [name=relieving]", index=1)
    sheet.send(smc.page)
    smc.page.wait_for_url("**/handovers/*/")
    chief.page.goto(smc.page.url)
    chief.photograph("handover")
    chief.submit("/sign/")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=list(LOCALES))
    parser.add_argument("--folder", type=Path, default=IMAGES)
    args = parser.parse_args()
    expect.set_options(timeout=PATIENCE_MS)
    for language in args.languages:
        with (
            tempfile.TemporaryDirectory() as folder,
            Installation(Path(folder, "home"), demo=True) as demo,
            chromium("--disable-lcd-text") as browser,
        ):
            smc, chief = (Desk(browser, demo.url, user, language, args.folder) for user in ("smc", "chief"))
            chief.page.goto("about:blank")
            take_the_alert(smc)
            search(smc)
            report_and_close(smc, chief)
            hand_over(smc, chief)


if __name__ == "__main__":
    main()
