from dataclasses import replace
from functools import partial
from typing import Any

from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.operations import on_case
from incidents.queries import find_for_crews
from incidents.serializers import LogEntrySerializer
from reports import actions, forms, serializers
from reports.layouts.base import Order
from reports.models import IssuedMessage, Layout
from reports.pdf.message import message_pdf
from reports.queries import find_message
from sar.accounts.models import User
from sar.accounts.roles import Ability
from sar.web.downloads import as_file
from sar.web.operations import Download, Operation


def find_order(actor: User, id: int, layout: str) -> Order:
    incident = find_for_crews(actor, id)
    if layout not in Layout.values:
        raise Http404
    actions.require_drafter(actor, incident, layout)
    return Order(incident, layout)


def _issue(order: Order, **values: Any) -> IssuedMessage:
    return actions.issue(order.incident, order.layout, **values)


def _preview(order: Order, **values: Any) -> actions.Preview:
    return actions.preview(order.incident, order.layout, **values)


def _send_step(message: IssuedMessage) -> str:
    sends = Ability.COORDINATE in message.issued_by.abilities and message.series == message.Series.CENTRE
    return reverse("delivery:send", args=[message.incident_id, message.id]) if sends else ""


ISSUE = Operation(
    title=_("Issue a message"),
    template="reports/draft.html",
    find=find_order,
    action=_issue,
    form=forms.MessageForm,
    result=serializers.MessageSerializer,
    creates=True,
    submit=_("Issue"),
    next_page=_send_step,
)
ISSUE_SITREP = replace(
    ISSUE, title="Issue the next SITREP", find=partial(find_order, layout=Layout.SITREP.value)
)
PREVIEW = Operation(
    title="A message as it would go, with these edits. Nothing is issued",
    find=find_order,
    action=_preview,
    form=forms.MessageForm,
    result=serializers.MessagePreviewSerializer,
)
REPEAT = on_case(
    title=_("Record a repeat of the broadcast"),
    find=find_message,
    action=actions.repeat_broadcast,
    form=forms.RepeatForm,
    result=LogEntrySerializer,
    creates=True,
)
RELEASE = on_case(
    title=_("Release the dead to the press"),
    explanation=_("Do so once their families have been told. It covers only those recorded as dead so far."),
    action=actions.release_the_dead,
    form=forms.ReleaseForm,
    result=LogEntrySerializer,
    creates=True,
    submit=pgettext_lazy("to the press", "Release"),
)


def _file(name: str, content: bytes | str, media_type: str) -> HttpResponse:
    return as_file(HttpResponse(content, media_type), name, inline=True)


MESSAGE_PDF = Download(
    title="A message as PDF",
    find=find_message,
    respond=lambda message: _file(f"{message.file_stem}.pdf", message_pdf(message), "application/pdf"),
    media_type="application/pdf",
)
MESSAGE_TEXT = Download(
    title="A message as text",
    find=find_message,
    respond=lambda message: _file(f"{message.file_stem}.txt", message.text, "text/plain; charset=utf-8"),
    media_type="text/plain",
)
