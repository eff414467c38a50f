from typing import Any

from rest_framework import serializers

from alerts.serializers import SentenceField
from duty import log, summary
from duty.models import Evaluation, Exercise, Handover, Inject, Qualification, Relief, Station, StationEntry
from sar.web import chain
from sar.web.serializers import WholeListSerializer, WordingsField


class StationSerializer(serializers.ModelSerializer[Station]):
    officer_name = serializers.CharField(source="officer", allow_null=True)

    class Meta:
        model = Station
        fields = "__all__"


class VerificationSerializer(serializers.Serializer[Any]):
    last_seq = serializers.IntegerField()
    first_broken_entry = serializers.SerializerMethodField(help_text="Null if the chain is whole.")

    def get_first_broken_entry(self, station: Station) -> int | None:
        return log.first_broken_entry(station.centre)


class StationEntrySerializer(serializers.ModelSerializer[StationEntry]):
    corrected_by = serializers.IntegerField(allow_null=True, help_text="The number of its latest correction.")

    class Meta:
        model = StationEntry
        exclude = ["words"]
        extra_kwargs = {name: {"format": chain.TIME_FORMAT} for name in ("occurred_at", "entered_at")}


class WatchSummarySerializer(serializers.Serializer[Any]):
    summary = serializers.JSONField(source="*")
    seen = serializers.SerializerMethodField(help_text="To send back with the relieving signature.")

    def get_seen(self, sections: list[dict[str, Any]]) -> str:
        return summary.outline(sections)


class ReliefSerializer(serializers.ModelSerializer[Relief]):
    warnings = WordingsField()
    changes = serializers.SerializerMethodField(help_text="What changed between the two signatures.")

    class Meta:
        model = Relief
        exclude = ["handover"]

    def get_changes(self, relief: Relief) -> list[dict[str, Any]]:
        return summary.changes(relief.handover.summary, relief.summary) if relief.accepted else []


class HandoverSerializer(serializers.ModelSerializer[Handover]):
    state = serializers.CharField(help_text="waiting, signed or withdrawn.")
    warnings = WordingsField()
    relief = ReliefSerializer(allow_null=True)

    class Meta:
        model = Handover
        fields = "__all__"


class QualificationSerializer(serializers.ModelSerializer[Qualification]):
    holder_name = serializers.CharField(source="holder")
    standing = serializers.ChoiceField(Qualification.Standing.choices)

    class Meta:
        model = Qualification
        fields = "__all__"


class ExerciseSerializer(serializers.ModelSerializer[Exercise]):
    elapsed_min = serializers.IntegerField(help_text="Its clock, which stands still in a pause.")
    incidents: Any = serializers.PrimaryKeyRelatedField(
        source="cases", many=True, read_only=True, pk_field=serializers.IntegerField()
    )

    class Meta:
        model = Exercise
        exclude = ["played", "resumed_at", "revision"]


class InjectSerializer(serializers.ModelSerializer[Inject]):
    problem = SentenceField()

    class Meta:
        model = Inject
        fields = "__all__"


class ScriptSerializer(WholeListSerializer):
    results = InjectSerializer(many=True, source="*")


class TimingSerializer(serializers.Serializer[Any]):
    alert = serializers.IntegerField(source="alert.id")
    step = serializers.CharField()
    at = serializers.DateTimeField(allow_null=True)
    after_s = serializers.IntegerField(allow_null=True, help_text="Seconds since the alert came.")


class TimingsSerializer(WholeListSerializer):
    results = TimingSerializer(many=True, source="*")


class EvaluationSerializer(serializers.ModelSerializer[Evaluation]):
    class Meta:
        model = Evaluation
        fields = "__all__"
