"""Let a search find an antenna that is not round by its width or its height."""

from typing import Any

from django.db import migrations


def add_sides(apps: Any, schema_editor: Any) -> None:
    antennas = apps.get_model("antennas", "Antenna").objects
    rows = list(antennas.filter(width_m__isnull=False, height_m__isnull=False))
    for row in rows:
        row.search_text += f" {row.width_m:g} m × {row.height_m:g} m"
    antennas.bulk_update(rows, ["search_text"], batch_size=500)


class Migration(migrations.Migration):
    dependencies = [("antennas", "0004_merges_and_receipts")]

    operations = [migrations.RunPython(add_sides, migrations.RunPython.noop)]
