import datetime

import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("alerts", "0001_initial"),
        ("incidents", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Handover",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("officer_name", models.CharField(max_length=120)),
                ("signed_at", models.DateTimeField()),
                ("remarks", models.TextField(blank=True, verbose_name="Remarks")),
                (
                    "summary",
                    models.JSONField(
                        default=list, help_text="The state of the watch then, in every language."
                    ),
                ),
                (
                    "warnings",
                    models.JSONField(default=list, help_text="About the relieving officer's qualifications."),
                ),
                ("relieving_name", models.CharField(max_length=120)),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.centre"
                    ),
                ),
                (
                    "officer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "relieving",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Exercise",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "title",
                    models.CharField(help_text="Trainees see it.", max_length=200, verbose_name="Title"),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("tabletop", "Tabletop: no unit is deployed"),
                            ("joint", "Joint: units are deployed"),
                            ("communications", "Communications only"),
                        ],
                        default="tabletop",
                        max_length=20,
                        verbose_name="Kind of exercise",
                    ),
                ),
                ("objectives", models.TextField(blank=True, verbose_name="Objectives")),
                (
                    "participants",
                    models.TextField(blank=True, verbose_name="Staff, units and agencies taking part"),
                ),
                ("safety_rules", models.TextField(blank=True, verbose_name="Safety rules and limits")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("planned", "Planned"),
                            ("running", "Running"),
                            ("paused", "Paused"),
                            ("stopped", "Ended"),
                        ],
                        default="planned",
                        max_length=10,
                        verbose_name="State",
                    ),
                ),
                ("started_at", models.DateTimeField(null=True, verbose_name="Started")),
                ("stopped_at", models.DateTimeField(null=True)),
                ("played", models.DurationField(default=datetime.timedelta)),
                ("resumed_at", models.DateTimeField(null=True)),
                ("revision", models.PositiveIntegerField(default=0)),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.centre"
                    ),
                ),
                (
                    "controllers",
                    models.ManyToManyField(blank=True, related_name="+", to=settings.AUTH_USER_MODEL),
                ),
                (
                    "director",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="Director",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Evaluation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("author_name", models.CharField(max_length=120)),
                ("written_at", models.DateTimeField()),
                ("grades", models.JSONField(default=dict, help_text="met, partly or not_met, by criterion.")),
                ("strengths", models.TextField(blank=True, verbose_name="What went well")),
                ("weaknesses", models.TextField(blank=True, verbose_name="Weak points")),
                ("lessons", models.TextField(blank=True, verbose_name="Lessons and recommended changes")),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evaluations",
                        to="duty.exercise",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Relief",
            fields=[
                ("officer_name", models.CharField(max_length=120)),
                ("signed_at", models.DateTimeField()),
                ("remarks", models.TextField(blank=True, verbose_name="Remarks")),
                (
                    "summary",
                    models.JSONField(
                        default=list, help_text="The state of the watch then, in every language."
                    ),
                ),
                (
                    "warnings",
                    models.JSONField(default=list, help_text="About the relieving officer's qualifications."),
                ),
                (
                    "handover",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="relief",
                        serialize=False,
                        to="duty.handover",
                    ),
                ),
                ("accepted", models.BooleanField()),
                (
                    "cases",
                    models.JSONField(default=list, help_text="The numbers of the cases whose SMC changed."),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Inject",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                (
                    "at_min",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(10080),
                        ],
                        verbose_name="Minutes after the start",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("alert", "Alert"),
                            ("message", "Raw message"),
                            ("communication", "Communication"),
                            ("weather", "Weather"),
                            ("position", "Position"),
                        ],
                        max_length=20,
                    ),
                ),
                ("source", models.CharField(blank=True, max_length=100, verbose_name="Who reports")),
                ("text", models.TextField(blank=True, verbose_name="Text")),
                ("values", models.JSONField(default=dict, help_text="The other fields of its form.")),
                (
                    "expected",
                    models.TextField(
                        blank=True,
                        help_text="Trainees see it once the exercise has ended.",
                        verbose_name="Expected response",
                    ),
                ),
                ("delivered_at", models.DateTimeField(null=True)),
                ("problem", models.JSONField(default=dict, help_text="Why it could not be delivered.")),
                (
                    "alert",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="alerts.alert",
                    ),
                ),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="injects",
                        to="duty.exercise",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["at_min", "id"],
            },
        ),
        migrations.CreateModel(
            name="Qualification",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("smc", "SAR mission coordinator (SMC)"),
                            ("osc", "On-scene coordinator (OSC)"),
                            ("aco", "Aircraft coordinator (ACO)"),
                            ("operator", "SAR operator"),
                            ("instructor", "SAR instructor"),
                            ("gmdss", "GMDSS operator"),
                            ("english", "English proficiency"),
                            ("other", "Other"),
                        ],
                        max_length=20,
                        verbose_name="Qualification",
                    ),
                ),
                (
                    "course",
                    models.CharField(blank=True, max_length=200, verbose_name="Course or certificate"),
                ),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("initial", "Initial"),
                            ("intermediate", "Intermediate"),
                            ("advanced", "Advanced"),
                        ],
                        max_length=20,
                        verbose_name="Training level",
                    ),
                ),
                ("issuer", models.CharField(blank=True, max_length=200, verbose_name="Certified by")),
                ("issued_on", models.DateField(blank=True, null=True, verbose_name="Certified on")),
                (
                    "expires_on",
                    models.DateField(
                        blank=True,
                        help_text="Empty if it does not expire.",
                        null=True,
                        verbose_name="Last valid day",
                    ),
                ),
                ("withdrawn", models.BooleanField(default=False, verbose_name="No longer held")),
                (
                    "holder",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="Holder",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "centre",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="accounts.centre",
                    ),
                ),
                ("since", models.DateTimeField(null=True)),
                ("last_seq", models.PositiveIntegerField(default=0)),
                ("last_hash", models.CharField(blank=True, max_length=64)),
                (
                    "officer",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StationEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.TextField()),
                ("wordings", models.JSONField(default=dict)),
                ("words", django.contrib.postgres.search.SearchVectorField()),
                ("seq", models.PositiveIntegerField()),
                ("occurred_at", models.DateTimeField()),
                ("entered_at", models.DateTimeField()),
                ("author_name", models.CharField(max_length=120)),
                (
                    "corrects",
                    models.PositiveIntegerField(
                        help_text="The number of the entry that this corrects.", null=True
                    ),
                ),
                ("data", models.JSONField(default=dict)),
                ("hash", models.CharField(max_length=64)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("note", "Note"),
                            ("communication", "Communication"),
                            ("equipment", "Equipment and tests"),
                            ("weather", "Weather"),
                            ("correction", "Correction"),
                            ("watch", "Watch"),
                            ("exercise", "Exercise"),
                            ("qualification", "Qualification"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "centre",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.centre",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddIndex(
            model_name="exercise",
            index=models.Index(
                condition=models.Q(("state__in", ["running", "paused"])),
                fields=["centre"],
                name="exercises_on",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="evaluation",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="6c7a2fa4b934a92cc173147deee336ce62e5a143",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_6104b",
                    table="duty_evaluation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="evaluation",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="e905b0177ca7f3ad95c4babde240ea220d8f4c75",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_3c358",
                    table="duty_evaluation",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddField(
            model_name="relief",
            name="officer",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="handover",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="1548ad1492d146f446eaf7e52539b72569f7ad33",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_a580f",
                    table="duty_handover",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="handover",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="05d7071d540d462038e50ad54ce7e8a2c393c98a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_34c2a",
                    table="duty_handover",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="stationentry",
            index=django.contrib.postgres.indexes.GinIndex(
                fields=["words"], name="duty_statio_words_3070e9_gin"
            ),
        ),
        migrations.AddIndex(
            model_name="stationentry",
            index=models.Index(
                condition=models.Q(("corrects", None), _negated=True),
                fields=["centre", "corrects"],
                name="station_corrections",
            ),
        ),
        migrations.AddConstraint(
            model_name="stationentry",
            constraint=models.UniqueConstraint(fields=("centre", "seq"), name="one_station_entry_per_number"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="stationentry",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="e09429085650706ef6f1dd27981cb3bde84b65c1",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_2527f",
                    table="duty_stationentry",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="stationentry",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="4f09628d64164f389a4c887b04a91470fcd2447f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_5502c",
                    table="duty_stationentry",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="relief",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="6f6344f06ee7696010831939fa4f24ebff02b920",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_a221a",
                    table="duty_relief",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="relief",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="d5f18d22f58b98ee63123caad21c099716751038",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_0241d",
                    table="duty_relief",
                    when="BEFORE",
                ),
            ),
        ),
    ]
