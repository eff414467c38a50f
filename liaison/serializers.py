from rest_framework import serializers

from liaison.models import Answer, Call, CommunicationSearch, Lead, Told, Transfer
from sar.web.serializers import WholeListSerializer


class ToldSerializer(serializers.ModelSerializer[Told]):
    class Meta:
        model = Told
        fields = "__all__"


class TellingsSerializer(WholeListSerializer):
    results = ToldSerializer(many=True, source="*")


class PartySerializer(serializers.ModelSerializer[Told]):
    class Meta:
        model = Told
        fields = ["key", "party", "name", "reach"]


class PartiesSerializer(WholeListSerializer):
    results = PartySerializer(many=True, source="*")


class LeadSerializer(serializers.ModelSerializer[Lead]):
    class Meta:
        model = Lead
        fields = "__all__"


class CallAnswerSerializer(serializers.ModelSerializer[Answer]):
    class Meta:
        model = Answer
        exclude = ["id", "call"]


class CallSerializer(serializers.ModelSerializer[Call]):
    answers = CallAnswerSerializer(many=True)

    class Meta:
        model = Call
        fields = "__all__"


class CommunicationSearchSerializer(serializers.ModelSerializer[CommunicationSearch]):
    calls = CallSerializer(many=True)

    class Meta:
        model = CommunicationSearch
        fields = "__all__"


class TransferSerializer(serializers.ModelSerializer[Transfer]):
    from_name = serializers.CharField(source="incident.centre.name")
    pending = serializers.BooleanField(help_text="It is offered, and its case is not closed.")

    class Meta:
        model = Transfer
        fields = "__all__"
