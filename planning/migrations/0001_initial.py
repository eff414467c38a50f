import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("incidents", "0001_initial"),
        ("resources", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="FirstDriftRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("incident_id", models.BigIntegerField()),
                ("actor_id", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="DriftRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("requested_at", models.DateTimeField(auto_now_add=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Calculating"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("finished_at", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
                ("number", models.PositiveIntegerField()),
                ("reverse", models.BooleanField(default=False)),
                ("automatic", models.BooleanField(default=False, help_text="Started by accepting an alert.")),
                ("inputs_data", models.JSONField()),
                ("settings_data", models.JSONField()),
                ("last_weather_id", models.BigIntegerField(default=0)),
                ("progress", models.FloatField(default=0, help_text="From 0 to 1.")),
                (
                    "starts_at",
                    models.DateTimeField(
                        help_text="The earliest moment covered, in either direction.", null=True
                    ),
                ),
                ("ends_at", models.DateTimeField(null=True)),
                ("seconds", models.FloatField(help_text="How long the drift took to calculate.", null=True)),
                ("wind_sources", models.JSONField(default=list)),
                ("current_sources", models.JSONField(default=list)),
                (
                    "track",
                    models.JSONField(
                        default=list, help_text="The cloud's mean position and size, in order of time."
                    ),
                ),
                (
                    "digest",
                    models.CharField(
                        blank=True, help_text="SHA-256 of every particle's positions.", max_length=64
                    ),
                ),
                (
                    "based_on",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.fix",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "repeats",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="planning.driftrun",
                    ),
                ),
                (
                    "requested_by",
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
            name="DriftScenario",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("position", "Last known position"),
                            ("area", "Somewhere in an area"),
                            ("voyage", "Along a voyage"),
                            ("bearings", "Lines of bearing"),
                            ("flare", "Flare sighting"),
                            ("radio", "VHF reception"),
                            ("aircraft", "Missing aircraft"),
                            ("debris", "Found debris (reverse drift)"),
                        ],
                        max_length=10,
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100, verbose_name="Name")),
                (
                    "weight",
                    models.FloatField(
                        default=1.0,
                        help_text="Against the other scenarios.",
                        validators=[
                            django.core.validators.MinValueValidator(0.001),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="Weight",
                    ),
                ),
                ("in_use", models.BooleanField(default=True, verbose_name="Use in the next runs")),
                ("origin_data", models.JSONField()),
                ("objects_data", models.JSONField()),
                (
                    "based_on",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.fix",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="FirstSearch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                ("requested_at", models.DateTimeField(auto_now_add=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Calculating"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("finished_at", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
                ("number", models.PositiveIntegerField()),
                ("adrift_since", models.DateTimeField(verbose_name="Adrift since")),
                ("search_at", models.DateTimeField(verbose_name="Search starts at")),
                ("search_object", models.CharField(max_length=40, verbose_name="Search object")),
                (
                    "wind_from_deg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="Wind from (°T)",
                    ),
                ),
                (
                    "wind_kt",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(200),
                        ],
                        verbose_name="Wind (kt)",
                    ),
                ),
                (
                    "current_towards_deg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="Current towards (°T)",
                    ),
                ),
                (
                    "current_kt",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(20),
                        ],
                        verbose_name="Current (kt)",
                    ),
                ),
                (
                    "spacing_nm",
                    models.FloatField(
                        default=1.0,
                        help_text="Normally the sweep width.",
                        validators=[
                            django.core.validators.MinValueValidator(0.02),
                            django.core.validators.MaxValueValidator(50),
                        ],
                        verbose_name="Track spacing (NM)",
                    ),
                ),
                (
                    "speed_kt",
                    models.FloatField(
                        default=10.0,
                        validators=[
                            django.core.validators.MinValueValidator(0.5),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="Search speed (kt)",
                    ),
                ),
                (
                    "search_h",
                    models.FloatField(
                        blank=True,
                        help_text="Sizes the area. Empty: a radius of 10 NM.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.05),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="Hours of search",
                    ),
                ),
                (
                    "course_deg",
                    models.FloatField(
                        blank=True,
                        help_text="Empty: into the wind.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="First leg (°T)",
                    ),
                ),
                (
                    "leg_count",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Empty: enough to cover the area.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="Legs",
                    ),
                ),
                ("radius_nm", models.FloatField()),
                ("leeway_kt", models.FloatField(null=True)),
                ("drift_towards_deg", models.FloatField(null=True)),
                ("drift_kt", models.FloatField(null=True)),
                ("drift_nm", models.FloatField(null=True)),
                ("area", models.JSONField(null=True)),
                ("track", models.JSONField(help_text="A GeoJSON line that starts at the datum.", null=True)),
                (
                    "speeds_kt",
                    models.JSONField(default=dict, help_text="The speed ordered, by the id of each tasking."),
                ),
                (
                    "based_on",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.fix",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("taskings", models.ManyToManyField(related_name="first_searches", to="incidents.tasking")),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ForcingFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("location", models.TextField(unique=True)),
                ("size_bytes", models.BigIntegerField()),
                ("signature", models.CharField(blank=True, max_length=100)),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("arriving", "Arriving"),
                            ("checking", "Checking"),
                            ("accepted", "In use"),
                            ("refused", "Refused"),
                            ("retired", "Retired"),
                        ],
                        db_index=True,
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("reason", models.JSONField(default=dict)),
                (
                    "coverage",
                    models.JSONField(
                        default=list, help_text="For the wind and the current: times, outline and resolution."
                    ),
                ),
                ("first_time", models.DateTimeField(null=True)),
                ("last_time", models.DateTimeField(null=True)),
                (
                    "centre",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.centre",
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        null=True,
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
            name="PlannedUnit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "by_hand",
                    models.BooleanField(
                        default=False, help_text="Its figures no longer follow the register."
                    ),
                ),
                ("unit_data", models.JSONField()),
                ("sensor_data", models.JSONField()),
                ("overrides", models.JSONField(default=dict, help_text="By search object, then by figure.")),
                ("widths_data", models.JSONField(default=dict)),
                ("area", models.CharField(blank=True, max_length=12)),
                ("pattern_data", models.JSONField(null=True)),
                ("start", models.DateTimeField(null=True)),
                (
                    "member",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Its track in a pattern for several."
                    ),
                ),
                ("speed_kt", models.FloatField(null=True)),
                ("pinned", models.BooleanField(default=False)),
                (
                    "pos",
                    models.FloatField(help_text="Its part of the plan's probability of success.", null=True),
                ),
                ("taskings", models.ManyToManyField(related_name="planned_units", to="incidents.tasking")),
                (
                    "unit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="resources.unit"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="SearchedMap",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("requested_at", models.DateTimeField(auto_now_add=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Calculating"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("finished_at", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
                ("tracks", models.JSONField(help_text="The ids of the searched tracks.")),
                (
                    "scores_data",
                    models.JSONField(default=list, help_text="Each search's letter and score, in order."),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="searched_maps",
                        to="planning.driftrun",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="SearchedTrack",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField(help_text="That of its plan or first search.")),
                ("area", models.CharField(max_length=12)),
                ("unit_name", models.CharField(blank=True, max_length=250)),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("plan", "As planned"),
                            ("positions", "Reported positions"),
                            ("gpx", "GPX file"),
                        ],
                        max_length=10,
                    ),
                ),
                ("length_nm", models.FloatField()),
                ("began_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField()),
                ("sortie_data", models.JSONField()),
                ("outline", models.JSONField(help_text="The track as GeoJSON, thinned for the map.")),
                ("recorded_at", models.DateTimeField(auto_now_add=True)),
                ("withdrawn", models.BooleanField(default=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "planned",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="searched",
                        to="planning.plannedunit",
                    ),
                ),
                (
                    "recorded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="SearchPlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(help_text="In one series with the case's first searches."),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("draft", "Draft"), ("approved", "Approved"), ("discarded", "Discarded")],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "layout",
                    models.CharField(
                        choices=[
                            ("optimised", "Optimised"),
                            ("worksheet", "IAMSAR worksheet"),
                            ("by_hand", "Changed by hand"),
                        ],
                        default="optimised",
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=0)),
                ("made_at", models.DateTimeField(auto_now_add=True)),
                ("approved_at", models.DateTimeField(null=True)),
                ("settings_data", models.JSONField()),
                (
                    "after_tracks",
                    models.JSONField(default=list, help_text="The searched tracks that it allows for."),
                ),
                ("proposal_data", models.JSONField(null=True)),
                ("score_data", models.JSONField(null=True)),
                ("assumptions", models.JSONField(default=list)),
                ("findings", models.JSONField(default=list)),
                (
                    "approved_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.driftrun"
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="plannedunit",
            name="plan",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="units", to="planning.searchplan"
            ),
        ),
        migrations.CreateModel(
            name="PlanJob",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("requested_at", models.DateTimeField(auto_now_add=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Calculating"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("finished_at", models.DateTimeField(null=True)),
                ("warnings", models.JSONField(default=list)),
                ("optimises", models.BooleanField()),
                ("progress", models.FloatField(default=0, help_text="From 0 to 1.")),
                ("improvements", models.PositiveIntegerField(default=0)),
                ("best_data", models.JSONField(null=True)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="jobs",
                        to="planning.searchplan",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Water",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="Name")),
                ("geometry", models.JSONField()),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.centre"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="DatumWorksheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("made_at", models.DateTimeField(auto_now_add=True)),
                ("search_object", models.CharField(blank=True, max_length=40)),
                (
                    "from_files",
                    models.JSONField(
                        default=list, help_text="Which of wind and current came from forcing files."
                    ),
                ),
                ("inputs_data", models.JSONField()),
                ("steps_data", models.JSONField()),
                ("warnings", models.JSONField(default=list)),
                (
                    "based_on",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.fix",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="incidents.incident"
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(fields=("incident", "number"), name="one_worksheet_per_number")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="driftrun",
            constraint=models.UniqueConstraint(
                fields=("incident", "number"), name="one_drift_run_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="driftscenario",
            constraint=models.UniqueConstraint(fields=("incident", "number"), name="one_scenario_per_number"),
        ),
        migrations.AddConstraint(
            model_name="firstsearch",
            constraint=models.UniqueConstraint(
                fields=("incident", "number"), name="one_first_search_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="searchplan",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "discarded"), _negated=True),
                fields=("incident", "number"),
                name="one_plan_per_number",
            ),
        ),
        migrations.AddConstraint(
            model_name="searchplan",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "draft")), fields=("incident",), name="one_draft_plan_per_case"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="searchplan",
            trigger=pgtrigger.compiler.Trigger(
                name="approved",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (OLD.\"status\" = 'approved')",
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="471cf243e3a41a5064c15f6ad6ec80e8f7b93029",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_approved_3de12",
                    table="planning_searchplan",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="plannedunit",
            constraint=models.UniqueConstraint(fields=("plan", "unit"), name="each_unit_once_in_a_plan"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="plannedunit",
            trigger=pgtrigger.compiler.Trigger(
                name="approved",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="IF EXISTS (SELECT FROM planning_searchplan WHERE status = 'approved' AND id IN (OLD.plan_id, NEW.plan_id)) THEN RAISE EXCEPTION 'An approved plan cannot change'; END IF; RETURN COALESCE(NEW, OLD);",
                    hash="48b793ca4b4df7ed9664525a6d051df0e98edb57",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_approved_52edb",
                    table="planning_plannedunit",
                    when="BEFORE",
                ),
            ),
        ),
    ]
