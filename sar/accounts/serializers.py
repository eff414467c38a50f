from rest_framework import serializers

from sar.accounts.models import ApiToken, AuditEntry, Centre, Region, SecondFactor, User
from sar.web.serializers import WholeListSerializer


class CentreSerializer(serializers.ModelSerializer[Centre]):
    class Meta:
        model = Centre
        fields = ["id", "name", "parent", "profile", "language", "time_zone", "letterhead", "version"]


class RegionSerializer(serializers.ModelSerializer[Region]):
    class Meta:
        model = Region
        fields = ["id", "centre", "name", "kind", "geometry", "version"]


class ImportedRegionsSerializer(WholeListSerializer):
    results = RegionSerializer(many=True, source="*")


class UserSerializer(serializers.ModelSerializer[User]):
    two_factor = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = [
            "id",
            "username",
            "name",
            "role",
            "centre",
            "language",
            "is_active",
            "two_factor",
            "version",
        ]

    def get_two_factor(self, user: User) -> bool:
        return hasattr(user, "second_factor")


class RecoveryCodesSerializer(serializers.ModelSerializer[SecondFactor]):
    recovery_codes = serializers.CharField(allow_null=True, help_text="One a line. Given once.")

    class Meta:
        model = SecondFactor
        fields = ["recovery_codes"]


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    text = serializers.CharField()
    username = serializers.CharField(source="user.username", allow_null=True)
    incident = serializers.IntegerField(source="incident_id", allow_null=True)

    class Meta:
        model = AuditEntry
        fields = [
            "id",
            "occurred_at",
            "kind",
            "text",
            "centre",
            "user",
            "username",
            "actor",
            "address",
            "incident",
        ]


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    secret = serializers.CharField(allow_null=True, help_text="Given once, when the token is issued.")

    class Meta:
        model = ApiToken
        fields = ["id", "user", "name", "secret", "created_at", "last_used_at", "revoked_at"]
