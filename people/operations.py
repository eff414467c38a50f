from functools import partial

from django.utils.translation import gettext_lazy as _

from incidents.forms import ReasonForm
from incidents.models import Tasking
from incidents.queries import find_for_crews, find_incident, finder
from people import actions, queries, serializers
from people.forms import medical
from people.forms import persons as forms
from people.manifest import writing
from people.medical.file import find_patient
from resources.forms import ImportForm
from sar.accounts.roles import Ability
from sar.web.operations import Download, Operation

on_case = partial(
    Operation, find=find_incident, ability=Ability.COORDINATE, result=serializers.SavedSerializer
)
on_person = partial(on_case, find=queries.find_person, result=serializers.SavedPersonSerializer)
on_unit = partial(
    on_case, find=finder(Tasking, find_for_crews), ability=Ability.LOG, result=serializers.MovedSerializer
)
on_patient = partial(on_case, find=find_patient, ability=Ability.RESTRICTED, creates=True)

ADD_PERSON = on_person(
    title=_("Add a person or a group"),
    find=find_incident,
    creates=True,
    action=actions.add_person,
    form=forms.PersonForm,
)
EDIT_PERSON = on_person(
    title=_("Update the person or group"),
    template="people/edit.html",
    action=actions.edit_person,
    form=forms.EditPersonForm,
)
NAMESAKE = on_person(title=_("They are different"), action=partial(actions.edit_person, namesake=True))
MOVE_PART = on_person(
    title=_("Move part of the group"),
    explanation=_("What you leave empty stays as it is."),
    action=actions.move_part,
    form=forms.MovePartForm,
    result=serializers.MovedSerializer,
)
MATCH_NAMES = on_person(
    title=_("Match names"),
    explanation=_("These persons are among the group. Each is looked up in the list, and counted once."),
    ability=Ability.LOG,
    action=actions.match_names,
    form=forms.NamesForm,
    result=serializers.MovedSerializer,
)
STRIKE_OFF = on_person(
    title=_("Take off the list"),
    explanation=_("For someone who was never on board, or a count reported twice. The log keeps the record."),
    action=actions.strike_off,
    form=ReasonForm,
    submit=_("Take off the list"),
)
MERGE = on_person(
    title=_("They are one person"),
    template="people/merge.html",
    action=actions.merge_persons,
    form=forms.MergeForm,
    submit=_("List once"),
)
CHANGE = on_case(
    title=_("Update several persons"),
    explanation=_("What you leave empty stays as it is."),
    template="people/change.html",
    action=actions.change_persons,
    form=forms.ChangeForm,
    result=serializers.MovedSerializer,
)
TAKE_ABOARD = on_unit(title=_("Survivors taken aboard"), action=actions.take_aboard, form=forms.AboardForm)
LAND = on_unit(title=_("Land everyone aboard"), action=actions.land, form=forms.LandForm)
IMPORT = on_case(
    title=_("Import a manifest"),
    explanation=_(
        "It adds names and fills blanks. It changes nobody's state, so importing it again is harmless."
    ),
    template="people/import.html",
    action=actions.import_manifest,
    form=ImportForm,
    result=serializers.ManifestImportSerializer,
    body_is_file=True,
    submit=_("Import"),
)
EXPORT = Download(
    title="The persons, as CSV or XLSX",
    find=find_incident,
    ability=Ability.RESTRICTED,
    form=forms.ExportForm,
    respond=writing.export,
    media_type="application/octet-stream",
)
TEMPLATE = Download(
    title="An empty manifest",
    find=find_incident,
    form=forms.FormatForm,
    respond=writing.template,
    media_type="application/octet-stream",
)

ADD_KIN = on_case(
    title=_("Add next of kin"),
    find=queries.find_person,
    creates=True,
    action=actions.add_next_of_kin,
    form=forms.KinForm,
)
EDIT_KIN = on_case(
    title=_("Next of kin"),
    find=queries.find_next_of_kin,
    action=actions.edit_next_of_kin,
    form=forms.EditKinForm,
)
TELL_KIN = on_case(
    title=_("Next of kin told"),
    find=queries.find_next_of_kin,
    action=actions.tell_next_of_kin,
    form=forms.TellForm,
)
INTERVIEW = on_case(
    title=_("Interview a survivor"),
    explanation=_("Ask calmly, suggest no answers, and stop if it distresses them."),
    ability=Ability.LOG,
    find=find_for_crews,
    creates=True,
    action=actions.record_interview,
    form=forms.InterviewForm,
)

_checklist = partial(
    on_patient, title=_("Medical checklist"), template="people/checklist.html", form=medical.ChecklistForm
)
ADD_PATIENT = _checklist(find=find_incident, action=actions.add_patient)
ASSESS = _checklist(action=actions.assess)
ADVISE = on_patient(title=_("Doctor's advice"), action=actions.give_advice, form=medical.AdviceForm)
DECIDE = on_patient(
    title=_("Decide on evacuation"),
    explanation=_("Weigh the benefit against the risk to the patient and to the rescuers."),
    template="people/decide.html",
    ability=Ability.COORDINATE,
    action=actions.decide_evacuation,
    form=medical.DecisionForm,
)
MEMORANDUM = on_patient(
    title=_("Medical memorandum"),
    explanation=_(
        "The medical file holds the checklists, advice and decisions in order: print it to go with this."
    ),
    find=find_incident,
    action=actions.record_memorandum,
    form=medical.MemorandumForm,
)
