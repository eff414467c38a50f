from dataclasses import replace
from functools import partial

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from alerts.queries import find_alert
from alerts.serializers import AlertSerializer
from incidents import operations as of_cases
from incidents.models import LogEntry
from incidents.operations import on_case
from incidents.queries import entries, find_for_crews
from liaison import actions, forms, queries, serializers
from liaison.models import Transfer
from sar.accounts.models import User
from sar.accounts.roles import Ability

_on_lead = partial(on_case, find=queries.finder(queries.leads), result=serializers.LeadSerializer)
_on_search = partial(
    on_case,
    find=queries.finder(queries.searches),
    form=forms.RemarksForm,
    result=serializers.CommunicationSearchSerializer,
)
_on_transfer = partial(on_case, find=queries.find_transfer, result=serializers.TransferSerializer)
_offering = partial(on_case, creates=True, result=serializers.TransferSerializer, submit=_("Offer the case"))

RECORD_TOLD = on_case(
    title=_("Record who was told"),
    action=actions.record_told,
    form=forms.ToldForm,
    result=serializers.ToldSerializer,
    creates=True,
)
TELL_AGAIN = on_case(
    title=_("Record who was told"),
    template="liaison/tell_again_form.html",
    action=actions.tell_again,
    form=forms.TellAgainForm,
    result=serializers.TellingsSerializer,
    creates=True,
)

RECORD_LEAD = on_case(
    title=_("Record a lead or sighting"),
    ability=Ability.LOG,
    find=find_for_crews,
    action=actions.record_lead,
    form=forms.LeadForm,
    result=serializers.LeadSerializer,
    creates=True,
)
EDIT_LEAD = _on_lead(title=_("Follow up the lead"), action=actions.edit_lead, form=forms.EditLeadForm)
ACKNOWLEDGE_LEAD = _on_lead(
    title=_("Report from the scene"),
    template="liaison/lead_form.html",
    action=actions.acknowledge_lead,
    submit=_("Acknowledge"),
)
MAKE_SCENARIO = _on_lead(
    title=_("Make it a scenario"), template="liaison/lead_form.html", action=actions.make_scenario
)

START_SEARCH = on_case(
    title=_("Start a communication search"),
    template="liaison/search_form.html",
    action=actions.start_search,
    form=forms.SearchForm,
    result=serializers.CommunicationSearchSerializer,
    creates=True,
    submit=_("Build the call list"),
)
ADD_CALL = _on_search(
    title=_("Add a place to call"),
    action=actions.add_call,
    form=forms.CallForm,
    result=serializers.CallSerializer,
    creates=True,
)
RECORD_ANSWER = on_case(
    title=_("Record the answer"),
    template="liaison/answer_form.html",
    find=queries.finder(queries.calls),
    action=actions.record_answer,
    form=forms.AnswerForm,
    result=serializers.CallSerializer,
)
SUMMARISE_SEARCH = _on_search(
    title=_("Log a summary"),
    explanation=_("Every place and its answer go into the log. The search goes on."),
    action=actions.summarise_search,
)
NEXT_ROUND = _on_search(
    title=_("Next round"),
    explanation=_("This round's summary goes into the log, and every place is to be called again."),
    action=actions.next_round,
)
FINISH_SEARCH = _on_search(
    title=_("Finish the communication search"),
    explanation=_("Every place and its answer go into the log. Recalls stop."),
    action=actions.finish_search,
)

OFFER_TRANSFER = _offering(
    title=_("Transfer to another centre"),
    explanation=_("You stay responsible until the other centre accepts. The case then ends here."),
    action=actions.offer_transfer,
    form=forms.OfferForm,
)
OFFER_DELEGATION = _offering(
    title=_("Delegate to a sub-centre"),
    explanation=_("Once it accepts, it coordinates. The case stays on your watch, and you can take it back."),
    action=partial(actions.offer_transfer, kind=Transfer.Kind.DELEGATION),
    form=forms.DelegationForm,
)
ACCEPT_TRANSFER = _on_transfer(
    title=_("Accept the case"),
    explanation=_("Your centre coordinates from this moment, and you are the SMC."),
    action=actions.accept_transfer,
    form=forms.RemarksForm,
    submit=_("Accept the case"),
    next_page=lambda transfer: (transfer.continued_as or transfer.incident).get_absolute_url(),
)
DECLINE_TRANSFER = _on_transfer(
    title=_("Decline the case"),
    action=actions.decline_transfer,
    form=forms.RemarksForm,
    submit=_("Decline the case"),
    next_page=lambda transfer: "/",
)
RECORD_REPLY = _on_transfer(
    title=_("Record the other centre's answer"),
    template="liaison/reply_form.html",
    action=actions.record_reply,
    form=forms.ReplyForm,
)
WITHDRAW_TRANSFER = _on_transfer(
    title=_("Withdraw the offer"),
    action=actions.withdraw_transfer,
    form=forms.OptionalReasonForm,
    submit=_("Withdraw"),
)
TAKE_BACK = _on_transfer(
    title=_("Take the case back"),
    explanation=_("Your centre coordinates from this moment, and you are the SMC."),
    action=actions.take_back,
    form=forms.OptionalReasonForm,
    submit=_("Take the case back"),
)
ACKNOWLEDGE_TRANSFER = _on_transfer(
    title=_("Acknowledge"),
    template="liaison/acknowledge_form.html",
    action=actions.acknowledge_transfer,
    submit=_("Acknowledge"),
)
PASS_ON = on_case(
    title=_("Pass the alert on"),
    explanation=_(
        "Tell the centre that has the case, and record it here. If it uses this installation, the alert "
        "also enters its log and sounds there. If this is a new emergency, open a case instead."
    ),
    find=find_alert,
    action=actions.pass_on,
    form=forms.PassOnForm,
    result=AlertSerializer,
    submit=_("Pass the alert on"),
)


def _earlier_entry(actor: User, id: int, seq: int) -> LogEntry:
    return get_object_or_404(entries(queries.find_offered_case(actor, id), reader=actor), seq=seq)


ATTACHMENT = replace(of_cases.ATTACHMENT, title="An attachment of the offered case", find=_earlier_entry)
