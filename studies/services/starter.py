"""The starter catalog and its example studies, loaded once for each database."""

import json
from pathlib import Path

from django.db import transaction

from antennas import catalog
from antennas.merging import compare
from antennas.models import Antenna, catalog_key
from antennas.starter import added_antennas, starter_antennas
from studies.exposure.study import FORMAT, StudySpec
from studies.models import StarterData
from studies.services.importing import import_study
from studies.services.reading import from_study

EXAMPLES = Path(__file__).parent / "examples.json"


def example_studies() -> list[StudySpec]:
    """A station's antenna is the name of a starter antenna, or is stated in full."""
    antennas = starter_antennas()
    examples = json.loads(EXAMPLES.read_text(encoding="utf-8"))
    for example in examples:
        for station in (*example["stations"], *example.get("licensed", {}).get("stations", ())):
            if isinstance(station["antenna"], str):
                station["antenna"] = antennas[station["antenna"]]
    return [StudySpec.read({"format": FORMAT} | example) for example in examples]


@transaction.atomic
def load_starter_data() -> None:
    _load_added_antennas()
    _, first_time = StarterData.objects.get_or_create(name="catalog and examples")
    if first_time:
        for example in example_studies():
            delivery = from_study(example, [])
            # An antenna that the user entered before the first start stays as it is.
            if not any(match.differences for match in compare(delivery.antennas)):
                import_study(delivery, None)


def _load_added_antennas() -> None:
    _, first_time = StarterData.objects.get_or_create(name="C-band and other antennas")
    if first_time:
        for spec in added_antennas().values():
            if not Antenna.objects.filter(key=catalog_key(spec.manufacturer, spec.model)).exists():
                catalog.store(spec)
