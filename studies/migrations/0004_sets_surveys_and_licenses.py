from typing import Any

from django.db import migrations, models

_NEW_SITE_KEYS = {"positions": [], "on_building": False}


def _state_new_site_keys(apps: Any, schema_editor: Any) -> None:
    """Every row keeps one shape, so that an unchanged site never counts as edited."""
    stations = apps.get_model("studies", "Station").objects
    rows = list(stations.only("site"))
    for row in rows:
        row.site = _NEW_SITE_KEYS | row.site
    stations.bulk_update(rows, ["site"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0003_state_every_key"),
    ]

    operations = [
        migrations.AddField(
            model_name="historicalplace",
            name="accepted_warnings",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="historicalplace",
            name="answered",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="answered",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="blanket",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="meets_25_209",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="replaces",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="side_lobe_db",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="side_lobe_from_deg",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="historicalstation",
            name="transmits_with",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="appendix_text",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="appendix_title",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="certification",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="license_expires",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="licensed",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="purpose",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="reordered",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="signer_title",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="historicalstudy",
            name="surveys",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="place",
            name="accepted_warnings",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="place",
            name="answered",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="station",
            name="answered",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="station",
            name="blanket",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="station",
            name="meets_25_209",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="station",
            name="replaces",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="station",
            name="side_lobe_db",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="station",
            name="side_lobe_from_deg",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="station",
            name="transmits_with",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="appendix_text",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="appendix_title",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="certification",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="license_expires",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="study",
            name="licensed",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="study",
            name="purpose",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="reordered",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="study",
            name="signer_title",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="surveys",
            field=models.JSONField(default=list),
        ),
        migrations.AddIndex(
            model_name="study",
            index=models.Index(
                fields=["removed", "archived", "license_expires"],
                name="studies_stu_removed_25f8d6_idx",
            ),
        ),
        migrations.RunPython(_state_new_site_keys, migrations.RunPython.noop),
    ]
