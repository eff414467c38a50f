from functools import cache
from typing import Any

from django.urls import reverse
from rest_framework import serializers

from incidents.models import (
    Attachment,
    CommunicationsPlan,
    Craft,
    Designation,
    Fix,
    Incident,
    LogEntry,
    RestrictedPart,
    SortieStep,
    Tasking,
    Weather,
)
from incidents.queries import other_cases
from resources.serializers import MessageField, RegistrationSerializer, ShipSerializer
from sar.web.serializers import WholeListSerializer


class CraftSerializer(serializers.ModelSerializer[Craft]):
    class Meta:
        model = Craft
        exclude = ["identity"]


class IncidentSerializer(serializers.ModelSerializer[Incident]):
    number = serializers.CharField()
    craft = CraftSerializer(many=True)
    latitude = serializers.FloatField(source="position.latitude", allow_null=True)
    longitude = serializers.FloatField(source="position.longitude", allow_null=True)
    persons_accounted_for = serializers.IntegerField()

    class Meta:
        model = Incident
        exclude = ["year", "serial", "revision", "edition", "followed_seq"]


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    size_bytes = serializers.IntegerField(source="size")
    url = serializers.SerializerMethodField()

    class Meta:
        model = Attachment
        fields = ["name", "size_bytes", "sha256", "url"]

    def get_url(self, attachment: Attachment) -> str:
        return reverse("api:attachment", args=[attachment.entry.incident_id, attachment.entry.seq])


class RestrictedPartSerializer(serializers.ModelSerializer[RestrictedPart]):
    class Meta:
        model = RestrictedPart
        fields = RestrictedPart.HASHED


class LogEntrySerializer(serializers.ModelSerializer[LogEntry]):
    restricted = RestrictedPartSerializer(
        allow_null=True, help_text="Only in the list, and only for those who may read it."
    )
    attachment = AttachmentSerializer(allow_null=True)
    corrected_by = serializers.IntegerField(allow_null=True, help_text="The number of its latest correction.")

    class Meta:
        model = LogEntry
        exclude = ["id", "words"]
        extra_kwargs = {name: {"format": LogEntry.TIME_FORMAT} for name in ("occurred_at", "entered_at")}

    def to_representation(self, instance: LogEntry) -> dict[str, Any]:
        return serializers.ModelSerializer.to_representation(_with_fields(), instance)


@cache
def _with_fields() -> LogEntrySerializer:
    """One for all entries: building its fields anew would take a third of a write's time."""
    return LogEntrySerializer()


class FixSerializer(serializers.ModelSerializer[Fix]):
    class Meta:
        model = Fix
        fields = "__all__"


class WeatherSerializer(serializers.ModelSerializer[Weather]):
    class Meta:
        model = Weather
        fields = "__all__"


class SortieStepSerializer(serializers.ModelSerializer[SortieStep]):
    class Meta:
        model = SortieStep
        fields = ["state", "occurred_at"]


class TaskingSerializer(serializers.ModelSerializer[Tasking]):
    unit_name = serializers.CharField(source="unit.name")
    orders = serializers.CharField(help_text="The planned search, if any, and the instructions.")
    steps = SortieStepSerializer(many=True)
    check_in_due_at = serializers.DateTimeField(allow_null=True)
    turn_back_at = serializers.DateTimeField(allow_null=True)
    also_in = serializers.SerializerMethodField(help_text="The numbers of other cases that have this unit.")

    class Meta:
        model = Tasking
        exclude = ["task"]

    def get_also_in(self, tasking: Tasking) -> str:
        return other_cases(tasking)


class DesignationSerializer(serializers.ModelSerializer[Designation]):
    class Meta:
        model = Designation
        fields = "__all__"


class CommunicationsPlanSerializer(serializers.ModelSerializer[CommunicationsPlan]):
    class Meta:
        model = CommunicationsPlan
        exclude = ["id"]


class CandidateSerializer(serializers.Serializer[Any]):
    unit = serializers.IntegerField(source="unit.id")
    unit_name = serializers.CharField(source="unit.name")
    ship = serializers.IntegerField(source="ship.id", allow_null=True, help_text="If timed from its AIS.")
    suitable = serializers.BooleanField(source="estimate.suitable")
    distance_nm = serializers.FloatField(source="estimate.distance_nm", allow_null=True)
    bearing_deg = serializers.FloatField(source="estimate.bearing_deg", allow_null=True)
    to_scene_h = serializers.FloatField(source="estimate.to_scene_h", allow_null=True)
    arrives_at = serializers.DateTimeField(source="estimate.arrives_at", allow_null=True)
    on_scene_h = serializers.FloatField(source="estimate.on_scene_h", allow_null=True)
    daylight = serializers.BooleanField(source="estimate.daylight", allow_null=True)
    light_changes_at = serializers.DateTimeField(source="estimate.light_changes_at", allow_null=True)
    obstacles = serializers.ListField(source="estimate.obstacles", child=MessageField())
    cautions = serializers.ListField(source="estimate.cautions", child=MessageField())


class CandidatesSerializer(WholeListSerializer):
    results = CandidateSerializer(many=True, source="*")


class NearbyShipSerializer(serializers.Serializer[Any]):
    ship = ShipSerializer()
    distance_nm = serializers.FloatField()
    bearing_deg = serializers.FloatField(help_text="From the ship to the scene.")
    speed_kt = serializers.FloatField(help_text="What it is timed at.")
    to_scene_h = serializers.FloatField()
    doubtful = serializers.BooleanField(help_text="Listed last, for a reason among its cautions.")
    cautions = serializers.ListField(child=MessageField())
    contact = serializers.DictField(child=serializers.CharField(), help_text="From both AIS and AMVER.")
    registrations = RegistrationSerializer(many=True)


class NearbyShipsSerializer(WholeListSerializer):
    results = NearbyShipSerializer(many=True, source="*")


class DueSerializer(serializers.Serializer[Any]):
    incident = serializers.IntegerField(source="tasking.incident_id")
    tasking = serializers.IntegerField(source="tasking.id")
    kind = serializers.CharField(help_text="check_in or turn_back.")
    due_at = serializers.DateTimeField()
    message = MessageField()


class SortieWarningsSerializer(WholeListSerializer):
    results = DueSerializer(many=True, source="*")
