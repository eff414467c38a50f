from typing import Any

from rest_framework import serializers

from records.models import Narrative, Printing, ReportFile
from sar.web.serializers import WordingsField


class NarrativeSerializer(serializers.ModelSerializer[Narrative]):
    class Meta:
        model = Narrative
        fields = [*Narrative.COLUMNS, "written_by", "version"]


class ReportFileSerializer(serializers.ModelSerializer[ReportFile]):
    class Meta:
        model = ReportFile
        fields = ["language", "restricted", "sha256"]


class PrintingSerializer(serializers.ModelSerializer[Printing]):
    files = ReportFileSerializer(many=True)
    pdf_url = serializers.CharField()
    warnings = WordingsField()

    class Meta:
        model = Printing
        exclude = ["contents", "editions", "attempts"]


class ReportInTheMakingSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()
    progress = serializers.FloatField()
