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
        ("incidents", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Receipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("form", "Form"),
                            ("paste", "Pasted"),
                            ("api", "REST"),
                            ("feed", "Feed"),
                            ("exercise", "Exercise"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "content",
                    models.CharField(
                        choices=[("text", "Text"), ("json", "Json"), ("mail", "Mail")],
                        default="text",
                        max_length=10,
                    ),
                ),
                (
                    "origin",
                    models.CharField(blank=True, help_text="The file's name, or the sender.", max_length=255),
                ),
                ("origin_key", models.CharField(blank=True, max_length=64)),
                ("exercise_run", models.PositiveBigIntegerField(null=True)),
                ("received_at", models.DateTimeField()),
                ("raw", models.BinaryField()),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.centre"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("name", models.CharField(max_length=100, verbose_name="Name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("folder", "Watched folder"),
                            ("mailbox", "IMAP mailbox"),
                            ("tcp_client", "NMEA: connect by TCP"),
                            ("tcp_listener", "NMEA: listen on TCP"),
                            ("udp", "NMEA: listen on UDP"),
                        ],
                        max_length=20,
                        verbose_name="Kind of feed",
                    ),
                ),
                ("enabled", models.BooleanField(default=True, verbose_name="Switched on")),
                (
                    "silence_min",
                    models.PositiveIntegerField(
                        default=60,
                        help_text="0: only when the link is down.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(10080),
                        ],
                        verbose_name="Alarm after silence (min)",
                    ),
                ),
                (
                    "path",
                    models.CharField(
                        blank=True,
                        help_text="Files that have been read are moved to “taken”, inside it.",
                        max_length=500,
                        verbose_name="Folder on the server",
                    ),
                ),
                (
                    "host",
                    models.CharField(
                        blank=True,
                        help_text="To connect to, or the address to listen on.",
                        max_length=253,
                        verbose_name="Host",
                    ),
                ),
                (
                    "port",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ],
                        verbose_name="Port",
                    ),
                ),
                (
                    "senders",
                    models.CharField(
                        blank=True,
                        help_text="For a listener: addresses or networks, such as 192.0.2.0/24. Empty: anyone.",
                        max_length=500,
                        verbose_name="Accept only from",
                    ),
                ),
                ("username", models.CharField(blank=True, max_length=200, verbose_name="User name")),
                ("sealed_password", models.TextField(blank=True, editable=False)),
                ("mailbox", models.CharField(default="INBOX", max_length=200, verbose_name="Mail folder")),
                (
                    "security",
                    models.CharField(
                        choices=[("tls", "TLS"), ("starttls", "STARTTLS"), ("none", "Not encrypted")],
                        default="tls",
                        max_length=10,
                        verbose_name="Encryption",
                    ),
                ),
                ("configured_at", models.DateTimeField()),
                (
                    "working_at",
                    models.DateTimeField(help_text="When the link was last known to be good.", null=True),
                ),
                ("heard_at", models.DateTimeField(help_text="When anything last came.", null=True)),
                ("problem", models.JSONField(default=dict)),
                (
                    "traffic_count",
                    models.PositiveBigIntegerField(default=0, help_text="Ordinary reports so far."),
                ),
                ("cursor", models.CharField(blank=True, max_length=50)),
                ("acknowledged_at", models.DateTimeField(null=True)),
                (
                    "acknowledged_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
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
            name="Unread",
            fields=[
                (
                    "receipt",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="alerts.receipt",
                    ),
                ),
                ("filed", models.PositiveIntegerField(default=0)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("touched_at", models.DateTimeField()),
            ],
        ),
        migrations.AddField(
            model_name="receipt",
            name="feed",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="alerts.feed"
            ),
        ),
        migrations.AddField(
            model_name="receipt",
            name="reported_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.CreateModel(
            name="Alert",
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
                ("received_at", models.DateTimeField()),
                ("format", models.CharField(max_length=30)),
                (
                    "call",
                    models.CharField(
                        choices=[
                            ("alert", "Alert"),
                            ("relay", "Relay"),
                            ("acknowledgement", "Acknowledgement by another station"),
                            ("cancel", "Cancellation"),
                            ("urgency", "Urgency"),
                            ("unknown", "To be read by a person"),
                            ("test", "Test"),
                            ("routine", "Routine traffic"),
                        ],
                        default="alert",
                        max_length=20,
                    ),
                ),
                (
                    "identity",
                    models.CharField(
                        blank=True, help_text="What the messages of one emergency share.", max_length=100
                    ),
                ),
                ("text", models.TextField(blank=True, help_text="The message as it came. Empty for a form.")),
                (
                    "particulars",
                    models.JSONField(
                        default=dict, help_text="The initial notification form's values, by field."
                    ),
                ),
                (
                    "fixes",
                    models.JSONField(default=list, help_text="Every position that it gives, the best first."),
                ),
                ("details", models.JSONField(default=dict, help_text="Everything decoded from the message.")),
                ("warnings", models.JSONField(default=list)),
                ("changes", models.JSONField(default=list, help_text="Why the alert sounded again.")),
                (
                    "exercise",
                    models.BooleanField(default=False, help_text="Not a real emergency. It never changes."),
                ),
                (
                    "phase",
                    models.CharField(
                        blank=True,
                        choices=[("INCERFA", "Uncertainty"), ("ALERFA", "Alert"), ("DETRESFA", "Distress")],
                        help_text="Proposed: an officer decides.",
                        max_length=10,
                    ),
                ),
                ("rule", models.JSONField(default=dict, help_text="Why that phase is proposed.")),
                ("route", models.JSONField(default=list, help_text="A flight's known points.")),
                ("announced", models.JSONField(default=list)),
                ("times_heard", models.PositiveIntegerField(default=1)),
                ("last_heard_at", models.DateTimeField(null=True)),
                (
                    "cancelled_at",
                    models.DateTimeField(help_text="When its sender cancelled or ended it.", null=True),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("new", "New"),
                            ("acknowledged", "Acknowledged"),
                            ("accepted", "In a case"),
                            ("dismissed", "Dismissed"),
                            ("logged", "Logged with no alarm"),
                        ],
                        default="new",
                        max_length=20,
                    ),
                ),
                ("acknowledged_at", models.DateTimeField(null=True)),
                ("decided_at", models.DateTimeField(null=True)),
                (
                    "verdict",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("false_alert", "False alert"),
                            ("false_alarm", "False alarm"),
                            ("hoax", "Hoax"),
                            ("duplicate", "Duplicate"),
                            ("passed_on", "Taken over by another centre"),
                            ("other", "Other"),
                        ],
                        max_length=20,
                    ),
                ),
                ("dismissal_reason", models.TextField(blank=True)),
                (
                    "acknowledged_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="accounts.centre",
                    ),
                ),
                (
                    "decided_by",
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="incidents.incident",
                    ),
                ),
                (
                    "receipt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="alerts.receipt",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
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
                ("received_at", models.DateTimeField()),
                ("format", models.CharField(max_length=30)),
                (
                    "call",
                    models.CharField(
                        choices=[
                            ("alert", "Alert"),
                            ("relay", "Relay"),
                            ("acknowledgement", "Acknowledgement by another station"),
                            ("cancel", "Cancellation"),
                            ("urgency", "Urgency"),
                            ("unknown", "To be read by a person"),
                            ("test", "Test"),
                            ("routine", "Routine traffic"),
                        ],
                        default="alert",
                        max_length=20,
                    ),
                ),
                (
                    "identity",
                    models.CharField(
                        blank=True, help_text="What the messages of one emergency share.", max_length=100
                    ),
                ),
                ("text", models.TextField(blank=True, help_text="The message as it came. Empty for a form.")),
                (
                    "particulars",
                    models.JSONField(
                        default=dict, help_text="The initial notification form's values, by field."
                    ),
                ),
                (
                    "fixes",
                    models.JSONField(default=list, help_text="Every position that it gives, the best first."),
                ),
                ("details", models.JSONField(default=dict, help_text="Everything decoded from the message.")),
                ("warnings", models.JSONField(default=list)),
                ("changes", models.JSONField(default=list, help_text="Why the alert sounded again.")),
                ("duplicate_key", models.CharField(blank=True, max_length=64)),
                (
                    "copies",
                    models.PositiveIntegerField(
                        default=1, help_text="How often it came in a row in its receipt."
                    ),
                ),
                (
                    "is_repeat",
                    models.BooleanField(default=False, help_text="The same message had come before."),
                ),
                ("sounded", models.BooleanField(default=False)),
                ("needs_reply", models.BooleanField(default=False)),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="reports", to="alerts.alert"
                    ),
                ),
                (
                    "receipt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="alerts.receipt",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddConstraint(
            model_name="receipt",
            constraint=models.UniqueConstraint(
                condition=models.Q(("origin_key", ""), _negated=True),
                fields=("feed", "origin_key"),
                name="taken_once",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="receipt",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="7b11933c12b16e463c337b2f777311c892cbfc1c",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_6b124",
                    table="alerts_receipt",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="receipt",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'Cannot truncate %', TG_TABLE_NAME;",
                    hash="e28fb840cd0d7345960a364d3e2fd516cbf697f1",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_kept_851ac",
                    table="alerts_receipt",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="alert",
            index=models.Index(
                condition=models.Q(("state__in", ["new", "acknowledged"])),
                fields=["centre"],
                name="alerts_pending",
            ),
        ),
        migrations.AddIndex(
            model_name="alert",
            index=models.Index(fields=["identity"], name="alerts_aler_identit_462678_idx"),
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["duplicate_key", "-id"], name="alerts_repo_duplica_c0eb59_idx"),
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["identity", "received_at"], name="alerts_repo_identit_cabc73_idx"),
        ),
    ]
