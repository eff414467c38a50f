"""What is read. A write answers without names or medical details, as its answer is kept for repeats."""

from typing import Any

from rest_framework import serializers

from incidents.models import Person
from people.models import Advice, Assessment, EvacuationDecision, Interview, Memorandum, NextOfKin
from resources.serializers import MessageField
from sar.web.serializers import WholeListSerializer


class SavedSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()


class SavedPersonSerializer(serializers.ModelSerializer[Person]):
    class Meta:
        model = Person
        fields = ["id", "incident", "version", "named", "count", *Person.WHEREABOUTS]


class MovedSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()


class PersonSerializer(serializers.ModelSerializer[Person]):
    class Meta:
        model = Person
        exclude = ["name_key", "document_key", "listed_as", "struck", "same_as"]


class DuplicatesSerializer(WholeListSerializer):
    results = serializers.ListField(child=PersonSerializer(many=True), source="*", help_text="Pairs.")


class LoadSerializer(serializers.Serializer[Any]):
    tasking = serializers.IntegerField(source="tasking.id")
    unit_name = serializers.CharField(source="tasking.unit.name")
    survivors = serializers.IntegerField()
    dead = serializers.IntegerField()
    bound_for = serializers.ListField(child=serializers.CharField())


class TallySerializer(serializers.Serializer[Any]):
    on_board = serializers.IntegerField(allow_null=True)
    by_state = serializers.DictField(child=serializers.IntegerField(), help_text="Nobody is in two states.")
    accounted = serializers.IntegerField()
    unaccounted = serializers.IntegerField()
    unlisted = serializers.IntegerField(help_text="On board, and neither named nor in a group.")
    discrepancy = serializers.IntegerField(help_text="How many more are listed than were on board.")
    to_match = serializers.IntegerField(help_text="Listed as sought, but presumably counted elsewhere.")
    named = serializers.IntegerField()
    reconciled = serializers.BooleanField()


class CountSerializer(serializers.Serializer[Any]):
    tally = TallySerializer()
    aboard = LoadSerializer(many=True)
    landed = serializers.DictField(child=serializers.IntegerField(), help_text="By place.")


class ManifestImportSerializer(serializers.Serializer[Any]):
    preview = serializers.BooleanField()
    created = serializers.IntegerField()
    known = serializers.IntegerField(help_text="Rows whose person the case already had.")
    repeated = serializers.IntegerField(help_text="Rows that repeat an earlier row.")
    to_check = serializers.IntegerField(help_text="Pairs that may be one person, up to 1000.")
    named = serializers.IntegerField(help_text="The case's named persons, afterwards.")
    notes = serializers.ListField(child=serializers.CharField())


class NextOfKinSerializer(serializers.ModelSerializer[NextOfKin]):
    up_to_date = serializers.BooleanField(help_text="They have been told the person's present state.")

    class Meta:
        model = NextOfKin
        fields = "__all__"


class InterviewSerializer(serializers.ModelSerializer[Interview]):
    class Meta:
        model = Interview
        fields = "__all__"


class AssessmentSerializer(serializers.ModelSerializer[Assessment]):
    class Meta:
        model = Assessment
        exclude = ["patient"]


class AdviceSerializer(serializers.ModelSerializer[Advice]):
    class Meta:
        model = Advice
        exclude = ["patient"]


class EvacuationDecisionSerializer(serializers.ModelSerializer[EvacuationDecision]):
    class Meta:
        model = EvacuationDecision
        exclude = ["patient"]


class MemorandumSerializer(serializers.ModelSerializer[Memorandum]):
    class Meta:
        model = Memorandum
        fields = "__all__"


class PatientChartSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="patient.id")
    number = serializers.IntegerField(source="patient.number")
    assessments = AssessmentSerializer(many=True)
    advice = AdviceSerializer(many=True)
    decisions = EvacuationDecisionSerializer(many=True)
    cautions = serializers.ListField(child=MessageField())
    awaits_decision = serializers.BooleanField()


class CrewPrecautionsSerializer(serializers.Serializer[Any]):
    patient_number = serializers.IntegerField(source="patient.number")
    urgency = serializers.CharField()
    destination = serializers.CharField()
    precautions = serializers.CharField()


class MedicalFileSerializer(serializers.Serializer[Any]):
    patients = PatientChartSerializer(many=True, source="charts")
    memoranda = MemorandumSerializer(many=True)
    reported = serializers.ListField(child=serializers.CharField(), help_text="The alerts' own words.")
    briefings = CrewPrecautionsSerializer(many=True, help_text="All that an evacuating crew is given.")
