import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.contrib.postgres.operations import TrigramExtension
from django.db import migrations, models

import incidents.models.log


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("resources", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        TrigramExtension(),
        migrations.CreateModel(
            name="Incident",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("year", models.PositiveSmallIntegerField()),
                ("serial", models.PositiveIntegerField()),
                ("title", models.CharField(max_length=200, verbose_name="Title")),
                (
                    "domain",
                    models.CharField(
                        choices=[("maritime", "Maritime"), ("aeronautical", "Aeronautical")],
                        default="maritime",
                        max_length=20,
                        verbose_name="Kind of case",
                    ),
                ),
                (
                    "nature",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fire", "Fire"),
                            ("sinking", "Sinking"),
                            ("flooding", "Flooding"),
                            ("capsize", "Capsize"),
                            ("listing", "Listing"),
                            ("collision", "Collision"),
                            ("grounding", "Grounding"),
                            ("abandoning", "Abandoning ship"),
                            ("person_overboard", "Person overboard"),
                            ("not_under_command", "Not under command"),
                            ("no_propulsion", "No propulsion"),
                            ("overdue", "Overdue"),
                            ("flare", "Flare"),
                            ("medical", "Medical advice"),
                            ("medevac", "Medical evacuation"),
                            ("beacon_406", "406 MHz beacon"),
                            ("beacon_121", "121.5 MHz beacon"),
                            ("ais_device", "AIS distress device"),
                            ("automatic_alarm", "Automatic alarm"),
                            ("piracy", "Piracy"),
                            ("ship_security", "Ship security alert"),
                            ("radio_failure", "Radio failure"),
                            ("aircraft_emergency", "Emergency in flight"),
                            ("forced_landing", "Forced landing or ditching"),
                            ("unlawful_interference", "Unlawful interference"),
                            ("other", "Other"),
                        ],
                        max_length=30,
                        verbose_name="Nature of the emergency",
                    ),
                ),
                ("description", models.TextField(blank=True, verbose_name="What happened")),
                ("place", models.CharField(blank=True, max_length=500, verbose_name="Place, in words")),
                (
                    "persons_on_board",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="Persons on board",
                    ),
                ),
                (
                    "assistance",
                    models.CharField(blank=True, max_length=500, verbose_name="Assistance required"),
                ),
                (
                    "phase",
                    models.CharField(
                        choices=[("INCERFA", "Uncertainty"), ("ALERFA", "Alert"), ("DETRESFA", "Distress")],
                        max_length=10,
                        verbose_name="Phase",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("suspended", "Suspended"), ("closed", "Closed")],
                        default="open",
                        max_length=10,
                        verbose_name="Status",
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("rescued", "Persons rescued"),
                            ("assisted", "Craft or persons assisted"),
                            ("safe", "Found safe, no help needed"),
                            ("lives_lost", "Lives lost"),
                            ("not_found", "Not found"),
                            ("false_alert", "False alert"),
                            ("false_alarm", "False alarm"),
                            ("hoax", "Hoax"),
                            ("transferred", "Transferred to another centre"),
                            ("other", "Other"),
                        ],
                        max_length=20,
                        verbose_name="Outcome",
                    ),
                ),
                ("alerted_at", models.DateTimeField(verbose_name="Alerted")),
                ("opened_at", models.DateTimeField(verbose_name="Opened")),
                ("status_since", models.DateTimeField()),
                ("exercise", models.BooleanField(default=False, verbose_name="Exercise")),
                ("last_seq", models.PositiveIntegerField(default=0)),
                ("last_hash", models.CharField(blank=True, max_length=64)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("followed_seq", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incidents",
                        to="accounts.centre",
                    ),
                ),
                (
                    "edition",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.edition",
                    ),
                ),
                (
                    "merged_into",
                    models.ForeignKey(
                        editable=False,
                        help_text="The case in which this duplicate goes on.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="merged_cases",
                        to="incidents.incident",
                    ),
                ),
                (
                    "smc",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="SMC",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Fix",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                ("observed_at", models.DateTimeField(blank=True, verbose_name="Time of the position")),
                (
                    "time_assumed",
                    models.BooleanField(
                        default=False, help_text="No time was given: this is when it was reported."
                    ),
                ),
                (
                    "source",
                    models.CharField(
                        blank=True,
                        help_text="Who gave it, and by what means.",
                        max_length=200,
                        verbose_name="Source",
                    ),
                ),
                (
                    "error_nm",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(3000),
                        ],
                        verbose_name="Probable error (NM)",
                    ),
                ),
                ("withdrawn", models.BooleanField(default=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="fixes",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["-observed_at", "-id"],
            },
        ),
        migrations.CreateModel(
            name="Craft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "craft_kind",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("aircraft", "Aircraft"),
                            ("merchant", "Merchant ship"),
                            ("fishing", "Fishing vessel"),
                            ("tanker", "Tanker"),
                            ("passenger", "Passenger ship"),
                            ("sailing", "Sailing boat"),
                            ("yacht", "Yacht"),
                            ("pleasure", "Pleasure craft"),
                            ("outboard", "Outboard boat"),
                            ("person", "Person with no craft"),
                            ("other", "Other"),
                        ],
                        max_length=20,
                        verbose_name="Kind of craft",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="Name")),
                ("call_sign", models.CharField(blank=True, max_length=200, verbose_name="Call sign")),
                ("registration", models.CharField(blank=True, max_length=200, verbose_name="Registration")),
                (
                    "mmsi",
                    models.CharField(
                        blank=True,
                        max_length=9,
                        validators=[
                            django.core.validators.RegexValidator("^[0-9]{9}\\Z", "An MMSI has nine digits.")
                        ],
                        verbose_name="MMSI",
                    ),
                ),
                ("beacon_id", models.CharField(blank=True, max_length=200, verbose_name="Beacon hex ID")),
                ("flag", models.CharField(blank=True, max_length=200, verbose_name="Flag")),
                ("craft_type", models.CharField(blank=True, max_length=200, verbose_name="Type or model")),
                (
                    "length_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(500),
                        ],
                        verbose_name="Length (m)",
                    ),
                ),
                (
                    "beam_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(150),
                        ],
                        verbose_name="Beam (m)",
                    ),
                ),
                ("colours", models.TextField(blank=True, verbose_name="Colours and markings")),
                ("owner", models.TextField(blank=True, verbose_name="Owner or operator")),
                ("survival_equipment", models.TextField(blank=True, verbose_name="Survival equipment")),
                ("voyage", models.TextField(blank=True, verbose_name="Voyage or flight")),
                ("identity", models.TextField(editable=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="craft",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="CommunicationsPlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "control",
                    models.CharField(
                        blank=True,
                        help_text="Between the centre and the scene.",
                        max_length=100,
                        verbose_name="Control channel",
                    ),
                ),
                (
                    "control_secondary",
                    models.CharField(blank=True, max_length=100, verbose_name="Control, secondary"),
                ),
                (
                    "on_scene",
                    models.CharField(
                        blank=True,
                        help_text="Usually VHF 16 or 6.",
                        max_length=100,
                        verbose_name="On-scene channel",
                    ),
                ),
                (
                    "on_scene_secondary",
                    models.CharField(blank=True, max_length=100, verbose_name="On scene, secondary"),
                ),
                (
                    "air",
                    models.CharField(
                        blank=True,
                        help_text="Usually 123.1 MHz.",
                        max_length=100,
                        verbose_name="Aircraft channel",
                    ),
                ),
                (
                    "air_secondary",
                    models.CharField(blank=True, max_length=100, verbose_name="Aircraft, secondary"),
                ),
                ("casualty", models.CharField(blank=True, max_length=100, verbose_name="With the casualty")),
                ("homing", models.CharField(blank=True, max_length=100, verbose_name="Homing signal")),
                ("notes", models.TextField(blank=True, verbose_name="Notes")),
                (
                    "incident",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="communications_plan",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="LogEntry",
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
                            ("action", "Action taken"),
                            ("decision", "Decision"),
                            ("correction", "Correction"),
                            ("alert", "Alert"),
                            ("phase", "Phase"),
                            ("status", "Status"),
                            ("particulars", "Particulars"),
                            ("position", "Position"),
                            ("weather", "Weather"),
                            ("persons", "Persons"),
                            ("plan", "Plan"),
                            ("tasking", "Tasking"),
                            ("procedure", "Procedure"),
                            ("liaison", "Liaison"),
                            ("medical", "Medical"),
                            ("scene", "From the scene"),
                            ("exercise", "Exercise"),
                            ("message", "Message"),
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
                    "incident",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="log",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["seq"],
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file", models.FileField(upload_to=incidents.models.log._storage_name)),
                ("name", models.CharField(max_length=255)),
                ("size", models.PositiveBigIntegerField()),
                ("sha256", models.CharField(max_length=64)),
                (
                    "entry",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachment",
                        to="incidents.logentry",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RestrictedPart",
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
                ("salt", models.CharField(max_length=32)),
                ("file", models.FileField(blank=True, upload_to=incidents.models.log._storage_name)),
                ("file_name", models.CharField(blank=True, max_length=255)),
                ("file_sha256", models.CharField(blank=True, max_length=64)),
                (
                    "entry",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="restricted_part",
                        to="incidents.logentry",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Tasking",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                ("instructions", models.TextField(blank=True, verbose_name="Instructions")),
                ("task", models.JSONField(default=dict)),
                (
                    "reach",
                    models.JSONField(
                        default=list, help_text="The latitude and longitude of its search's outer points."
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("alerted", "Alerted"),
                            ("tasked", "Tasked"),
                            ("accepted", "Accepted"),
                            ("under_way", "Under way"),
                            ("on_scene", "On scene"),
                            ("returning", "Returning"),
                            ("released", "Released"),
                        ],
                        default="tasked",
                        max_length=20,
                        verbose_name="State",
                    ),
                ),
                ("tasked_at", models.DateTimeField()),
                ("state_since", models.DateTimeField()),
                ("heard_at", models.DateTimeField(help_text="Its latest report or check-in.", null=True)),
                ("position_at", models.DateTimeField(null=True)),
                ("fuel_reported_at", models.DateTimeField(null=True)),
                (
                    "fuel_until",
                    models.DateTimeField(help_text="When its endurance ends, reserve and all.", null=True),
                ),
                (
                    "task_version",
                    models.PositiveIntegerField(
                        default=0, help_text="Rises with each new task or instruction."
                    ),
                ),
                (
                    "acknowledged_version",
                    models.PositiveIntegerField(default=0, help_text="The last that its crew took on."),
                ),
                (
                    "answered_at",
                    models.DateTimeField(help_text="When it acknowledged or declined this task.", null=True),
                ),
                ("declined_because", models.TextField(blank=True)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="taskings",
                        to="incidents.incident",
                    ),
                ),
                (
                    "unit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="taskings",
                        to="resources.unit",
                        verbose_name="Unit",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="SortieStep",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("alerted", "Alerted"),
                            ("tasked", "Tasked"),
                            ("accepted", "Accepted"),
                            ("under_way", "Under way"),
                            ("on_scene", "On scene"),
                            ("returning", "Returning"),
                            ("released", "Released"),
                        ],
                        max_length=20,
                    ),
                ),
                ("occurred_at", models.DateTimeField()),
                (
                    "tasking",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Person",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="Name or group")),
                (
                    "named",
                    models.BooleanField(
                        default=False, editable=False, help_text="False for a counted group."
                    ),
                ),
                (
                    "count",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="How many",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("in_danger", "In danger"),
                            ("missing", "Missing"),
                            ("located", "Located"),
                            ("rescued", "Rescued"),
                            ("landed", "Landed"),
                            ("dead", "Dead"),
                        ],
                        default="in_danger",
                        max_length=20,
                        verbose_name="State",
                    ),
                ),
                ("state_since", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("bound_for", models.CharField(blank=True, max_length=200, verbose_name="Bound for")),
                ("landed_place", models.CharField(blank=True, max_length=200, verbose_name="Landed at")),
                ("document", models.CharField(blank=True, max_length=200, verbose_name="Identity document")),
                ("nationality", models.CharField(blank=True, max_length=200, verbose_name="Nationality")),
                ("sex", models.CharField(blank=True, max_length=200, verbose_name="Sex")),
                ("age", models.CharField(blank=True, max_length=200, verbose_name="Age")),
                ("born", models.CharField(blank=True, max_length=200, verbose_name="Date of birth")),
                ("capacity", models.CharField(blank=True, max_length=200, verbose_name="Crew or passenger")),
                ("seat", models.CharField(blank=True, max_length=200, verbose_name="Cabin or seat")),
                ("details", models.TextField(blank=True, verbose_name="Details")),
                ("namesake", models.BooleanField(default=False, verbose_name="Checked: not a duplicate")),
                ("name_key", models.TextField(default="", editable=False)),
                ("document_key", models.TextField(default="", editable=False)),
                ("listed_as", models.TextField(default="", editable=False)),
                ("struck", models.BooleanField(default=False, editable=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="persons",
                        to="incidents.incident",
                    ),
                ),
                (
                    "same_as",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="aliases",
                        to="incidents.person",
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="persons",
                        to="incidents.tasking",
                        verbose_name="Unit",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Designation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("osc", "On-scene coordinator (OSC)"),
                            ("aco", "Aircraft coordinator (ACO)"),
                        ],
                        max_length=3,
                        verbose_name="Role",
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        blank=True,
                        help_text="An ATS unit or a platform, for example.",
                        max_length=100,
                        verbose_name="Or a station",
                    ),
                ),
                ("since", models.DateTimeField()),
                ("until", models.DateTimeField(null=True)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="designations",
                        to="incidents.incident",
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="designations",
                        to="incidents.tasking",
                        verbose_name="Unit",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Weather",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("observed_at", models.DateTimeField(blank=True, verbose_name="Time observed")),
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
                    "sea_from_deg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="Sea from (°T)",
                    ),
                ),
                (
                    "wave_height_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(35),
                        ],
                        verbose_name="Wave height (m)",
                    ),
                ),
                (
                    "visibility_nm",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(200),
                        ],
                        verbose_name="Visibility (NM)",
                    ),
                ),
                (
                    "water_temperature_c",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-3),
                            django.core.validators.MaxValueValidator(45),
                        ],
                        verbose_name="Sea temperature (°C)",
                    ),
                ),
                ("conditions", models.TextField(blank=True, verbose_name="Sky and conditions")),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="weather",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["-observed_at", "-id"],
            },
        ),
        migrations.AddIndex(
            model_name="incident",
            index=models.Index(
                condition=models.Q(("status", "closed"), _negated=True),
                fields=["centre"],
                name="cases_on_watch",
            ),
        ),
        migrations.AddIndex(
            model_name="incident",
            index=models.Index(fields=["alerted_at"], name="incidents_i_alerted_cfc8d9_idx"),
        ),
        migrations.AddIndex(
            model_name="incident",
            index=models.Index(
                condition=models.Q(("edition__isnull", False), ("followed_seq__lt", models.F("last_seq"))),
                fields=["id"],
                name="cases_unfollowed",
            ),
        ),
        migrations.AddConstraint(
            model_name="incident",
            constraint=models.UniqueConstraint(
                fields=("centre", "year", "serial"), name="one_case_per_number"
            ),
        ),
        migrations.AddIndex(
            model_name="craft",
            index=django.contrib.postgres.indexes.GinIndex(
                fields=["identity"], name="craft_by_identity", opclasses=["gin_trgm_ops"]
            ),
        ),
        migrations.AddIndex(
            model_name="logentry",
            index=django.contrib.postgres.indexes.GinIndex(
                fields=["words"], name="incidents_l_words_f0dfca_gin"
            ),
        ),
        migrations.AddIndex(
            model_name="logentry",
            index=models.Index(
                condition=models.Q(("corrects", None), _negated=True),
                fields=["incident", "corrects"],
                name="corrections",
            ),
        ),
        migrations.AddConstraint(
            model_name="logentry",
            constraint=models.UniqueConstraint(fields=("incident", "seq"), name="one_entry_per_number"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="logentry",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="a7f50bd753ed75e3c60dc418c9d06f0d471d453d",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_1d805",
                    table="incidents_logentry",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="logentry",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="2a6da1913f31939451944a13e008dc1ba61f35fa",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_f006b",
                    table="incidents_logentry",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="attachment",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="3d6aa8d1b066d0ddf195763d728e0b959cd55f0a",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_89ee0",
                    table="incidents_attachment",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="attachment",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="d2065c12ef54bb8f7d0cbeb6b713967f05dd28a8",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_88f9c",
                    table="incidents_attachment",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="restrictedpart",
            index=django.contrib.postgres.indexes.GinIndex(
                fields=["words"], name="incidents_r_words_d127b4_gin"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="restrictedpart",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="2ff5f6c27889b2b0ac4ce35f85981ffb54c90865",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_42de2",
                    table="incidents_restrictedpart",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="restrictedpart",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="2dacb2a360de0014da0dd288c918c47627d5e93a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_fd79e",
                    table="incidents_restrictedpart",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="tasking",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "released"), _negated=True),
                fields=("incident", "unit"),
                name="one_live_tasking_per_unit",
            ),
        ),
        migrations.AddConstraint(
            model_name="designation",
            constraint=models.UniqueConstraint(
                condition=models.Q(("until", None)),
                fields=("incident", "role"),
                name="one_coordinator_per_role",
            ),
        ),
    ]
