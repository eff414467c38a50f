from typing import Any

from rest_framework import serializers

from sar.upkeep.models import Backup


class BackupSerializer(serializers.ModelSerializer[Backup]):
    size_bytes = serializers.IntegerField(allow_null=True)

    class Meta:
        model = Backup
        fields = ["started_at", "finished_at", "size_bytes", "problem"]


class StatusSerializer(serializers.Serializer[Any]):
    version = serializers.CharField()
    parts = serializers.DictField(child=serializers.BooleanField())
    disk_free_bytes = serializers.IntegerField()
    database_bytes = serializers.IntegerField()
    backups_scheduled = serializers.BooleanField()
    last_backup = BackupSerializer(allow_null=True)
    failed_backup = BackupSerializer(allow_null=True)
