"""The antennas that a new catalog starts with."""

import json
from pathlib import Path

from antennas.spec import AntennaSpec

_REMINDER = "Check these figures against the maker's datasheet before you file."


def starter_antennas() -> dict[str, AntennaSpec]:
    return _read("starter.json") | added_antennas()


def added_antennas() -> dict[str, AntennaSpec]:
    """Those that also join a catalog which was started without them."""
    return _read("starter_additions.json")


def _read(name: str) -> dict[str, AntennaSpec]:
    entries = json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))
    antennas = (AntennaSpec.read(e | {"source": f"{e['source']} {_REMINDER}"}) for e in entries)
    return {antenna.name: antenna for antenna in antennas}
