import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("incidents", "0001_initial"),
        ("planning", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Deputy",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("accounts.user",),
        ),
        migrations.CreateModel(
            name="AirPlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "qnh_hpa",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(850),
                            django.core.validators.MaxValueValidator(1090),
                        ],
                        verbose_name="Common QNH (hPa)",
                    ),
                ),
                (
                    "method",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("visual", "Visual separation"),
                            ("flow", "Flow separation"),
                            ("coordination_zones", "Coordination zones"),
                            ("no_fly_zones", "No-fly zones"),
                        ],
                        max_length=20,
                        verbose_name="Safety method",
                    ),
                ),
                (
                    "entry_altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="En route and entry (ft)",
                    ),
                ),
                (
                    "holding_altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Holding (ft)",
                    ),
                ),
                (
                    "exit_altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="At the exit point (ft)",
                    ),
                ),
                (
                    "leaving_altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="En route, leaving (ft)",
                    ),
                ),
                ("missed_approach", models.TextField(blank=True, verbose_name="Missed approach procedure")),
                (
                    "set_at",
                    models.JSONField(
                        default=dict, help_text="When each column was set: a late report undoes none."
                    ),
                ),
                (
                    "checklist",
                    models.JSONField(default=dict, help_text="When each item was ticked, by its number."),
                ),
                (
                    "incident",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="air_plan",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AirPoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                ("name", models.CharField(blank=True, max_length=40, verbose_name="Name")),
                ("set_at", models.DateTimeField()),
                ("removed", models.BooleanField(default=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("entry", "Entry point"),
                            ("holding", "Holding point"),
                            ("exit", "Exit point"),
                            ("reference", "Reference point"),
                            ("evacuation", "Evacuation site"),
                            ("refuelling", "Refuelling site"),
                        ],
                        max_length=20,
                        verbose_name="Kind",
                    ),
                ),
                (
                    "altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Altitude (ft)",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="air_points",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="AirZone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=40, verbose_name="Name")),
                ("set_at", models.DateTimeField()),
                ("removed", models.BooleanField(default=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("action_area", "SAR action area"),
                            ("coordination", "Coordination zone"),
                            ("no_fly", "No-fly zone"),
                        ],
                        max_length=20,
                        verbose_name="Kind",
                    ),
                ),
                (
                    "points",
                    models.JSONField(default=list, help_text="The latitude and longitude of each position."),
                ),
                (
                    "size_nm",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(300),
                        ],
                        verbose_name="Radius of the circle, or width of the strip (NM)",
                    ),
                ),
                (
                    "ceiling_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Up to (ft)",
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="air_zones",
                        to="incidents.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Debriefing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("latitude", models.FloatField(editable=False, null=True)),
                ("longitude", models.FloatField(editable=False, null=True)),
                ("made_at", models.DateTimeField()),
                (
                    "departure_point",
                    models.CharField(blank=True, max_length=100, verbose_name="Point of departure"),
                ),
                (
                    "arrival_point",
                    models.CharField(blank=True, max_length=100, verbose_name="Point of arrival"),
                ),
                (
                    "departed_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="Time of departure"),
                ),
                ("began_at", models.DateTimeField(blank=True, null=True, verbose_name="Began searching at")),
                (
                    "ended_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="Stopped searching at"),
                ),
                ("landed_at", models.DateTimeField(blank=True, null=True, verbose_name="Time back ashore")),
                ("area", models.TextField(blank=True, verbose_name="Area actually searched")),
                ("search_type", models.CharField(blank=True, max_length=100, verbose_name="Type of search")),
                (
                    "altitude_ft",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Altitude (ft)",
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
                    "surface",
                    models.CharField(blank=True, max_length=100, verbose_name="Terrain or sea state"),
                ),
                (
                    "observers",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(999),
                        ],
                        verbose_name="Lookouts",
                    ),
                ),
                ("weather", models.TextField(blank=True, verbose_name="Weather in the area")),
                ("survivors", models.TextField(blank=True, verbose_name="Number and condition of survivors")),
                ("sightings", models.TextField(blank=True, verbose_name="Sightings and other reports")),
                (
                    "communications",
                    models.TextField(blank=True, verbose_name="Quality of communications, and any changes"),
                ),
                (
                    "remarks",
                    models.TextField(blank=True, verbose_name="Action taken, problems and suggestions"),
                ),
                ("signed_by", models.CharField(blank=True, max_length=100, verbose_name="Completed by")),
                (
                    "not_counted",
                    models.JSONField(
                        default=dict, help_text="Why its track feeds no plan, in every language."
                    ),
                ),
                (
                    "searched",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="planning.searchedtrack",
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="debriefings",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Flight",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "assigned_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Assigned altitude (ft)",
                    ),
                ),
                ("assigned_at", models.DateTimeField(null=True)),
                ("entered_at", models.DateTimeField(null=True)),
                ("nationality", models.CharField(blank=True, max_length=100, verbose_name="Nationality")),
                ("aircraft_type", models.CharField(blank=True, max_length=100, verbose_name="Aircraft type")),
                (
                    "altitude_ft",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50000),
                        ],
                        verbose_name="Altitude (ft)",
                    ),
                ),
                (
                    "qnh_hpa",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(850),
                            django.core.validators.MaxValueValidator(1090),
                        ],
                        verbose_name="Its QNH (hPa)",
                    ),
                ),
                ("arrives_at", models.DateTimeField(blank=True, null=True, verbose_name="ETA on scene")),
                (
                    "persons",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(999),
                        ],
                        verbose_name="Persons on board",
                    ),
                ),
                ("remarks", models.CharField(blank=True, max_length=100, verbose_name="Remarks")),
                ("leaves_at", models.DateTimeField(help_text="When its endurance on scene ends.", null=True)),
                ("endurance_at", models.DateTimeField(help_text="When that was reported.", null=True)),
                ("called_at", models.DateTimeField(help_text="Its 30-minute call.", null=True)),
                (
                    "refuelling_place",
                    models.CharField(blank=True, max_length=100, verbose_name="Expects fuel at"),
                ),
                ("exited_at", models.DateTimeField(null=True)),
                ("destination", models.CharField(blank=True, max_length=100, verbose_name="Destination")),
                (
                    "lands_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="ETA at the destination"),
                ),
                (
                    "needs",
                    models.CharField(blank=True, max_length=100, verbose_name="Needs at the destination"),
                ),
                ("back_at", models.DateTimeField(blank=True, null=True, verbose_name="Back on scene at")),
                (
                    "tasking",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="flight",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Link",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("issued_at", models.DateTimeField(auto_now_add=True)),
                ("expires_at", models.DateTimeField()),
                ("revoked_at", models.DateTimeField(null=True)),
                ("last_used_at", models.DateTimeField(null=True)),
                (
                    "issued_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="links",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="SceneSearch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("own", models.BooleanField(help_text="The unit laid it out for itself.")),
                ("name", models.CharField(max_length=12)),
                ("made_at", models.DateTimeField()),
                ("spacing_nm", models.FloatField(help_text="A sector search has none.", null=True)),
                (
                    "area",
                    models.JSONField(default=list, help_text="The latitude and longitude of each corner."),
                ),
                ("track", models.JSONField(help_text="The latitude and longitude of each waypoint.")),
                (
                    "task",
                    models.JSONField(
                        default=dict, help_text="It is in force while this is its sortie's task."
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="scene_searches",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "key",
                    models.CharField(help_text="The sender's own. A repeat changes nothing.", max_length=255),
                ),
                ("kind", models.CharField(max_length=40)),
                ("content", models.TextField()),
                (
                    "task_version",
                    models.PositiveIntegerField(help_text="The task that the unit had then.", null=True),
                ),
                ("made_at", models.DateTimeField(help_text="Corrected for the device's clock.")),
                (
                    "clock_error_s",
                    models.FloatField(default=0, help_text="How far ahead the device's clock was."),
                ),
                ("received_at", models.DateTimeField()),
                (
                    "applied",
                    models.BooleanField(default=False, help_text="If not, it is only kept for the SMC."),
                ),
                (
                    "remarks",
                    models.JSONField(
                        default=list, help_text="Why the SMC must look at it, in every language."
                    ),
                ),
                ("urgent", models.BooleanField(default=False)),
                (
                    "unseen",
                    models.BooleanField(default=False, help_text="It stands on the centre's screens."),
                ),
                (
                    "link",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="scene.link",
                    ),
                ),
                (
                    "photo",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="incidents.logentry",
                    ),
                ),
                (
                    "tasking",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="incidents.tasking",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("unseen", True)), fields=["tasking"], name="unseen_reports"
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("tasking", "key"), name="one_report_per_key")
                ],
            },
        ),
        migrations.CreateModel(
            name="TrackPoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("time", models.DateTimeField()),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                (
                    "tasking",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="track",
                        to="incidents.tasking",
                    ),
                ),
            ],
            options={
                "ordering": ["time"],
                "constraints": [
                    models.UniqueConstraint(fields=("tasking", "time"), name="one_point_per_moment")
                ],
            },
        ),
    ]
