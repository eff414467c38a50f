from functools import partial

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from incidents.forms import ReasonForm
from incidents.operations import on_case
from incidents.queries import finder
from procedures import actions, forms, serializers
from procedures.models import ChecklistItem, Deadline
from sar.accounts.actions import amend_procedures
from sar.accounts.queries import find_centre
from sar.accounts.roles import Ability
from sar.web.operations import Operation

_on_item = partial(on_case, find=finder(ChecklistItem), result=serializers.ChecklistItemSerializer)
_on_deadline = partial(on_case, find=finder(Deadline), result=serializers.DeadlineSerializer)

TICK = _on_item(title=_("Mark as done"), action=actions.tick, form=forms.NoteForm)
SKIP = _on_item(title=_("Skip this step"), action=actions.skip, form=ReasonForm, submit=_("Skip"))
UNDO = _on_item(title=_("Make it pending again"), action=actions.undo)
ADD_KIND = on_case(
    title=_("Add a checklist"),
    explanation=_("The case takes the steps and deadlines of that kind, besides those that it has."),
    action=actions.add_kind,
    form=forms.KindForm,
)

ADD_REMINDER = on_case(
    title=_("Set a reminder"),
    explanation=_("It sounds on every screen of the centre."),
    action=actions.add_reminder,
    form=forms.ReminderForm,
    result=serializers.DeadlineSerializer,
    creates=True,
)
DONE = _on_deadline(
    title=_("Mark as done"),
    action=actions.mark_done,
    form=forms.NoteForm,
    submit=pgettext_lazy("step", "Done"),
)
POSTPONE = _on_deadline(
    title=_("Postpone"), action=actions.postpone, form=forms.PostponeForm, submit=_("Postpone")
)
DISMISS = _on_deadline(
    title=_("Does not apply"),
    explanation=_("If it repeats, it rests until that step is next done."),
    action=actions.dismiss,
    form=ReasonForm,
)
NOTE = _on_deadline(title=_("Noted"), action=actions.note_escalation)

FLIGHT_TIMES = on_case(
    title=_("Flight times"),
    explanation=_("The aircraft's deadlines run from these. Empty a time to stop its deadline."),
    action=actions.set_flight_times,
    form=forms.FlightTimesForm,
    result=serializers.FlightTimesSerializer,
)
ASSESS_HOAX = on_case(
    title=_("Hoax or false alarm"),
    explanation=_("Until a hoax is established, respond as to a real emergency."),
    action=actions.assess_hoax,
    form=forms.HoaxForm,
)
REVIEW = on_case(
    title=_("Review the case"),
    template="procedures/review.html",
    action=actions.review_case,
    form=forms.ReviewForm,
)
DECIDE_CLOSING = on_case(
    title=_("Decide to close the search"),
    explanation=_("The search goes on until the notice has run, which gives the relatives time. Tell them."),
    template="procedures/review.html",
    action=actions.decide_closing,
    form=forms.ClosingForm,
)
AMEND = Operation(
    title=_("Amend the procedures"),
    explanation=_("Write only what differs from the profile. Cases already open keep what they have."),
    template="procedures/amend.html",
    ability=Ability.WATCH,
    find=find_centre,
    action=amend_procedures,
    form=forms.AmendmentsForm,
    result=serializers.ProceduresSerializer,
)
