"""Distress calls that the tests vary, and where they are sent."""

from tests.alerts.formats import messages as m

URL = "/api/v1/alerts/"


def dsc(nature="01", position="3351405408", time="0052", mmsi="7709990010"):
    return m.sentence(f"CDDSC,12,{mmsi},12,{nature},00,{position},{time},,,S,E")


def sart(latitude, second=1):
    return m.ais(mmsi=970990001, status=14, lat=latitude, lon=-54.5, second=second)[0]
