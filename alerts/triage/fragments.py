"""A message that was cut off, and comes again whole."""

from datetime import timedelta

from django.db.models import QuerySet

from alerts.models import Alert, Feed, Report
from alerts.triage.flights import is_part
from sar.nav.messages import Message

WRITTEN_WITHIN = timedelta(minutes=10)

_CUT_OFF = [{"en": str(Message("The message is cut off before its end."))}]


def begun_in_same_file(new: Alert) -> Alert | None:
    """The waiting alert that holds nothing but this message's start, read before its file was whole."""
    receipt = new.receipt
    if receipt.feed is None or receipt.feed.kind != Feed.Kind.FOLDER:
        return None
    reports = Report.objects.filter(
        receipt__feed=receipt.feed,
        receipt__origin=receipt.origin,
        received_at__gte=new.received_at - WRITTEN_WITHIN,
        alert__state__in=Alert.PENDING,
    ).exclude(receipt=receipt)
    starts = _starts_of(new, reports)
    if starts and not starts[0].alert.reports.exclude(id__in=[start.id for start in starts]).exists():
        return starts[0].alert
    return None


def holds_nothing_else(alert: Alert) -> bool:
    """Whether each of its messages was cut off, or a part of a telegram."""
    others = alert.reports.exclude(warnings__contains=_CUT_OFF)
    return all(map(is_part, others.values_list("details", flat=True)))


def standing_warnings(old: Alert, new: Alert) -> list[dict[str, str]]:
    """The alert's warnings, less those that only the start of this message gave rise to."""
    if not (starts := _starts_of(new, old.reports.all())):
        return list(old.warnings)
    others = old.reports.filter(is_repeat=False).exclude(id__in=[start.id for start in starts])
    still = [one for warnings in others.values_list("warnings", flat=True) for one in warnings]
    spent = [one for start in starts for one in start.warnings if one not in still]
    return [one for one in old.warnings if one not in spent]


def _starts_of(new: Alert, reports: QuerySet[Report]) -> list[Report]:
    whole = "".join(new.text.split())
    cut = reports.filter(warnings__contains=_CUT_OFF)[:20]
    return [one for one in cut if whole.startswith(start := "".join(one.text.split())) and start != whole]
