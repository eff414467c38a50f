"""What a device works out for itself, against pyproj and the centre."""

from itertools import pairwise

import pytest
from pyproj import Geod

from sar.nav.positions import parse_position
from tests.browser.device import PHONE

WGS84 = Geod(ellps="WGS84")


def test_the_device_lays_patterns_and_reads_positions_as_geodesy_and_the_centre_do(device):
    page = device(PHONE, service_workers="block").page
    page.goto("/scene/")

    def run(module, function, *values):
        script = (
            "([module, name, values]) => import(`/static/scene/${module}.js`).then(m => m[name](...values))"
        )
        return page.evaluate(script, [module, function, values])

    def legs(points):
        assert all(abs(point["lng"]) <= 180 for point in points)
        found = [WGS84.inv(a["lng"], a["lat"], b["lng"], b["lat"]) for a, b in pairwise(points)]
        return [course % 360 for course, _, _ in found], [metres / 1852 for _, _, metres in found]

    for lat, lng in [(-35.5, -54.25), (51, 179.99), (-17, -179.99), (0, 0), (10, 60)]:
        datum = {"lat": lat, "lng": lng}
        courses, lengths = legs(run("patterns", "expandingSquare", datum, 40, 1.5, 8))
        assert courses == pytest.approx([40, 130, 220, 310] * 2, abs=0.2)
        assert lengths == pytest.approx([1.5, 1.5, 3, 3, 4.5, 4.5, 6, 6], abs=0.001)
        courses, lengths = legs(run("patterns", "sectorSearch", datum, 40, 3))
        assert courses == pytest.approx([40, 160, 280, 280, 40, 160, 160, 280, 40], abs=0.2)
        assert lengths == pytest.approx([3] * 9, abs=0.001)

    # A fix a minute from minute 10 to 14, between contacts at 0 and 300. The clock jumps before the fourth.
    true = [minute * 60_000 for minute in range(10, 15)]
    for jump in (3_600_000, -3_600_000, -50 * 365 * 86_400_000, 120_000):
        read = true[:3] + [time + jump for time in true[3:]]
        assert run("clock", "retimed", read, jump, 0, 300 * 60_000) == true
    early = [time - 3_600_000 for time in true]
    assert run("clock", "retimed", early, -3_600_000, 0, 300 * 60_000) == true

    clear = ["35 14.2 S 054 08.9 W", "35°14,2'S 54°08,9'O", "0 30 s 179 59 e", "35 14 12 N 54 08 54 E"]
    for text in [*clear, "35-14.2N/054-08.9E", "-35.237, -54.148", "-0.500 179.999"]:
        read, centre = run("reading", "readPosition", text), parse_position(text)
        assert (read["lat"], read["lng"]) == pytest.approx((centre.latitude, centre.longitude), abs=1e-9), (
            text
        )
    unclear = [
        "35.14 S 54.08 W",
        "35 14.2 054 08.9",
        "35 61 S 054 08 W",
        "91 00 S 054 08 W",
        "35 14'2 S 54 08'9 W",
    ]
    for text in [*unclear, "-35 14 S 054 08 W", "35 14.2 30 S 54 08 10 W", "35.14 54.08", "35 14 S 181 00 W"]:
        assert run("reading", "readPosition", text) is None, text
