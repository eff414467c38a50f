from django.utils import timezone

from resources.actions.traffic import Report, record_traffic
from resources.models import Ship
from sar.nav.geodesy import Position


def make(case, cast, unit, text):
    values = dict.fromkeys(("name", "call_sign", "destination", "radios", "medical", "remarks"), text)
    report = Report(key="200000001", time=timezone.now(), position=Position(-37.9, -50), values=values)
    record_traffic(cast.centre, [report])
    return {"ships": Ship.objects.latest("id").id}
