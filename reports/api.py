from dataclasses import replace
from typing import Any

from django.urls import include, path

from incidents.api import of_case
from incidents.models import Incident
from incidents.queries import find_incident
from reports import codes, forms, queries, serializers
from reports import operations as do
from reports.code_book import PHRASES
from reports.drafting import Composer, order_for
from reports.layouts.base import Order
from reports.models import IssuedMessage
from reports.suggestions import suggestions
from sar.accounts.models import User
from sar.web.operations import Detail
from sar.web.rest import endpoint


def _draft(order: Order, actor: User, **options: Any) -> dict[str, Any]:
    return Composer(order_for(order.incident, order.layout, actor, options), actor).editable


def _due(incident: Incident) -> dict[str, Any]:
    in_force = queries.broadcasts_in_force(incident).values_list("id", flat=True)
    return {"results": suggestions(incident), "broadcasts_in_force": in_force}


def _groups(_actor: User, text: str = "") -> dict[str, Any]:
    return {
        "results": codes.decode(text) if text else [codes.Reading(*pair) for pair in codes.meanings(PHRASES)]
    }


MESSAGES = of_case(
    title="Issued messages",
    query=queries.of_case,
    form=forms.FilterForm,
    result=serializers.MessageSerializer,
)
MESSAGE = Detail(title="An issued message", find=queries.find_message, result=serializers.MessageSerializer)
SITREPS = of_case(
    title="Issued SITREPs: the centre's, unless another series is asked for",
    query=lambda case, series=IssuedMessage.Series.CENTRE: queries.sitreps(case, series).defer("snapshot"),
    form=forms.SeriesForm,
    result=serializers.MessageSerializer,
)
DRAFT = Detail(
    title="The layout's next message, as drafted from the case",
    find=do.find_order,
    form=forms.DraftForm,
    query=_draft,
    result=serializers.MessageDraftSerializer,
)
SITREP_DRAFT = replace(DRAFT, title="The next SITREP, as drafted from the case", find=do.ISSUE_SITREP.find)
SUGGESTED = Detail(
    title="The messages that the case calls for",
    find=find_incident,
    query=_due,
    result=serializers.SuggestedMessagesSerializer,
)
CODE_GROUPS = Detail(
    title="The meaning of the code groups in a text; with no text, of them all",
    form=forms.DecodeForm,
    query=_groups,
    result=serializers.CodeGroupsSerializer,
)

case = [
    path("sitreps/", endpoint(get=SITREPS, post=do.ISSUE_SITREP)),
    path("sitreps/draft/", endpoint(get=SITREP_DRAFT)),
    path("messages/", endpoint(get=MESSAGES)),
    path("messages/suggested/", endpoint(get=SUGGESTED)),
    path("messages/compose/<slug:layout>/", endpoint(get=DRAFT, post=do.ISSUE)),
    path("messages/compose/<slug:layout>/preview/", endpoint(post=do.PREVIEW)),
    path("messages/<int:message_id>/", endpoint(get=MESSAGE)),
    path("messages/<int:message_id>/message.pdf", endpoint(get=do.MESSAGE_PDF), name="message-pdf"),
    path("messages/<int:message_id>/message.txt", endpoint(get=do.MESSAGE_TEXT), name="message-text"),
    path("messages/<int:message_id>/repeats/", endpoint(post=do.REPEAT)),
    path("messages/release-dead/", endpoint(post=do.RELEASE)),
]
urlpatterns = [path("incidents/<int:id>/", include(case)), path("code-groups/", endpoint(get=CODE_GROUPS))]
