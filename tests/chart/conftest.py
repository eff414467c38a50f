import pytest

from tests.chart import site
from tests.chromium import chromium


@pytest.fixture(scope="module")
def map_tab():
    """One tab serves a module's tests, since a new one costs more than most of them."""
    with site.serving() as url, chromium() as browser:
        page, errors = browser.new_page(viewport={"width": 800, "height": 600}, has_touch=True), []
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: "Content Security" in message.text and errors.append(message.text))
        yield page, url, errors


@pytest.fixture
def open_map(map_tab):
    """Opens an 800 by 600 map as `chart`. A script error or a breach of the policy fails the test."""
    page, url, errors = map_tab
    errors.clear()

    def open_map(view=None, before=lambda page: None, **config):
        page.goto(url)
        before(page)
        page.evaluate(site.CREATE, [{"home": [-59, -38, -50, -33], **config}, view])
        return page

    yield open_map
    page.unroute_all()
    page.evaluate("localStorage.clear()")
    assert not errors
