from typing import Any

from rest_framework import serializers

from reports.forms import MessageForm
from reports.models import IssuedMessage, Layout
from sar.web.serializers import WholeListSerializer


class MessageSerializer(serializers.ModelSerializer[IssuedMessage]):
    title = serializers.CharField(source="__str__")
    pdf_url = serializers.CharField()
    text_url = serializers.CharField()

    class Meta:
        model = IssuedMessage
        exclude = ["snapshot"]


class MessageDraftSerializer(serializers.Serializer[Any]):
    """Each layout has its own items. Edit it and post it back, whole or in part, to issue it."""

    final = serializers.BooleanField(required=False)
    about = serializers.IntegerField(required=False, allow_null=True)
    written_at = serializers.DateTimeField(required=False, allow_null=True)
    version = serializers.IntegerField()

    def get_fields(self) -> dict[str, Any]:
        texts = {
            name: serializers.CharField(required=False, allow_blank=True) for name in MessageForm().fields
        }
        return texts | super().get_fields()

    def to_representation(self, instance: dict[str, Any]) -> dict[str, Any]:
        return instance


class MessagePreviewSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    note = serializers.CharField(help_text="What code groups mean. It is not transmitted.")
    cautions = serializers.ListField(child=serializers.CharField())


class SuggestedMessageSerializer(serializers.Serializer[Any]):
    layout = serializers.CharField(help_text=", ".join(Layout.values))
    name = serializers.CharField()
    reason = serializers.CharField()
    about = serializers.IntegerField(allow_null=True)


class SuggestedMessagesSerializer(WholeListSerializer):
    results = SuggestedMessageSerializer(many=True)
    broadcasts_in_force = serializers.ListField(child=serializers.IntegerField())


class CodeGroupSerializer(serializers.Serializer[Any]):
    group = serializers.CharField()
    meaning = serializers.CharField()
    doubt = serializers.CharField()


class CodeGroupsSerializer(WholeListSerializer):
    results = CodeGroupSerializer(many=True)
