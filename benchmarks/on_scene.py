"""Counts the bytes that the on-scene app puts on the wire, headers included, with Chromium and the demo.

python -m benchmarks.on_scene
"""

import socket
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, expect

from tests.browser.link import Link
from tests.browser.rest import Rest
from tests.chromium import chromium
from tests.runtime.installation import Installation, eventually

QUIET_MS = 2000
PUT_OFF_POLL = "import('/static/scene/sync.js').then(({ sync }) => sync())"


class Meter(Link):
    """Keeps every piece that passes, either way."""

    def __init__(self, port: int) -> None:
        self.pieces: list[bytes] = []
        super().__init__(port)

    def relay(self, source: socket.socket, sink: socket.socket, _passes: Any) -> None:
        with suppress(OSError):
            while data := source.recv(65536):
                self.pieces.append(data)
                sink.sendall(data)
            sink.shutdown(socket.SHUT_RDWR)


def show(what: str, pieces: list[bytes]) -> None:
    requests = sum(piece.startswith(b"GET ") for piece in pieces)
    print(f"{what:<48}{sum(map(len, pieces)) / 1000:8.2f} kB, requests: {requests}")


def settle(page: Page, meter: Meter) -> None:
    """Until every request has its answer and nothing more passes, however slow the server is."""
    seen = None
    while seen != len(meter.pieces) or (seen and meter.pieces[-1].startswith(b"GET ")):
        seen = len(meter.pieces)
        page.wait_for_timeout(QUIET_MS)


def coordinators_changes(smc: Rest, case: str, own: int) -> Iterator[tuple[str, Callable[[], object]]]:
    """Makes the unit both OSC and ACO of three more ships and four aircraft, each with an area."""
    others = []
    for number, kind in enumerate(["vessel"] * 3 + ["helicopter"] * 4):
        unit = smc.post("units/", name=f"Benchmark {number}", kind=kind, speed_kt=20)
        others.append(other := smc.post(f"{case}taskings/", unit=unit["id"])["id"])
        area = {"length_nm": 10, "width_nm": 4, "course_deg": 0, "spacing_nm": 1}
        smc.post(f"{case}scene/areas/", tasking=other, position=f"35 {10 + 5 * number} S 055 00 W", **area)
        smc.post(f"{case}taskings/{other}/state/", state="on_scene")
        smc.post(f"{case}taskings/{other}/check-in/", position=f"35 {10 + 5 * number}.3 S 055 0{number}.7 W")
        if kind == "helicopter":
            entry = {"altitude_ft": 500 * number, "qnh_hpa": 1013, "endurance_min": 20 * number, "persons": 4}
            smc.post(f"{case}scene/entries/", tasking=other, **entry)
    for role in ("osc", "aco"):
        smc.post(f"{case}designations/", role=role, tasking=own)
    last = others[-1]
    yield from {
        "OSC and ACO, a unit's state": lambda: smc.post(
            f"{case}taskings/{others[0]}/state/", state="returning"
        ),
        "OSC and ACO, a unit's position": lambda: smc.post(
            f"{case}taskings/{last}/check-in/", position="35 41.2 S 055 03.4 W"
        ),
        "OSC and ACO, an altitude": lambda: smc.post(
            f"{case}scene/altitudes/", tasking=last, assigned_ft=3500
        ),
        "OSC and ACO, the QNH": lambda: smc.post(f"{case}scene/air-plan/", qnh_hpa=1012),
        "OSC and ACO, an entry report": lambda: smc.post(f"{case}scene/entries/", tasking=last, **entry),
    }.items()


def measure(vigia: Installation) -> None:
    smc = Rest(vigia.url, vigia.token("smc"))
    case = f"incidents/{smc.open_case(name='BENCHMARK', position='35 05 S 055 00 W')}/"
    tasking = smc.post(f"{case}taskings/passing-ship/", name="PASSER BY", speed_kt=12)
    search = smc.post(f"{case}first-searches/", search_object="PIW-1", leg_count=40)
    eventually(lambda: smc.get(f"{case}first-searches/")["results"][0]["state"] == "done")
    smc.post(f"{case}first-searches/{search['id']}/assign/", unit=tasking["unit"])
    sortie = f"{case}taskings/{tasking['id']}/"
    changes = {
        "Update, nothing that the unit sees": lambda: smc.post(f"{case}log/", text="Noted"),
        "Update, its state": lambda: smc.post(f"{sortie}state/", state="on_scene"),
        "Update, new instructions": lambda: smc.post(
            f"{case}taskings/", unit=tasking["unit"], instructions="Keep a lookout for an orange raft."
        ),
    }
    coordinating = coordinators_changes(smc, case, tasking["id"])
    with Meter(vigia.port) as meter, chromium() as browser:
        page = browser.new_page(locale="es-UY")
        page.goto(meter.url + smc.post(f"{sortie}scene-links/")["url"])
        stored = page.get_attribute("#map-kept", "data-kept") or ""
        expect(page.locator("#map-kept")).to_have_text(stored, timeout=120_000)
        first_of_map = next(
            n for n, data in enumerate(meter.pieces) if data.startswith(b"GET /static/leaflet/")
        )
        show("First load, installed, before the map", meter.pieces[:first_of_map])
        show("The map and the shoreline round the task", meter.pieces[first_of_map:])
        for what, change in chain(changes.items(), coordinating):
            page.evaluate(PUT_OFF_POLL)
            settle(page, meter)
            meter.pieces.clear()
            with page.expect_response("**/picture/*"):
                change()
            settle(page, meter)
            show(what, meter.pieces)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder, "home"), demo=True) as demo:
        measure(demo)
