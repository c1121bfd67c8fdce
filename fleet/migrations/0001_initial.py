import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("studies", "0003_state_every_key"),
    ]

    operations = [
        migrations.CreateModel(
            name="Batch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("work", models.TextField()),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("started_by", models.TextField(blank=True)),
                ("date", models.DateField(blank=True, null=True)),
                ("note", models.TextField(blank=True)),
                ("approved_by", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="Standing",
            fields=[
                (
                    "study",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="standing",
                        serialize=False,
                        to="studies.study",
                    ),
                ),
                ("state", models.TextField(blank=True)),
                ("has_blocker", models.BooleanField(default=False)),
                ("version", models.TextField(blank=True)),
                ("edited", models.DateTimeField(blank=True, null=True)),
                ("saves", models.PositiveBigIntegerField(default=0)),
                ("inherited", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="Approval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("approved_by", models.TextField()),
                (
                    "revision",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="approval",
                        to="studies.revision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="BatchItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stamp", models.TextField(blank=True)),
                ("status", models.TextField(default="waiting")),
                ("remark", models.TextField(blank=True)),
                ("file_stem", models.TextField(blank=True)),
                ("index_row", models.JSONField(default=dict)),
                ("size", models.PositiveIntegerField(default=0)),
                ("pdf", models.BinaryField(default=b"")),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="fleet.batch",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="studies.study",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="BlockerNotice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("blockers", models.JSONField(default=list)),
                ("dismissed_by", models.JSONField(default=list)),
                (
                    "study",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="blocker_notice",
                        to="studies.study",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Grant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_number", models.TextField()),
                ("call_sign", models.TextField(blank=True)),
                ("expires", models.DateField(blank=True, null=True)),
                ("recorded_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("recorded_by", models.TextField(blank=True)),
                ("printed_date", models.DateField(blank=True, null=True)),
                ("printed_file_number", models.TextField(blank=True)),
                (
                    "revision",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="grant",
                        to="studies.revision",
                    ),
                ),
            ],
        ),
    ]
