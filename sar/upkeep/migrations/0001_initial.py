from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Backup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file", models.TextField()),
                ("started_at", models.DateTimeField()),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "size_bytes",
                    models.PositiveBigIntegerField(help_text="Null unless it succeeded.", null=True),
                ),
                ("problem", models.TextField(blank=True)),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
    ]
