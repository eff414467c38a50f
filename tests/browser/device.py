"""A tablet or a phone with the on-scene app, on a link that comes and goes."""

import socket
from contextlib import suppress
from itertools import count

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.link import Link
from tests.chromium import sign_in

TABLET, PHONE = (800, 1280), (360, 740)

FILL = """values => {
  const { elements } = document.querySelector("dialog[open] form");
  for (const [name, value] of Object.entries(values)) {
    elements[name].value = value;
    elements[name].dispatchEvent(new Event("input", { bubbles: true }));
  }
}"""
# Only faults are wanted in full, which spares most of axe's time.
AXE = {"resultTypes": ["violations"]}
# A theme changes nothing but colours.
AXE_BY_THEME = {"night": AXE | {"runOnly": ["color-contrast", "link-in-text-block"]}, "day": AXE}


class PoorLink(Link):
    """Refuses everything while it is down, and breaks off every thirteenth reply to a report."""

    def __init__(self, port):
        self.receipts, self.dropped = count(), 0
        super().__init__(port)

    def relay(self, source, sink, _passes):
        with suppress(OSError):
            while (data := source.recv(65536)) and self.up:
                if b'"received_at":' in data and next(self.receipts) % 13 == 0:
                    self.dropped += 1
                    sink.sendall(data[:-10])
                    break
                sink.sendall(data)
        for end in (source, sink):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)


class Device:
    def __init__(self, browser, link, size, **options):
        self.link, self.errors = link, []
        self.context = browser.new_context(
            base_url=link.url,
            viewport={"width": size[0], "height": size[1]},
            has_touch=True,
            geolocation={"latitude": -35.6, "longitude": -54.25},
            permissions=["geolocation"],
            **{"locale": "en-GB"} | options,
        )
        self.page = self.tab()

    def tab(self):
        page = self.context.new_page()
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("console", lambda said: "Content Security" in said.text and self.errors.append(said.text))
        return page

    def connect(self, up):
        self.link.up = up
        self.context.set_offline(not up)

    def sign_in(self, user):
        self.page.goto("/sign-in/")
        sign_in(self.page, user)
        expect(self.page.locator("#top")).to_have_attribute("data-link", "live")

    def wait_until_stored(self):
        expect(self.page.locator("#map-kept")).to_have_text("The map of the area is stored on this device.")

    def report(self, kind, /, photo=None, about=None, **values):
        self.page.click(f"[data-open={kind}]" + (f"[data-unit='{about['id']}']" if about else ""))
        self.page.evaluate(FILL, values)
        if photo:
            self.page.set_input_files(
                f"#{kind}-photo", {"name": "a.png", "mimeType": "image/png", "buffer": photo}
            )
        self.page.click("dialog[open] .primary")
        expect(self.page.locator("dialog[open]")).to_have_count(0)

    def check_accessibility(self):
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(Axe().axe_script)
        for theme, rules in AXE_BY_THEME.items():
            self.page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
            assert not self.page.evaluate("options => axe.run(options).then(all => all.violations)", rules)
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def task_crew(smc, case):
    unit = next(unit for unit in smc.get("units/")["results"] if unit["name"] == "Patrullero Ficticio 1")
    return smc.post(f"{case}taskings/", unit=unit["id"], instructions="Look for the raft")
