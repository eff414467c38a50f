from django.db.models import Exists, OuterRef, Q, QuerySet, Value
from django.shortcuts import get_object_or_404

from alerts.models import Alert, Feed, Receipt, Report
from incidents.models.incident import MEDICAL_NATURES
from incidents.queries import by_urgency
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.scope import watched_centres

_MEDICAL = Q(incident__nature__in=MEDICAL_NATURES) | Q(
    *(Q(particulars__contains={"nature": nature}) for nature in MEDICAL_NATURES), _connector=Q.OR
)


def alerts(actor: User) -> QuerySet[Alert]:
    """The centre's alerts for those who keep its watch; for anyone else, only what they reported."""
    found = Alert.objects.select_related("centre", "incident", "receipt__reported_by", "receipt__feed")
    found = found.defer("receipt__raw")
    if Ability.WATCH in actor.abilities:
        found = found.filter(centre__in=actor.centre_ids)
        return found if Ability.RESTRICTED in actor.abilities else found.exclude(_MEDICAL)
    own = Report.objects.filter(receipt__reported_by=actor).values("alert")
    return found.filter(id__in=own).annotate(outsider_id=Value(actor.id))


def listed(actor: User, state: str = "") -> QuerySet[Alert]:
    """Tests and routine traffic are left out unless they are asked for."""
    return alerts(actor).filter(state=state) if state else alerts(actor).exclude(state=Alert.State.LOGGED)


def find_alert(actor: User, id: int) -> Alert:
    return get_object_or_404(alerts(actor), id=id).as_seen()


def inbox(actor: User) -> QuerySet[Alert]:
    """What still needs a decision: those that sound first, then by urgency and age. Exercises come last."""
    return alerts(actor).filter(state__in=Alert.PENDING).order_by("exercise", "-state", by_urgency(), "id")


def receipts(actor: User) -> QuerySet[Receipt]:
    if Ability.WATCH in actor.abilities:
        found = Receipt.objects.filter(centre__in=actor.centre_ids)
        medical = Exists(Alert.objects.filter(_MEDICAL, reports__receipt=OuterRef("id")))
        return found if Ability.RESTRICTED in actor.abilities else found.exclude(medical)
    return Receipt.objects.filter(reported_by=actor)


def find_receipt(actor: User, id: int) -> Receipt:
    return get_object_or_404(receipts(actor), id=id)


def reports(actor: User, **exact: object) -> QuerySet[Report]:
    found = Report.objects.filter(receipt__in=receipts(actor), **exact)
    return found.select_related("receipt__reported_by", "receipt__feed").defer("receipt__raw")


def find_reports(actor: User, id: int) -> Alert:
    """The alert, with ``visible_reports``: of its messages, an outside sender sees only its own."""
    alert = find_alert(actor, id)
    alert.visible_reports = reports(actor, alert=alert)
    return alert


def alerts_in(receipt: Receipt) -> list[Alert]:
    """In the order of its messages, but emergencies before routine traffic."""
    found = dict.fromkeys(report.alert for report in receipt.reports.select_related("alert").reverse())
    return sorted(found, key=lambda alert: alert.state == Alert.State.LOGGED)


def feeds(actor: User) -> QuerySet[Feed]:
    return Feed.objects.filter(centre__in=watched_centres(actor))


def find_feed(actor: User, id: int) -> Feed:
    return get_object_or_404(feeds(actor), id=id)
