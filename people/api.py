from functools import partial

from django.urls import include, path

from incidents.queries import find_for_crews, find_incident
from people import operations as do
from people import queries, serializers
from people.forms.persons import FilterForm, ReaderForm
from people.medical.file import medical_file
from sar.web.operations import Detail, Listing
from sar.web.rest import endpoint

listing = partial(Listing, find=find_incident, form=ReaderForm)
detail = partial(Detail, find=find_incident, form=ReaderForm)

PERSONS = listing(
    find=find_for_crews,
    title="The persons whose names the reader may see",
    query=queries.search,
    form=FilterForm,
    result=serializers.PersonSerializer,
)
COUNT = Detail(
    title="The count of persons", find=find_for_crews, query=queries.count, result=serializers.CountSerializer
)
DUPLICATES = detail(
    title="Entries that may be one person", query=queries.duplicates, result=serializers.DuplicatesSerializer
)
KIN = listing(title="Next of kin", query=queries.next_of_kin, result=serializers.NextOfKinSerializer)
INTERVIEWS = listing(
    title="Interviews with survivors", query=queries.interviews, result=serializers.InterviewSerializer
)
MEDICAL = detail(
    title="The medical file",
    find=find_for_crews,
    query=medical_file,
    result=serializers.MedicalFileSerializer,
)

case = [
    path("persons/", endpoint(get=PERSONS, post=do.ADD_PERSON)),
    path("persons/count/", endpoint(get=COUNT)),
    path("persons/duplicates/", endpoint(get=DUPLICATES)),
    path("persons/change/", endpoint(post=do.CHANGE)),
    path("persons/import/", endpoint(post=do.IMPORT)),
    path("persons/export/", endpoint(get=do.EXPORT), name="persons-export"),
    path("persons/template/", endpoint(get=do.TEMPLATE), name="persons-template"),
    path("persons/<int:person_id>/", endpoint(patch=do.EDIT_PERSON)),
    path("persons/<int:person_id>/move/", endpoint(post=do.MOVE_PART)),
    path("persons/<int:person_id>/names/", endpoint(post=do.MATCH_NAMES)),
    path("persons/<int:person_id>/strike-off/", endpoint(post=do.STRIKE_OFF)),
    path("persons/<int:person_id>/namesake/", endpoint(post=do.NAMESAKE)),
    path("persons/<int:person_id>/merge/", endpoint(post=do.MERGE)),
    path("persons/<int:person_id>/next-of-kin/", endpoint(post=do.ADD_KIN)),
    path("taskings/<int:tasking_id>/aboard/", endpoint(post=do.TAKE_ABOARD)),
    path("taskings/<int:tasking_id>/land/", endpoint(post=do.LAND)),
    path("next-of-kin/", endpoint(get=KIN)),
    path("next-of-kin/<int:kin_id>/", endpoint(patch=do.EDIT_KIN)),
    path("next-of-kin/<int:kin_id>/told/", endpoint(post=do.TELL_KIN)),
    path("interviews/", endpoint(get=INTERVIEWS, post=do.INTERVIEW)),
    path("medical/", endpoint(get=MEDICAL)),
    path("medical/memorandum/", endpoint(post=do.MEMORANDUM)),
    path("patients/", endpoint(post=do.ADD_PATIENT)),
    path("patients/<int:patient_id>/checklist/", endpoint(post=do.ASSESS)),
    path("patients/<int:patient_id>/advice/", endpoint(post=do.ADVISE)),
    path("patients/<int:patient_id>/decision/", endpoint(post=do.DECIDE)),
]
urlpatterns = [path("incidents/<int:id>/", include(case))]
