"""What some operations need before they can succeed: a state of the case, or values that agree.

Each is keyed by a pattern for the route. A step is a POST by the chief, whose new record then stands for its
kind. ``{kind}`` in a route or a value is the id of that record.
"""

import re
from typing import Any

from django.urls import resolve
from rest_framework.test import APIRequestFactory, force_authenticate

from tests.cast import PASSWORD

CASE = "incidents/{incidents}/"
_WITHDRAW = ("transfers/{transfers}/withdraw/", {})
_CLOSE = (f"{CASE}close/", {"reason": "Drill"})
_AIRCRAFT = ("units/", {"name": "Drill", "kind": "helicopter", "speed_kt": 100})

STEPS: dict[str, list[tuple[str, dict[str, Any]]]] = {
    r"^transfers/.*/(accept|acknowledge|decline)/": [
        _WITHDRAW,
        (f"{CASE}transfers/", {"centre": "{neighbour}"}),
    ],
    r"^incidents/{id}/transfers/": [_WITHDRAW],
    r"/(reopen|approvals)/": [_WITHDRAW, _CLOSE],
    r"/scene/(altitudes|calls|entries|exits)/": [_AIRCRAFT, (f"{CASE}taskings/", {"unit": "{units}"})],
    r"/scene/removals/": [(f"{CASE}scene/points/", {"kind": "entry", "name": "A", "position": "35 S 054 W"})],
    r"/taskings/alert/|^units/{id}/remove/": [_AIRCRAFT],
    r"/persons/{person_id}/(move|names)/": [(f"{CASE}persons/", {"count": 12, "state": "rescued"})],
    r"/skip/": [(f"{CASE}checklist/{{checklist}}/undo/", {})],
    r"/cancel/": [(f"{CASE}drift-runs/{{drift-runs}}/repeat/", {})],
    r"/next-round/": [(f"{CASE}communication-searches/", {"kind": "excom"})],
    r"/evaluations/": [("exercises/{exercises}/stop/", {})],
    r"^exercises/{id}/start/": [("exercises/{exercises}/stop/", {}), ("exercises/", {"title": "Drill"})],
}
VALUES: dict[str, dict[str, Any]] = {
    r"^channels/aftn/": {"sender": "ZZZZYCYX"},
    r"^channels/email/": {"sender": "rcc@example.org"},
    r"^channels/webhook/": {"secret": "a secret of at least 24 bytes"},
    r"^feeds/$": {"kind": "udp", "host": "", "port": 0},  # the drill puts in its own
    r"^me/": {"current_password": PASSWORD, "password": PASSWORD * 2},
    r"^roster/$": {"starts_at": "2030-01-01T00:00Z", "ends_at": "2030-01-01T12:00Z"},
    r"^waters/$": {"corners": "35 S 054 W\n35 S 055 W\n36 S 055 W"},
    r"/minimum-time/": {"back_kt": 10, "out_kt": 100, "casualty_speed_kt": 12, "distance_nm": 400},
    r"/deadlines/$": {"minutes": 10},
    r"^incidents/{id}/transfers/": {"name": "Drill"},
    r"/taskings/alert/": {"unit": "{units}"},
    r"/scene/areas/": {"spacing_nm": 1},
    r"/scene/removals/": {"place": "entry:A"},
    r"/worksheets/$": {"positions": "35 S 054 W", "start": "now", "until": "now", "on_land": True},
}


def _filled(values: dict[str, Any], ids: dict[str, Any]) -> dict[str, Any]:
    return {name: one.format_map(ids) if isinstance(one, str) else one for name, one in values.items()}


def lead_up_to(route: str, ids: dict[str, Any], chief: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """Takes the route's steps. Gives the ids as they then are, and the route's values."""
    ids = dict(ids)
    for path, body in next((steps for key, steps in STEPS.items() if re.search(key, route)), []):
        request = APIRequestFactory().post(f"/api/v1/{path.format_map(ids)}", _filled(body, ids), "json")
        force_authenticate(request, chief)
        match = resolve(request.path)
        answer = match.func(request, **match.kwargs)
        assert answer.status_code < 300, (path, answer.data)
        if answer.status_code == 201:
            ids[[word for word in path.split("/") if word in ids][-1]] = answer.data["id"]
    return ids, _filled(next((values for key, values in VALUES.items() if re.search(key, route)), {}), ids)
