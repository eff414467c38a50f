from functools import partial

from django.utils.translation import gettext_lazy as _

from alerts import actions, forms, notification
from alerts.preview import preview
from alerts.queries import find_alert, find_feed
from alerts.serializers import AlertSerializer, FeedSerializer, PreviewSerializer
from alerts.short_forms import SHORT_FORMS, UpdateForm
from incidents.forms import ReasonForm
from incidents.models import Domain
from incidents.queries import find_incident
from incidents.serializers import IncidentSerializer
from sar.accounts.roles import Ability
from sar.web.operations import Operation

_new = partial(
    Operation,
    title=_("New alert"),
    ability=Ability.REPORT,
    result=AlertSerializer,
    template="alerts/new.html",
    submit=_("Raise the alert"),
)
_on_alert = partial(Operation, find=find_alert, ability=Ability.COORDINATE, result=AlertSerializer)

MARITIME = _new(
    action=partial(actions.report_alert, form=Domain.MARITIME.value), form=notification.MaritimeForm
)
AERONAUTICAL = _new(
    action=partial(actions.report_alert, form=Domain.AERONAUTICAL.value), form=notification.AeronauticalForm
)
PASTE = _new(action=actions.store_paste, form=forms.PasteForm)
SHORT = {
    name: _new(action=partial(actions.report_alert, **short.implies), form=short.form)
    for name, short in SHORT_FORMS.items()
}
PREVIEW = Operation(
    title=_("Decode a message without raising it"),
    action=preview,
    form=forms.PasteForm,
    ability=Ability.REPORT,
    result=PreviewSerializer,
)

UPDATE = _on_alert(
    title=_("Update the alert"),
    explanation=_("Give only what is new. The alert sounds again."),
    action=actions.update_alert,
    form=UpdateForm,
    ability=Ability.REPORT,
    submit=_("Send"),
)
END = _on_alert(
    title=_("Report that it is over"),
    explanation=_("The centre is told at once. Only an officer dismisses the alert or closes its case."),
    action=actions.end_alert,
    form=ReasonForm,
    ability=Ability.REPORT,
    submit=_("Send"),
)

ACKNOWLEDGE = _on_alert(
    title=_("Acknowledge the alert"),
    action=actions.acknowledge,
    form=forms.SeenForm,
    submit=_("Acknowledge"),
    template="alerts/with_news.html",
)
ACCEPT = _on_alert(
    title=_("Open a case, or join one"),
    action=actions.accept,
    form=forms.AcceptForm,
    submit=_("Accept"),
    template="alerts/accept.html",
    next_page=lambda alert: alert.incident.get_absolute_url(),
)
DISMISS = _on_alert(
    title=_("Dismiss the alert"),
    explanation=_("It stays on record, and can still be accepted later."),
    action=actions.dismiss,
    form=forms.DismissForm,
    submit=_("Dismiss"),
    template="alerts/with_news.html",
)
MERGE = Operation(
    title=_("Merge into another case"),
    explanation=_(
        "This case is closed for good, and keeps its log, plans and reports. Its alerts, craft, positions,"
        " persons and units go on in the other, whose phase does not change."
    ),
    action=actions.merge_cases,
    form=forms.MergeForm,
    find=find_incident,
    ability=Ability.COORDINATE,
    result=IncidentSerializer,
    submit=_("Merge"),
    next_page=lambda incident: incident.get_absolute_url(),
)

_on_feed = partial(Operation, ability=Ability.ADMINISTER, result=FeedSerializer)

ADD_FEED = _on_feed(title=_("Add a feed"), action=actions.add_feed, form=forms.FeedForm, creates=True)
EDIT_FEED = _on_feed(
    title=_("Edit the feed"), action=actions.edit_feed, form=forms.EditFeedForm, find=find_feed
)
ACKNOWLEDGE_FEED = _on_feed(
    title=_("Acknowledge the feed's alarm"),
    action=actions.acknowledge_feed,
    find=find_feed,
    ability=Ability.COORDINATE,
    submit=_("Acknowledge"),
)
