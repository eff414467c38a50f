from functools import cache
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from resources.models import ReadinessReport, Ship, TrackPoint
from resources.registers import REGISTRATIONS, UNITS, Register
from sar.nav.messages import Message
from sar.web.language import localise
from sar.web.serializers import WholeListSerializer


@extend_schema_field({"type": "string"})
class MessageField(serializers.ReadOnlyField):
    def to_representation(self, message: Message) -> str:
        return localise(message)


@cache
def entry_serializer(register: Register) -> type[serializers.ModelSerializer[Any]]:
    inner = [
        f.name
        for f in register.model._meta.fields
        if f.name in ("key", "words", "marks", "file", "only_for_case")
    ]
    members: dict[str, Any] = {"Meta": type("Meta", (), {"model": register.model, "exclude": inner})}
    if register.verifies:
        members["unverified"] = serializers.BooleanField(help_text="Not verified for six months.")
    return type(f"{register.model.__name__}Serializer", (serializers.ModelSerializer,), members)


UnitSerializer = entry_serializer(UNITS)
RegistrationSerializer = entry_serializer(REGISTRATIONS)


class ImportChangeSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    name = serializers.CharField()
    new = serializers.BooleanField()
    text = serializers.CharField()


class ImportedSerializer(serializers.Serializer[Any]):
    preview = serializers.BooleanField(help_text="True where nothing was saved.")
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was assumed or left out.")
    changes = ImportChangeSerializer(many=True, help_text="The first 50.")


class ReadinessReportSerializer(serializers.ModelSerializer[ReadinessReport]):
    class Meta:
        model = ReadinessReport
        fields = "__all__"


class GapSerializer(serializers.Serializer[Any]):
    cover = serializers.IntegerField(source="cover.id", allow_null=True, help_text="Null for the roster.")
    standing_by = serializers.IntegerField()
    message = MessageField()


class GapsSerializer(WholeListSerializer):
    results = GapSerializer(many=True, source="*")


class InterceptSerializer(serializers.Serializer[Any]):
    latitude = serializers.FloatField(source="position.latitude")
    longitude = serializers.FloatField(source="position.longitude")
    time = serializers.DateTimeField()
    hours = serializers.FloatField()
    heading_deg = serializers.FloatField(help_text="To steer, allowing for wind or current.")
    track_deg = serializers.FloatField()
    distance_nm = serializers.FloatField()


class MinimumTimeSerializer(serializers.Serializer[Any]):
    radius_nm = serializers.FloatField()
    launch_after_min = serializers.FloatField()
    launch_at = serializers.DateTimeField()
    casualty_at_launch_nm = serializers.FloatField()
    turn_after_min = serializers.FloatField(help_text="From launch.")
    turn_at = serializers.DateTimeField()
    turn_at_nm = serializers.FloatField()


class PositionReadingSerializer(serializers.Serializer[Any]):
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    text = serializers.CharField()
    reference = serializers.CharField(help_text="Bearing and distance from the nearest known place.")
    outside_regions = serializers.BooleanField(
        help_text="True where the centre has regions and none holds it."
    )


class TimeReadingSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    text = serializers.CharField()
    reference = serializers.CharField(help_text="How long ago, or how far ahead.")


class WhereaboutsSerializer(serializers.Serializer[Any]):
    latitude = serializers.FloatField(source="position.latitude")
    longitude = serializers.FloatField(source="position.longitude")
    course_deg = serializers.FloatField(allow_null=True)
    reckoned = serializers.BooleanField(help_text="By dead reckoning, from its latest AMVER report.")


class ShipSerializer(serializers.ModelSerializer[Ship]):
    kind = serializers.CharField()
    status = serializers.IntegerField(allow_null=True, help_text="Navigational status, as AIS numbers it.")
    present = WhereaboutsSerializer(allow_null=True)
    stale = serializers.BooleanField(help_text="Its position is over an hour old, and is not reckoned.")

    class Meta:
        model = Ship
        exclude = ["centre", "key", "voyage", "tracked_at", "words"]


class TrackPointSerializer(serializers.ModelSerializer[TrackPoint]):
    class Meta:
        model = TrackPoint
        fields = ["time", "latitude", "longitude"]


class TrafficLayerSerializer(serializers.Serializer[Any]):
    columns = serializers.ListField(child=serializers.CharField())
    ships = serializers.JSONField(help_text="A list for each ship, in the order of the columns.")
    complete = serializers.BooleanField(help_text="False where the box holds over 10,000.")
    units = serializers.IntegerField(help_text="Changes whenever one of the centre's units reports.")
