from django.db import models


class Backup(models.Model):
    """An attempt at a backup. One with no end is running, or was interrupted."""

    file = models.TextField()
    started_at = models.DateTimeField()
    finished_at = models.DateTimeField(null=True)
    size_bytes = models.PositiveBigIntegerField(null=True, help_text="Null unless it succeeded.")
    problem = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.file
