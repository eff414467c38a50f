from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning import worksheet_lines
from planning.drift.objects import SearchObject
from planning.models import DatumWorksheet, DriftRun, DriftScenario, FirstSearch, ForcingFile, Water
from planning.search.patterns import leg_record
from sar.web.language import localise, pick
from sar.web.serializers import WholeListSerializer, WordingsField


class PointSerializer(serializers.Serializer[Any]):
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()


class LegSerializer(PointSerializer):
    """The position is where the leg starts."""

    number = serializers.IntegerField()
    course_deg = serializers.FloatField()
    length_nm = serializers.FloatField()
    total_nm = serializers.FloatField()
    hours = serializers.FloatField()
    total_h = serializers.FloatField()


class FirstSearchSerializer(serializers.ModelSerializer[FirstSearch]):
    name = serializers.CharField()
    datum = PointSerializer(allow_null=True)
    legs = serializers.SerializerMethodField()
    warnings = WordingsField()
    taskings: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)

    class Meta:
        model = FirstSearch
        exclude = ["attempts", "number"]

    @extend_schema_field(LegSerializer(many=True))
    def get_legs(self, search: FirstSearch) -> list[dict[str, float]]:
        return [leg_record(leg) for leg in search.legs]


class ScenarioSerializer(serializers.ModelSerializer[DriftScenario]):
    origin = serializers.JSONField(source="origin_data")
    objects = serializers.JSONField(source="objects_data")

    class Meta:
        model = DriftScenario
        exclude = ["origin_data", "objects_data"]


class RunSerializer(serializers.ModelSerializer[DriftRun]):
    inputs = serializers.JSONField(source="inputs_data")
    position_is_newer = serializers.BooleanField(help_text="The case's position has changed since.")
    warnings = WordingsField()
    wind_sources = WordingsField()
    current_sources = WordingsField()
    wind_current_added = serializers.BooleanField()

    class Meta:
        model = DriftRun
        exclude = ["attempts", "inputs_data", "settings_data", "last_weather_id"]


class ContourSerializer(serializers.Serializer[Any]):
    share = serializers.FloatField()
    area_nm2 = serializers.FloatField()
    geometry = serializers.JSONField()


class HeatSerializer(serializers.Serializer[Any]):
    """Equal cells of latitude and longitude, row by row from the south-west. It may reach past 180°."""

    south = serializers.FloatField()
    west = serializers.FloatField()
    north = serializers.FloatField()
    east = serializers.FloatField()
    rows = serializers.IntegerField()
    columns = serializers.IntegerField()
    peak = serializers.FloatField()
    levels = serializers.CharField(
        help_text="Base64, a byte a cell. Its probability is peak × (byte / 255)²."
    )


class CloudSerializer(PointSerializer):
    """The position is the mean of the particles."""

    time = serializers.DateTimeField()
    time_text = serializers.CharField()
    position_text = serializers.CharField()
    radius_50_nm = serializers.FloatField()
    stranded_fraction = serializers.FloatField()
    contours = ContourSerializer(many=True)
    heat = HeatSerializer()


class WorksheetSerializer(serializers.ModelSerializer[DatumWorksheet]):
    inputs = serializers.JSONField(source="inputs_data")
    steps = serializers.JSONField(source="steps_data")
    sections = serializers.SerializerMethodField(help_text="Every step in words.")
    warnings = WordingsField()
    position_is_newer = serializers.BooleanField()
    pdf_url = serializers.CharField()

    class Meta:
        model = DatumWorksheet
        exclude = ["inputs_data", "steps_data"]

    def get_sections(self, sheet: DatumWorksheet) -> list[dict[str, Any]]:
        return worksheet_lines.sections(sheet)


class ForcingFileSerializer(serializers.ModelSerializer[ForcingFile]):
    reason = serializers.SerializerMethodField()

    class Meta:
        model = ForcingFile
        exclude = ["attempts", "location", "signature"]

    def get_reason(self, file: ForcingFile) -> str:
        return pick(file.reason)


class WaterSerializer(serializers.ModelSerializer[Water]):
    class Meta:
        model = Water
        fields = "__all__"


class SearchObjectSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = serializers.SerializerMethodField()
    common = serializers.BooleanField()

    def get_name(self, found: SearchObject) -> str:
        return localise(found.name)


class SearchObjectsSerializer(WholeListSerializer):
    results = SearchObjectSerializer(many=True, source="*")


class UnderstoodSerializer(serializers.Serializer[Any]):
    lines = serializers.ListField(child=serializers.CharField())
