"""What an antenna's name tells, where its make, model or size share one cell."""

import re
from collections.abc import Callable
from contextlib import suppress

from antennas.spec import ATTACHMENTS, AntennaSpec
from intake import units
from intake.faults import Refusal
from intake.records import Data
from intake.sheets.cells import Pair
from intake.sheets.notes import RowNotes

# The catalog's antenna that goes by a make and model, written as one text.
Known = Callable[[str], AntennaSpec | None]

_LENGTH = re.compile(r"(?<![\w.,-])(\d{1,3}(?:[.,]\d{1,2})?)[ -]?(m|cm|ft|met(?:er|re))s?\b", re.I)
_SIZES = {"diameter_m", "radius_m", "width_m", "height_m"}


def with_antenna_named(row: Data, known: Known | None, place: str, notes: RowNotes) -> Data:
    antenna = _with_one_outline(row.get("antenna", {}))
    has_size = bool(_SIZES & set(antenna))
    name = " ".join(antenna[key] for key in ("manufacturer", "model") if key in antenna)
    is_wanted = "model" in antenna and not (has_size and "manufacturer" in antenna)
    if known and is_wanted and (entry := known(name)):
        named = {"manufacturer": entry.manufacturer, "model": entry.model}
        if has_size:
            return row | {"antenna": antenna | named}
        notes.add("No size is stated, so the antenna is the catalog's", place)
        listed = entry.model_dump(mode="json", exclude=set(ATTACHMENTS), exclude_defaults=True)
        return row | {"antenna": listed | antenna | named}
    if not has_size and "kind" not in antenna and (size := _size_in(antenna.get("model", ""))):
        notes.add("No size is stated, so the one in the antenna's name was used", place)
        antenna = antenna | {"diameter_m": size}
    return row | {"antenna": antenna}


def _size_in(model: str) -> float | None:
    lengths = _LENGTH.findall(model[:200])
    if len(lengths) == 1 and not re.search(r"\d ?[x×] ?\d|yagi|whip|helix", model, re.I):
        with suppress(Refusal):
            return units.METRES.parse(" ".join(lengths[0]))
    return None


def _with_one_outline(antenna: Data) -> Data:
    """Beside both of its axes, an elliptical dish's nominal size says nothing more."""
    size, sides = antenna.get("diameter_m"), [antenna.get(key) for key in ("width_m", "height_m")]
    known = [side for side in sides if side]
    if not size or isinstance(size, Pair) or len(set(known)) < 2:
        return antenna
    is_between = min(known) <= size <= max(known) * 1.025
    return {k: v for k, v in antenna.items() if k != "diameter_m"} if is_between else antenna
