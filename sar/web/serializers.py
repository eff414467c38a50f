"""Shapes of answers that several apps share."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sar.web.language import pick


class WholeListSerializer(serializers.Serializer[Any]):
    """A list that is worked out whole. It has ``next`` all the same, so that one loop reads every list."""

    next = serializers.SerializerMethodField(help_text="Always null: this list comes whole.")

    def get_next(self, _records: object) -> str | None:
        return None


class FeatureCollectionSerializer(serializers.Serializer[Any]):
    """GeoJSON, from a list of features."""

    type = serializers.CharField()
    features = serializers.ListField(child=serializers.DictField())

    def to_representation(self, features: list[dict[str, Any]]) -> dict[str, Any]:
        return {"type": "FeatureCollection", "features": features}


@extend_schema_field({"type": "array", "items": {"type": "string"}})
class WordingsField(serializers.ReadOnlyField):
    """Sentences stored in every language, given in the reader's."""

    def to_representation(self, sentences: list[dict[str, str]]) -> list[str]:
        return [pick(wordings) for wordings in sentences]
