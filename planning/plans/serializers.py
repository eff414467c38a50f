from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from planning.models import PlanJob, PlannedUnit, SearchedTrack, SearchPlan
from planning.plans import checks, queries
from planning.search.patterns import leg_record
from planning.serializers import LegSerializer
from sar.web.language import localise, pick
from sar.web.serializers import WordingsField


@extend_schema_field({"type": "string"})
class MessageField(serializers.ReadOnlyField):
    def to_representation(self, message: Any) -> str:
        return localise(message)


class ObjectScoreSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    share = serializers.FloatField()
    pos = serializers.FloatField()
    cumulative_pos = serializers.FloatField()


class ScoreSerializer(serializers.Serializer[Any]):
    pos = serializers.FloatField()
    cumulative_pos = serializers.FloatField()
    conditional_pos = serializers.FloatField(help_text="Given that the earlier searches failed.")
    error = serializers.FloatField()
    by_object = ObjectScoreSerializer(many=True)


class FigureSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = MessageField()
    value = serializers.FloatField()
    origin = MessageField(source="source")
    replaced = serializers.FloatField(allow_null=True)


class SweepWidthSerializer(serializers.Serializer[Any]):
    width_nm = serializers.FloatField()
    ideal = serializers.BooleanField()
    figures = FigureSerializer(many=True)


class PlannedUnitSerializer(serializers.ModelSerializer[PlannedUnit]):
    name = serializers.CharField()
    figures = serializers.JSONField(source="unit_data")
    sensor = serializers.JSONField(source="sensor_data")
    widths = serializers.DictField(child=SweepWidthSerializer())
    pattern = serializers.JSONField(source="pattern_data")
    code = serializers.CharField(source="assignment.pattern.code", allow_null=True)
    end = serializers.DateTimeField(source="assignment.end", allow_null=True)
    length_nm = serializers.FloatField(source="assignment.length_nm", allow_null=True)
    area_nm2 = serializers.FloatField(source="assignment.area_nm2", allow_null=True)
    orders = serializers.SerializerMethodField()
    legs = serializers.SerializerMethodField()
    taskings: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)

    class Meta:
        model = PlannedUnit
        exclude = ["unit_data", "sensor_data", "widths_data", "pattern_data"]

    def get_orders(self, row: PlannedUnit) -> str:
        return localise(checks.orders(row, row.assignment)) if row.assignment else ""

    @extend_schema_field(LegSerializer(many=True))
    def get_legs(self, row: PlannedUnit) -> list[dict[str, float]]:
        return [leg_record(leg) for leg in row.assignment.legs] if row.assignment else []


class PlanJobSerializer(serializers.ModelSerializer[PlanJob]):
    best_pos = serializers.FloatField(source="best.best.score.pos", allow_null=True)
    warnings = WordingsField()

    class Meta:
        model = PlanJob
        fields = ["id", "state", "optimises", "progress", "improvements", "best_pos", "warnings"]


class PlanSerializer(serializers.ModelSerializer[SearchPlan]):
    letter = serializers.CharField()
    status = serializers.CharField(help_text="draft, approved or discarded.")
    layout = serializers.CharField(help_text="optimised, worksheet or by_hand.")
    settings = serializers.JSONField(source="settings_data")
    job = PlanJobSerializer(allow_null=True)
    score = ScoreSerializer(allow_null=True)
    optimised_pos = serializers.FloatField(source="proposal.best.score.pos", allow_null=True)
    worksheet_pos = serializers.FloatField(source="proposal.worksheet.score.pos", allow_null=True)
    stale = serializers.SerializerMethodField(help_text="Why it is out of date, if it is.")
    warnings = serializers.SerializerMethodField()
    assignments = PlannedUnitSerializer(source="units", many=True)

    class Meta:
        model = SearchPlan
        exclude = ["settings_data", "proposal_data", "score_data", "assumptions", "findings"]

    def get_warnings(self, plan: SearchPlan) -> list[str]:
        return [*map(localise, checks.present_warnings(plan)), *map(pick, plan.warnings)]

    def get_stale(self, plan: SearchPlan) -> list[str]:
        return [localise(reason) for reason in queries.stale_reasons(plan)]


class EffortSerializer(serializers.Serializer[Any]):
    steps = serializers.JSONField(help_text="Each step's name and figure.")
    columns = serializers.JSONField(help_text="Each line's name, and a figure for each unit.")


class EffortsSerializer(serializers.Serializer[Any]):
    datums = EffortSerializer(many=True)


class SearchedTrackSerializer(serializers.ModelSerializer[SearchedTrack]):
    source: Any = serializers.CharField(help_text="plan, positions or gpx.")

    class Meta:
        model = SearchedTrack
        exclude = ["sortie_data"]


class SurvivalSerializer(serializers.Serializer[Any]):
    typical_h = serializers.FloatField(allow_null=True)
    longest_h = serializers.FloatField(allow_null=True)
    sources = serializers.ListField(child=MessageField())
    warnings = serializers.ListField(child=MessageField())


class ReviewSerializer(serializers.Serializer[Any]):
    run = serializers.IntegerField(source="run.id", allow_null=True)
    up_to_date = serializers.BooleanField()
    cumulative_pos = serializers.FloatField()
    searches = serializers.SerializerMethodField()
    by_object = ObjectScoreSerializer(many=True)
    warnings = WordingsField()
    water_temperature_c = serializers.FloatField(source="water_c", allow_null=True)
    adrift_h = serializers.FloatField(allow_null=True)
    survival = SurvivalSerializer(allow_null=True)

    def get_searches(self, review: Any) -> list[dict[str, Any]]:
        return [{"letter": letter, **ScoreSerializer(score).data} for letter, score in review.searches]


class LightSerializer(serializers.Serializer[Any]):
    daylight = serializers.ListField(child=serializers.ListField(child=serializers.DateTimeField()))
    moon_lit_share = serializers.FloatField()
    moon_elevation_deg = serializers.FloatField()
    moon_time = serializers.DateTimeField(help_text="The middle of the period's first darkness.")
