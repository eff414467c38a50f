"""Opens every page and form in Spanish at 1366×768, on a private demo with a record of every kind.

    python -m drills.screens [--only REGEX]

It fails on a script error, a breach of the content security policy, a failed request, sideways overflow,
a sentence left in English, a page's poor contrast in either theme, or a screen that nobody can open.
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import APIResponse, Browser, Request, Response

from sar.runtime.installation import connect_to
from scripts import translations
from tests.chromium import chromium
from tests.runtime.installation import Installation

USERS = ("chief", "admin", "doctor", "osc", "stranger")
# The API and its reference are in English. The others need an empty installation or a sign-in half done.
LEFT_OUT = re.compile(r"api/|setup/|sign-in/code/")

OVERFLOWING = """() => [...document.querySelectorAll("html, body *:not(.chart *, textarea)")]
  .filter((node) => node.scrollWidth > node.clientWidth + 1)
  .filter((node) => !node.parentElement || ["auto", "scroll"].includes(getComputedStyle(node).overflowX))
  .map((node) => node.id || node.className || node.tagName)"""
WORDS = """(root) => {
  const [walker, found] = [document.createTreeWalker(root, NodeFilter.SHOW_TEXT), []];
  while (walker.nextNode()) found.push(walker.currentNode);
  return found.filter((node) => !node.parentElement.closest("[lang=en]")).map((node) => node.data.trim());
}"""
FAINT = """async ([theme, within]) => {
  document.documentElement.dataset.theme = theme;
  const { violations } = await axe.run(within, { runOnly: ["color-contrast"], resultTypes: ["violations"] });
  return violations.flatMap(({ nodes }) => nodes.map(({ html }) => html.slice(0, 80)));
}"""
OPEN_IN_SHEET = "(url) => htmx.ajax('GET', url, { target: '#sheet' })"
SPOIL = """() => {
  const add = (tag, textContent) =>
    document.body.appendChild(Object.assign(document.createElement(tag), { textContent }));
  add("p", "New alert").style.width = "200vw";
  add("p", "Tenue").style.color = "#ddd";
  add("script", "1");
  setTimeout(() => null.x);
  fetch("/no-such-page/");
}"""


@cache
def english() -> set[str]:
    """The sentences that read differently in Spanish."""
    messages = [message for part in translations.PARTS for message in translations.load(part)]
    sentences = {message.id for message in messages if isinstance(message.id, str)}
    return sentences - {"", *(message.string for message in messages)}


class Screen:
    def __init__(self, browser: Browser, url: str, session: str | None) -> None:
        context = browser.new_context(
            base_url=url, locale="es-UY", viewport={"width": 1366, "height": 768}, reduced_motion="reduce"
        )
        context.set_default_timeout(120_000)
        context.add_cookies([{"name": "sessionid", "value": session, "url": url}] if session else [])
        self.page = page = context.new_page()
        self.errors: list[str] = []
        self.waiting: set[Request] = set()
        self.fetched: set[str] = set()
        page.on("pageerror", lambda error: self.errors.append(f"script error: {error}"))
        page.on("console", lambda said: self.hear(said.type, said.text))
        page.on("request", lambda request: self.waiting.add(request))
        page.on("requestfinished", lambda request: self.waiting.discard(request))
        page.on("requestfailed", lambda request: self.waiting.discard(request))
        page.on("response", self.note)

    def hear(self, level: str, text: str) -> None:
        if level == "error" and not text.startswith("Failed to load"):
            self.errors.append(f"{'policy' if 'Content Security' in text else 'script error'}: {text[:200]}")

    def note(self, response: Response) -> None:
        self.fetched.add(path := urlsplit(response.url).path)
        if response.status >= 400:
            self.errors.append(f"failed request: {response.status} {path}")

    def open(self, url: str) -> None:
        self.page.goto("about:blank")
        self.waiting.clear()
        self.page.goto(url)

    def settle(self) -> None:
        quiet = 0
        for _ in range(1200):
            self.page.wait_for_timeout(100)
            if (quiet := 0 if self.waiting else quiet + 1) == 3:
                return
        self.errors.append(f"never answered: {[request.url for request in self.waiting]}")

    def faults(self, within: str = "body", *, contrast: bool = True) -> list[str]:
        self.settle()
        page, words = self.page, self.page.eval_on_selector(within, WORDS)
        found = [f"overflow: {name}" for name in page.evaluate(OVERFLOWING)]
        found += [f"English: {text}" for text in english().intersection(words)]
        if contrast and not page.evaluate("'axe' in window"):
            page.evaluate(Axe().axe_script)
        for theme in ("night", "day") if contrast else ():
            found += [f"contrast by {theme}: {html}" for html in page.evaluate(FAINT, [theme, within])]
        found, self.errors = found + self.errors, []
        return found


def prepare() -> tuple[dict[str, bool], dict[str, str], str]:
    """Each route's address and whether it is a form; a session for each user; and the case's address."""
    from django.db import transaction
    from django.test import Client
    from django.utils import translation

    from alerts import actions as alerts
    from alerts.models import Feed
    from resources.actions import add_unit
    from sar.accounts import actions
    from sar.accounts.models import User
    from sar.nav.geodesy import Position
    from sar.outbox.models import Channel
    from tests.web.routes import address, make_records, routes

    users = {user.username: user for user in User.objects.all()}
    cast = SimpleNamespace(**users, officer=users["smc"], centre=users["smc"].centre)
    with transaction.atomic(), translation.override("es"):
        elsewhere = actions.add_centre(actor=cast.admin, name="RCC Ficticio", language="es")
        users["stranger"] = actions.add_user(
            actor=cast.admin, username="otro", role="chief", centre=elsewhere
        )
        unit = add_unit(
            actor=cast.officer, name="Lancha de prueba", kind="boat", speed_kt=20, crew=[cast.osc]
        )
        alert = alerts.report_alert(actor=cast.officer, nature="fire", position=Position(-35.5, -54.25))
        ids = make_records(alerts.accept(alert, actor=cast.officer).incident, cast, unit)
        # The workers are real here: the records' feed must not listen, nor their channel send.
        Feed.objects.update(enabled=False)
        Channel.objects.update(enabled=False)
    sessions = {}
    for name in USERS:
        (client := Client()).force_login(users[name])
        sessions[name] = client.session.session_key
    addresses = {
        address(route, ids): hasattr(view, "operation")
        for route, view in routes()
        if not LEFT_OUT.match(route)
    }
    return addresses, sessions, f"/cases/{ids['cases']}/"


def first_let_in(screens: list[Screen], url: str) -> tuple[Screen, APIResponse | None]:
    for screen in screens:
        answer = screen.page.request.get(url)
        if answer.status in (200, 405) and "sign-in/?next=" not in answer.url:
            return screen, answer
    return screens[0], None


def walk(screens: list[Screen], addresses: dict[str, bool], case: str) -> tuple[Counter[str], list[str]]:
    seen: Counter[str] = Counter()
    faults, panels = [], []
    forms: dict[Screen, list[str]] = {screen: [] for screen in screens}

    def check(kind: str, url: str, found: list[str]) -> None:
        seen[kind] += 1
        print(f"{url} ({kind})", *found or ["ok"], sep="\n  FAULT " if found else ": ", flush=True)
        faults.extend(found)

    for url, is_form in addresses.items():
        screen, answer = first_let_in(screens, url)
        if answer is None:
            check("unopened", url, ["no user can open it"])
        elif answer.status == 405 or "html" not in answer.headers["content-type"]:
            seen["not screens"] += 1
        elif "<html" not in answer.text():
            panels.append(url)
        elif is_form or "<html" not in screen.page.request.get(url, headers={"HX-Request": "true"}).text():
            forms[screen].append(url)
        else:
            screen.open(url)
            check("pages", url, screen.faults())
            for tab in screen.page.get_by_role("tab").all():
                tab.click()
                check("tabs", f"{url} {tab.inner_text()}", screen.faults(".panels"))
            if url == case:
                with screen.page.expect_response(f"**{case}log/?*"):
                    screen.page.fill("#log-filter [name=q]", "alerta")
                check("log searches", url, screen.faults("#log"))
            screen.page.goto("about:blank")
    for screen, urls in ((screen, urls) for screen, urls in forms.items() if urls):
        screen.open(urls[0])  # as a page of its own, one form stands for all
        check("pages", urls[0], screen.faults())
        screen.open(case if screen.page.request.get(case).ok else "/account/")
        screen.settle()
        for url in urls:
            screen.page.evaluate(OPEN_IN_SHEET, url)
            check("side sheets", url, screen.faults("#sheet", contrast=False))
        screen.page.goto("about:blank")
    for url in panels:
        shown = any(url in screen.fetched for screen in screens)
        check("panels", url, [] if shown else ["no page showed it"])
    return seen, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a pattern for addresses, such as '^/cases/'")
    only = re.compile(parser.parse_args().only)
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(Path(folder, "home"), demo=True) as demo,
    ):
        with connect_to(demo.home):
            addresses, sessions, case = prepare()
        with chromium() as browser:
            screens = [Screen(browser, demo.url, session) for session in (*sessions.values(), None)]
            # A page spoilt on purpose shows that each check can fail.
            screens[-1].open("/sign-in/")
            screens[-1].page.evaluate(SPOIL)
            caught = {fault.partition(":")[0] for fault in screens[-1].faults()}
            assert caught >= {
                "overflow",
                "English",
                "contrast by day",
                "policy",
                "script error",
                "failed request",
            }, caught
            chosen = {url: is_form for url, is_form in addresses.items() if only.search(url)}
            seen, faults = walk(screens, chosen, case)
    print(", ".join(f"{count} {kind}" for kind, count in seen.items()) + f". Faults: {len(faults)}.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
