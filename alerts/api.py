import re
from functools import partial
from pathlib import PurePath
from typing import Any

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from alerts import actions, forms, notification, queries, watch
from alerts import operations as do
from alerts.features import alert_features, surroundings
from alerts.models import Receipt
from alerts.serializers import (
    AlertSerializer,
    FeedSerializer,
    ReceivedSerializer,
    ReportSerializer,
    TriageSerializer,
)
from alerts.triage import matching
from alerts.triage.responsibility import responsible
from incidents.queries import find_incident
from sar.accounts.roles import Ability
from sar.web import openapi
from sar.web.downloads import as_file
from sar.web.idempotency import once
from sar.web.operations import Detail, Download, Listing
from sar.web.pages import actor_of
from sar.web.rest import Endpoint, answer_once, endpoint
from sar.web.serializers import FeatureCollectionSerializer

EXCHANGE = """
An ATS unit reports, follows, updates and ends an alert like this, where `API` is this server's `/api/v1`:

```sh
AUTH="Authorization: Bearer $TOKEN"
curl -H "$AUTH" -H 'Content-Type: text/plain' -H 'Idempotency-Key: alr-0001' \\
     --data-binary @alr.txt "$API/alerts/"      # answers with id and phase
curl -H "$AUTH" "$API/alerts/$ID/"              # state, incident_number, incident_phase, incident_status
curl -H "$AUTH" -H 'Content-Type: application/json' \\
     -d '{"phase": "DETRESFA", "position": "34 58 S 055 10 W"}' "$API/alerts/$ID/update/"
curl -H "$AUTH" -H 'Content-Type: application/json' \\
     -d '{"reason": "Landed safely at 1432"}' "$API/alerts/$ID/end/"
```

A further telegram about the same flight, sent like the first, is folded into the same alert. Ending sounds at
the centre and closes nothing. Tests and routine traffic are answered with `state` `logged` and no phase.
"""


@extend_schema(
    summary="Raise an alert",
    description="A message as it came, or the initial notification form as JSON. Nothing that has content is"
    " refused: what cannot be read or used is kept, and named in `warnings`.\n" + EXCHANGE,
    parameters=[openapi.IDEMPOTENCY_KEY],
    request={"text/plain": {"type": "string"}, **(openapi.request_body(notification.AnyAlertForm) or {})},
    responses={201: ReceivedSerializer} | openapi.ERRORS,
)
def receive(view: Endpoint, request: Request) -> Response:
    actor, raw = actor_of(request), request._request.body
    # curl sends JSON as a web form unless it is told otherwise.
    is_json = "json" in request.content_type.lower() or re.match(rb'\s*\{\s*"', raw)
    content = Receipt.Content.JSON if is_json else Receipt.Content.TEXT
    if request.content_type.startswith("multipart/"):
        # Its parts are those of an e-mail. The header that names their boundary is kept with them.
        raw, content = f"Content-Type: {request.content_type}\r\n\r\n".encode() + raw, Receipt.Content.MAIL

    def store() -> dict[str, Any]:
        return {"receipt": actions.store_message(raw, actor=actor, content=content).id}

    def describe() -> dict[str, Any]:
        first, *others = queries.alerts_in(receipt)
        replies = [report.reply for report in receipt.reports.filter(needs_reply=True).reverse()]
        first = queries.find_alert(actor, first.id)
        return {**AlertSerializer(first).data, "others": [alert.id for alert in others], "replies": replies}

    # The key commits with the bytes, before they are read. A repeat finishes what a crash interrupted.
    response = answer_once(request, _without_boundary(raw, request), store, 201)
    receipt = Receipt.objects.get(id=response.data["receipt"])
    actions.read_receipt(receipt)
    key = f"answer to receipt {receipt.id}" if request.headers.get("Idempotency-Key") else None
    response.data = once(actor, key, "", describe)[0]
    return response


def _without_boundary(raw: bytes, request: Request) -> bytes:
    """A repeat of a multipart body differs only in its random boundary."""
    return raw.replace((request._request.content_params or {}).get("boundary", "").encode(), b"")


def _original(receipt: Receipt) -> HttpResponse:
    suffix = PurePath(receipt.origin).suffix.lower()
    name = f"received-{receipt.id}{suffix if suffix in _OPENED_SAFELY else '.txt'}"
    return as_file(HttpResponse(bytes(receipt.raw), "application/octet-stream"), name)


_OPENED_SAFELY = {".eml", ".pdf", ".tif", ".tiff", ".png", ".jpg", ".jpeg", ".gif", ".wav"}
_bytes = partial(Download, media_type="application/octet-stream")

ALERTS = Listing(title="Alerts", query=queries.listed, form=forms.AlertFilterForm, result=AlertSerializer)
ALERT = Detail(title="An alert", find=queries.find_alert, result=AlertSerializer)
REPORTS = Listing(
    title="An alert's messages, the newest first",
    find=queries.find_reports,
    query=lambda alert: alert.visible_reports,
    result=ReportSerializer,
)
TRIAGE = Detail(
    title="An alert's responsible centre, and the cases that it may belong to",
    find=lambda actor, id: (queries.find_alert(actor, id), actor),
    query=lambda found: {
        "responsible": responsible(found[0]),
        "matches": matching.matches(found[0], matching.candidates(found[1])),
    },
    result=TriageSerializer,
)
ORIGINAL = _bytes(
    title="An alert's first message, as it arrived",
    find=queries.find_reports,
    respond=lambda alert: _original(alert.visible_reports.last().receipt),
)
RECEIPT = _bytes(title="Received bytes, as they arrived", find=queries.find_receipt, respond=_original)
FEEDS = Listing(
    title="Feeds and their health", ability=Ability.WATCH, query=queries.feeds, result=FeedSerializer
)
FEED = Detail(title="A feed", find=queries.find_feed, result=FeedSerializer)
MAP = Detail(
    title="An alert's positions",
    find=queries.find_alert,
    query=lambda alert: alert_features([alert]),
    result=FeatureCollectionSerializer,
)
WATCH_MAP = Detail(
    title="The watch's alerts, cases, searches and units",
    ability=Ability.WATCH,
    query=watch.features,
    result=FeatureCollectionSerializer,
)
SURROUNDINGS = Detail(
    title="A case's flight routes, and known wrecks",
    find=find_incident,
    query=surroundings,
    result=FeatureCollectionSerializer,
)

urlpatterns = [
    path("incidents/<int:id>/surroundings/", endpoint(get=SURROUNDINGS), name="case-surroundings"),
    path("alerts/", endpoint(get=ALERTS, post=receive)),
    path("alerts/<int:id>/", endpoint(get=ALERT)),
    path("alerts/<int:id>/original/", endpoint(get=ORIGINAL), name="alert-original"),
    path("alerts/<int:id>/map/", endpoint(get=MAP), name="alert-map"),
    path("alerts/<int:id>/acknowledge/", endpoint(post=do.ACKNOWLEDGE)),
    path("alerts/<int:id>/accept/", endpoint(post=do.ACCEPT)),
    path("alerts/<int:id>/dismiss/", endpoint(post=do.DISMISS)),
    path("alerts/<int:id>/update/", endpoint(post=do.UPDATE)),
    path("alerts/<int:id>/end/", endpoint(post=do.END)),
    path("alerts/<int:id>/messages/", endpoint(get=REPORTS)),
    path("alerts/<int:id>/triage/", endpoint(get=TRIAGE)),
    path("alerts/preview/", endpoint(post=do.PREVIEW)),
    path("receipts/<int:id>/original/", endpoint(get=RECEIPT), name="receipt-original"),
    path("incidents/<int:id>/merge/", endpoint(post=do.MERGE)),
    path("feeds/", endpoint(get=FEEDS, post=do.ADD_FEED)),
    path("feeds/<int:id>/", endpoint(get=FEED, patch=do.EDIT_FEED)),
    path("feeds/<int:id>/acknowledge/", endpoint(post=do.ACKNOWLEDGE_FEED)),
    path("watch/map/", endpoint(get=WATCH_MAP), name="watch-map"),
]
