from typing import Any

from rest_framework import serializers

from records.archive.models import ArchivedCase
from sar.web.serializers import FeatureCollectionSerializer, WholeListSerializer


class ArchivedCaseSerializer(serializers.ModelSerializer[ArchivedCase]):
    class Meta:
        model = ArchivedCase
        exclude = ["file", "words"]


class ArchivedFileSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    path = serializers.CharField()
    size_bytes = serializers.IntegerField(source="size")
    sha256 = serializers.CharField()


class ArchivedFilesSerializer(WholeListSerializer):
    results = ArchivedFileSerializer(many=True, source="*")


class ReplayMomentSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField(source="at")
    facts = serializers.DictField(help_text="`phase`, `status`, `outcome` and `persons_…`, where known.")
    units = serializers.ListField(child=serializers.DictField())
    map = FeatureCollectionSerializer()
    log = serializers.ListField(child=serializers.DictField())
