import json
from typing import Any

from rest_framework import serializers

from procedures import flight
from procedures.circumstances import Circumstances
from procedures.models import ChecklistItem, Deadline
from sar.accounts.models import Centre


class ChecklistItemSerializer(serializers.ModelSerializer[ChecklistItem]):
    text = serializers.CharField(source="__str__")

    class Meta:
        model = ChecklistItem
        exclude = ["wordings", "rank", "after_seq", "undone"]


class DeadlineSerializer(serializers.ModelSerializer[Deadline]):
    text = serializers.CharField(source="__str__")
    sounding = serializers.BooleanField()

    class Meta:
        model = Deadline
        exclude = ["wordings", "occasion"]


class FlightTimesSerializer(serializers.Serializer[Any]):
    contact_expected = serializers.DateTimeField(allow_null=True)
    eta = serializers.DateTimeField(allow_null=True)
    landing = serializers.DateTimeField(allow_null=True)
    fuel_exhaustion = serializers.DateTimeField(allow_null=True)
    version = serializers.IntegerField()

    def to_representation(self, incident: Any) -> dict[str, Any]:
        known = Circumstances(incident).flight_times
        return super().to_representation({**known, "version": flight.version(known)})


class CaseReviewSerializer(serializers.Serializer[Any]):
    cumulative_pos = serializers.FloatField()
    up_to_date = serializers.BooleanField(help_text="False while the latest searches are not counted.")
    adrift_h = serializers.FloatField(allow_null=True)
    water_temperature_c = serializers.FloatField(source="water_c", allow_null=True)
    survival_typical_h = serializers.FloatField(source="survival.typical_h", allow_null=True)
    survival_longest_h = serializers.FloatField(source="survival.longest_h", allow_null=True)


class ProceduresSerializer(serializers.ModelSerializer[Centre]):
    in_force = serializers.SerializerMethodField(help_text="The profile with the amendments laid over it.")

    class Meta:
        model = Centre
        fields = ["id", "profile", "amendments", "version", "in_force"]

    def get_in_force(self, centre: Centre) -> dict[str, Any]:
        return dict(json.loads(centre.procedures.content))
