"""The patrol vessel is the OSC and the aeroplane the ACO. Both report from their tablets."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from incidents.actions import designate
from planning.search.tracks import Fix
from sar.accounts.models import User
from sar.nav.geodesy import Position
from scene import crews
from scene.actions.positions import share_positions
from scene.actions.reports import receive

STEP = 90


def create(users: dict[str, User]) -> None:
    crew = crews.Crew(users["osc"], crews.offered(users["osc"])[0])
    here, now = Position(-35.1, -55.75), timezone.now()
    share_positions(crew, [Fix(now - timedelta(minutes=1), here.moved(290, 0.25)), Fix(now, here)])
    receive(crew, key="demo", kind="text", values={"text": "Vigías apostados y bote de rescate listo."})
    _coordinate(users["smc"], crew, crews.Crew(users["aco"], crews.offered(users["aco"])[0]))


def _coordinate(smc: User, vessel: crews.Crew, aeroplane: crews.Crew) -> None:
    case = vessel.tasking.incident
    assert case.position
    designate(case, actor=smc, role="osc", tasking=vessel.tasking)
    designate(case, actor=smc, role="aco", tasking=aeroplane.tasking)
    reports: dict[str, dict[str, Any]] = {
        "air_plan": {"qnh_hpa": 1009, "method": "visual"},
        "altitude": {"tasking": aeroplane.tasking.id, "assigned_ft": 1000},
        "air_point": {"kind": "entry", "position": str(case.position.moved(0, 15)), "altitude_ft": 2000},
        "air_zone": {"kind": "action_area", "positions": str(case.position), "size_nm": 15},
    }
    for kind, values in reports.items():
        receive(aeroplane, key=kind, kind=kind, values=values)
