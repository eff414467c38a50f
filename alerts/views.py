from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_GET, require_POST
from django_htmx.http import HttpResponseClientRedirect

from alerts import actions, notification, operations, queries, watch
from alerts.features import fix_name
from alerts.fixes import position_of, time_of
from alerts.models import Alert, Receipt
from alerts.models.alert import RECENT
from alerts.triage import matching
from alerts.triage.responsibility import all_regions, responsible
from incidents import sorties
from incidents.models import Craft
from incidents.queries import on_watch, with_summary
from resources.queries import registrations_for
from resources.readback import position as read_back
from resources.readiness import missing_cover
from sar.accounts.roles import FIELD_ROLES, Ability, require
from sar.web import notices
from sar.web.fields import CountField
from sar.web.forms import ActionForm
from sar.web.pages import actor_of, filters, is_fragment, older_than, page

ALERTS_PAGE = 50
REPORTS_PAGE = 20
NOTICES_IN_VIEW = 3  # of those that sound; the rest fold away


class PulseForm(ActionForm):
    case = CountField(limits=(1, 2**53))


@require_GET
def pulse(request: HttpRequest) -> HttpResponse:
    return JsonResponse(watch.pulse(actor_of(request), **filters(PulseForm, request)))


@require_GET
def home(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    if Ability.WATCH not in actor.abilities:
        return redirect("scene:app" if actor.role in FIELD_ROLES else "alerts:history")
    return render(request, "alerts/watch.html")


@require_GET
def board(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    inbox = queries.inbox(actor)
    shown = list(inbox[: watch.SHOWN])
    cases, regions = (matching.candidates(actor), all_regions()) if shown else ([], [])
    context = {
        "lines": [
            (alert, matching.matches(alert, cases)[:2], responsible(alert, regions)) for alert in shown
        ],
        "waiting": inbox.count(),
        "cases": with_summary(on_watch(actor)),
        "feeds": queries.feeds(actor).filter(enabled=True),
        "gaps": missing_cover(actor),
        "warnings": (warnings := sorties.warnings(on_watch(actor))),
        "next_at": warnings.next_at,
    }
    return render(request, "alerts/board.html", context)


@require_GET
def banner(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    sounding = queries.inbox(actor).filter(state=Alert.State.NEW)
    standing = notices.current(actor)
    in_view = max(1, sum(notice.sounding for notice in standing[:NOTICES_IN_VIEW]))
    in_view += len(standing) == in_view + 1  # “and 1 more” would take as much room as the notice
    context = {
        "alert": sounding.first(),
        "more": sounding.count() - 1,
        "feeds": [feed for feed in queries.feeds(actor) if feed.in_fault],
        "notices": standing[:in_view],
        "folded": standing[in_view:],
    }
    return render(request, "alerts/banner.html", context)


@require_GET
def history(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("state", "")
    state = wanted if wanted in Alert.State.values else ""
    alerts, before = older_than(request, queries.listed(actor_of(request), state), ALERTS_PAGE)
    return render(
        request,
        "alerts/history.html",
        {"alerts": [alert.as_seen() for alert in alerts], "before": before, "state": state},
    )


@require_GET
def alert(request: HttpRequest, id: int) -> HttpResponse:
    actor = actor_of(request)
    found = queries.find_reports(actor, id)
    reports, before = older_than(request, found.visible_reports.filter(is_repeat=False), REPORTS_PAGE)
    context = _described(found) | {
        "where": read_back(actor, found.position) if found.position else None,
        "responsible": responsible(found),
        "matches": matching.matches(found, matching.candidates(actor)),
        "registrations": registrations_for(found.centre, **found.known(*Craft.IDENTITY)),
        "reports": reports,
        "before": before,
    }
    return render(request, "alerts/alert.html", context)


def _described(alert: Alert) -> dict[str, Any]:
    return {
        "alert": alert,
        "facts": list(notification.labelled(alert.particulars)),
        "fixes": [_fix_line(fix) for fix in alert.fixes],
    }


def _fix_line(fix: dict[str, Any]) -> tuple[object, ...]:
    time = time_of(fix)
    return position_of(fix), fix_name(fix), fix["error_nm"], time, time and timezone.now() - time > RECENT


_store_paste = page(operations.PASTE)


def paste(request: HttpRequest) -> HttpResponseBase:
    """The paste is read after its bytes have committed. What then makes no sound is shown."""
    response = _store_paste(request)
    if request.method == "POST" and response.status_code in (204, 302):
        pasted = queries.receipts(actor_of(request)).filter(reported_by=actor_of(request))
        latest = pasted.filter(channel=Receipt.Channel.PASTE).latest("id")
        actions.read_receipt(latest)
        if latest.reports.filter(sounded=False).exists():
            url = latest.get_absolute_url()
            return HttpResponseClientRedirect(url) if is_fragment(request) else redirect(url)
    return response


@require_POST
def preview(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.REPORT)
    found = operations.PREVIEW.run(actor, None, {"text": request.POST.get("text", "")})
    context = found | {"messages": [_described(alert) for alert in found["alerts"]]}
    return JsonResponse(
        {"html": render_to_string("alerts/preview.html", context), "features": found["features"]}
    )


@require_GET
def receipt(request: HttpRequest, id: int) -> HttpResponse:
    found = queries.find_receipt(actor_of(request), id)
    reports, before = older_than(request, found.reports.select_related("alert"), ALERTS_PAGE)
    return render(request, "alerts/receipt.html", {"receipt": found, "reports": reports, "before": before})


@require_GET
def feeds(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    return render(request, "alerts/feeds.html", {"feeds": queries.feeds(actor)})
