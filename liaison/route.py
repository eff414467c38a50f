"""The way that a missing craft went or meant to go, as far as the case tells."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from incidents.models import Domain, Incident
from liaison import queries
from resources.models import Aerodrome, Contact
from resources.queries import aerodromes_of, contacts_of, known_places
from sar.accounts.models import Centre
from sar.nav.geodesy import METRES_PER_NM, WGS84, Position
from sar.nav.messages import InputError
from sar.nav.places import Place, aerodrome, find_place
from sar.nav.positions import parse_position

STEP_NM = 25  # a leg is followed in pieces this short, each of which is straight on a local plane


@dataclass(frozen=True)
class Route:
    lines: list[list[Position]]  # a lone point is a line of one
    stops: list[Place]  # departure, destination and alternates, each of which is asked in any case
    unplaced: list[str]  # stops that the alert names and no register knows

    def nearest(self, position: Position) -> tuple[float, float]:
        """How far a position lies off the route, and how far along it, in NM. The route must have a line."""
        found = []
        for line in self.lines:
            # On the azimuthal equidistant plane about the position, distances from it are true.
            longitudes, latitudes = np.array([(point.longitude, point.latitude) for point in line]).T
            ones = np.ones(len(line))
            bearings, _, metres = WGS84.inv(
                ones * position.longitude, ones * position.latitude, longitudes, latitudes
            )
            plane = (metres * np.array([np.sin(np.radians(bearings)), np.cos(np.radians(bearings))])).T
            track = shapely.LineString(np.vstack([plane, plane[-1:]]) / METRES_PER_NM)
            found.append((track.distance(shapely.Point(0, 0)), track.project(shapely.Point(0, 0))))
        return min(off_nm for off_nm, _along in found), found[0][1]


def followed(points: Sequence[Position]) -> list[Position]:
    """The same line with points along each geodesic leg."""
    line = list(points[:1])
    for start, end in pairwise(points):
        bearing, length_nm = start.bearing_and_distance(end)
        line += [*(start.moved(bearing, nm) for nm in range(STEP_NM, int(length_nm), STEP_NM)), end]
    return line


def gazetteer(centre: Centre) -> list[Place]:
    """The centre's place names, and then whatever else its registers give a name and a position."""
    named = {place.name: place for place in known_places(centre)}
    entries: list[Contact | Aerodrome] = [*contacts_of(centre), *aerodromes_of(centre)]
    for entry in entries:
        if entry.position:
            named.setdefault(entry.name, Place(entry.name, entry.position))
    return list(named.values())


def locate(text: str, places: Sequence[Place], *, flying: bool) -> Place:
    """A known name, an aerodrome's code or a position. For a boat, “Lima” is no aerodrome."""
    try:
        return find_place(text, places, aerodromes=flying)
    except InputError:
        if not any(map(str.isdigit, text)):
            raise
    return Place(text, parse_position(text, places))


def route_of(incident: Incident, via: Sequence[Position] = ()) -> Route:
    """The flight plan's line, and the line from the departure through the positions to the destination."""
    planned: list[dict[str, str]] = []
    said: dict[str, str] = {}
    for alert in queries.alerts_of(incident):
        planned, said = alert.route or planned, said | alert.known("departure", "destination", "alternates")
    points = [
        (one["role"], Place(one["name"], Position(float(one["latitude"]), float(one["longitude"]))))
        for one in planned
    ]
    places, unplaced = gazetteer(incident.centre), []
    for role in ("departure", "destination"):
        if role in said and role not in dict(points):
            with suppress(InputError):
                points.append(
                    (role, locate(said[role], places, flying=incident.domain == Domain.AERONAUTICAL))
                )
                continue
            unplaced.append(said[role])
    if "alternate" not in dict(points):
        codes = said.get("alternates", "").replace(",", " ").split()
        points += [("alternate", found) for code in codes if code.isupper() and (found := aerodrome(code))]

    def of(role: str) -> list[Position]:
        return [place.position for its_role, place in points if its_role == role]

    fixes = [fix.position for fix in incident.fixes.filter(withdrawn=False).reverse() if fix.position]
    lines = [
        [*of("departure"), *of("route"), *via, *of("destination")] if of("route") or via else [],
        [*of("departure"), *fixes, *of("destination")],
        *([position] for position in of("alternate")),
    ]
    stops = list(dict.fromkeys(place for role, place in points if role != "route"))
    return Route([followed(line) for line in lines if line], stops, unplaced)
