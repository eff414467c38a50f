"""Steps ticked and skipped, a flight's times and a reminder. It comes last, to keep the start silent."""

from datetime import timedelta

from django.utils import timezone

from incidents.models import Incident
from procedures import actions, queries
from sar.accounts.models import User

STEP = 1000
QUIET_FOR = timedelta(minutes=32)


def create(users: dict[str, User]) -> None:
    smc, now = users["smc"], timezone.now().replace(second=0, microsecond=0)
    aircraft = Incident.objects.get(craft__call_sign="DEMO01")
    actions.set_flight_times(
        aircraft, actor=smc, eta=now + timedelta(minutes=20), fuel_exhaustion=now + timedelta(minutes=130)
    )
    items = queries.checklist(aircraft)
    actions.tick(items.get(key="verify"), actor=smc)
    actions.tick(items.get(key="call_aircraft"), actor=smc, note="Sin respuesta en 128.5 ni en 121.5 MHz.")

    trawler = Incident.objects.get(craft__call_sign="DEMO2")
    items = queries.checklist(trawler)
    actions.tick(items.get(key="verify"), actor=smc)
    actions.skip(items.get(key="tell_centres"), actor=smc, reason="Lejos de los límites de la región.")
    actions.add_reminder(trawler, actor=smc, text="Pedir el pronóstico actualizado", minutes=75)

    for incident in Incident.objects.all():
        for deadline in queries.case_deadlines(incident, state="pending"):
            if deadline.key == "first_light" and incident.status != "open":
                actions.mark_done(deadline, actor=smc, note="Búsqueda al alba sin resultado.")
                continue
            if deadline.key == "mission_report" and deadline.due_at < now:
                actions.mark_done(deadline, actor=smc, note="Informe entregado en papel.")
                continue
            while deadline.sounds_at < now + QUIET_FOR:
                deadline = actions.postpone(deadline, actor=users["chief"], minutes=30)
