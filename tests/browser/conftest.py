"""One real demo installation, with its workers, serves all the browser tests."""

import os
from functools import cache
from pathlib import Path
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from sar.demo import PASSWORD
from tests.browser.device import Device, PoorLink
from tests.browser.rest import Rest
from tests.chromium import chromium, sign_in
from tests.runtime.api import own_token
from tests.runtime.installation import Installation

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)

# Counts the looping sounds that are playing, since a test cannot listen.
EARS = """
window.sirens = 0;
for (const [method, step] of [["start", 1], ["stop", -1]]) {
  const original = AudioBufferSourceNode.prototype[method];
  AudioBufferSourceNode.prototype[method] = function (...values) {
    if (this.loop) window.sirens += step;
    return original.apply(this, values);
  };
}
"""


@pytest.fixture(scope="package")
def vigia(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("demo") / "home", demo=True) as installation:
        yield installation


@pytest.fixture(scope="package")
def rest(vigia):
    """``rest("smc")`` is a REST client of that demo user."""
    return cache(lambda user: Rest(vigia.url, own_token(vigia.url, user, PASSWORD)))


@pytest.fixture(scope="package")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def screen(browser, vigia):
    """``screen("smc")`` is a signed-in page. A script error or a breach of the policy fails the test."""
    contexts, errors = [], []

    def opened(user, path="/", *, locale="en-GB", size=(1366, 768), url=None, **options):
        viewport = {"width": size[0], "height": size[1]}
        options.setdefault("reduced_motion", "reduce")  # a flashing banner is dear to paint in software
        context = browser.new_context(base_url=url or vigia.url, locale=locale, viewport=viewport, **options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(EARS)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: "Content Security" in message.text and errors.append(message.text))
        page.goto(path)
        sign_in(page, user)
        expect(page.locator("#link")).to_have_attribute("data-state", "live")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def photograph():
    """Saves a screenshot into VIGIA_SCREENSHOTS, where that is set."""

    def save(page, name):
        if folder := os.environ.get("VIGIA_SCREENSHOTS"):
            page.wait_for_timeout(1200)
            page.screenshot(path=Path(folder, f"{name}.png"))

    return save


@pytest.fixture
def device(browser, vigia):
    made = []
    with PoorLink(vigia.port) as link:
        yield lambda size, **options: made.append(Device(browser, link, size, **options)) or made[-1]
        for one in made:
            one.context.close()
    assert not [error for one in made for error in one.errors]


@pytest.fixture
def case(rest):
    """A case's address. Nothing of it is left standing on the other tests' screens."""
    smc = rest("smc")
    url = f"incidents/{smc.open_case(name=f'SCENE {uuid4().hex[:8]}', colours='Orange hull')}/"
    yield url
    rest("chief").post(f"{url}close/", reason="Tested")
    for report in smc.get(f"{url}scene-reports/")["results"]:
        if report["unseen"]:
            smc.post(f"{url}scene-reports/{report['id']}/seen/")
