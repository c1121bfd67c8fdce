"""One row's antenna and band, as people write them in a station sheet or a catalog sheet."""

import re
from collections.abc import Sequence

from antennas.aperture import Shape
from antennas.spec import STAND_IN_MAKER, Design, Kind
from drawing.rounding import plain
from intake.faults import quoted
from intake.records import Data
from intake.sheets.cells import Pair
from intake.sheets.columns import Heading
from intake.sheets.grid import Row, as_text, is_error, is_figure, is_nothing
from intake.sheets.notes import RowNotes
from intake.values import squash

_BY_CHANCE = ("antenna.height_m", "antenna.kind", "antenna.radius_m", "band.range")
# Words in a Type column that say nothing of how the antenna is built.
_USES = {"vsat", "hub", "remote", "gateway", "teleport", "flyaway", "sng", "fixed", "uplink"}
_KINDS_IN_WORDS = {
    Kind.REFLECTOR: re.compile(r"\b(?:dish|parabol|reflector)", re.I),
    Kind.ARRAY: re.compile(r"\b(?:array|panel|a?esa)\b", re.I),
    Kind.OTHER: re.compile(r"\b(?:omni|dipole|monopole|helical|turnstile|log[- ]periodic)", re.I),
}
# A design with one of these words may be no reflector, or may steer its beam.
_UNLIKE_A_DISH = re.compile(
    r"phase|steer|scan|electronic|flat|planar|patch|slot|lens|meta|wire|loop|quad|spiral|^horn"
    r"|(?<!feed )horn$",
    re.I,
)


def kind_named(text: str) -> Data:
    """The kind, and any design, that words such as "Offset Gregorian dish" name; else nothing."""
    if kind := Kind.named(text):
        return {"kind": kind}
    letters = squash(text[:200])
    designs = [design for design in Design if squash(design) in letters]
    kinds = {design.kind for design in designs}
    kinds = kinds or {kind for kind, found in _KINDS_IN_WORDS.items() if found.search(text[:200])}
    if len(kinds) != 1:
        return {}
    return {"kind": kinds.pop()} | ({"design": designs[0]} if len(designs) == 1 else {})


def antenna_fields(row: Data) -> Data:
    """A row's antenna. People write "Gregorian" or "Yagi" in a column that they call Type."""
    antenna: Data = dict(row.get("antenna", {}))
    if "kind" in antenna and (named := kind_named(antenna["kind"])):
        antenna = named | antenna | {"kind": named["kind"]}
    elif squash(antenna.get("kind", "")) in _USES:
        del antenna["kind"]
    if "radius_m" in antenna:
        antenna.setdefault("diameter_m", 2 * antenna.pop("radius_m"))
    if isinstance(size := antenna.get("diameter_m"), Pair):
        del antenna["diameter_m"]
        antenna = {"width_m": size.first, "height_m": size.second} | antenna
    elif size and antenna.get("width_m") == antenna.get("height_m") == size:
        del antenna["width_m"], antenna["height_m"]  # Form 312 has all three for a circle
    return antenna


def completed(antenna: Data, place: str, notes: RowNotes) -> Data:
    """The antenna with a stand-in for a missing make or model, and a reflector's usual outline."""
    antenna = _with_known_design(antenna, place, notes)
    sides = [antenna[key] for key in ("width_m", "height_m") if antenna.get(key)]
    design = Design.named(str(antenna.get("design", "")))
    is_reflector = antenna.get("kind", design.kind if design else Kind.REFLECTOR) is Kind.REFLECTOR
    if len(sides) == 2 and is_reflector and not {"shape", "diameter_m"} & set(antenna):
        antenna = antenna | {"shape": Shape.ELLIPTICAL}
        notes.add("No shape is stated, so the reflector was taken as elliptical", place)
    if "manufacturer" not in antenna:
        notes.add(f'No manufacturer is stated, so "{STAND_IN_MAKER}" stands in', place)
    if "model" not in antenna:
        notes.add("No model is stated, so the antenna's size or type stands in", place)
    size = " × ".join(plain(side, 4) for side in filter(None, sides or [antenna.get("diameter_m")]))
    model = f"{size} m" if size else design.label if design else "Antenna"
    return {"manufacturer": STAND_IN_MAKER, "model": model} | antenna


def _with_known_design(antenna: Data, place: str, notes: RowNotes) -> Data:
    """Other words for a design are kept, to be refused, only where they could change a figure."""
    text = str(antenna.get("design", ""))
    if not text or Design.named(text):
        return antenna
    named = kind_named(text)
    if named.get("kind") is Kind.REFLECTOR and re.search(r"\boff-?set", text, re.I):
        named["design"] = Design.OFFSET  # of a reflector's designs, the one that changes a figure
    if design := named.get("design"):
        notes.add(f"The design {quoted(text)} was read as {design.label}", place)
        return antenna | {"design": design}
    kind = antenna.get("kind", Kind.REFLECTOR)
    may_differ = named.get("kind", kind) is not kind or _UNLIKE_A_DISH.search(text[:200])
    if may_differ and kind is not Kind.OTHER:
        return antenna
    notes.add(f"The design {quoted(text)} is not known, so it was left out", place)
    return {key: value for key, value in antenna.items() if key != "design"}


def band_fields(row: Data) -> Data:
    """A row's band, with a range or a gain's frequency taken out of the cell that held it."""
    band: Data = dict(row.get("band", {}))
    if isinstance(gain := band.get("gain_dbi"), Pair):
        band["gain_dbi"] = gain.first
        band["range"] = band.get("range", band.get("gain_at_mhz"))
        band["gain_at_mhz"] = gain.second
    if isinstance(band.get("gain_at_mhz"), Pair):
        band["range"] = band.pop("gain_at_mhz")
    if isinstance(span := band.pop("range", None), Pair):
        return {"low_mhz": min(span), "high_mhz": max(span)} | band
    return band if span is None else {"gain_at_mhz": span} | band


def in_context(headings: Sequence[Heading], rows: Sequence[Row]) -> list[Heading]:
    """Leave out the headings that name an antenna's field only by chance."""
    keys = {heading.key for heading in headings}
    reasons = ("" if heading.chosen else _by_chance(heading, keys, rows) for heading in headings)
    return [h.without(why) if why else h for h, why in zip(headings, reasons, strict=True)]


def _by_chance(heading: Heading, keys: set[str], rows: Sequence[Row]) -> str:
    if heading.column is None or not (heading.vague or heading.key in _BY_CHANCE):
        return ""
    cells = [cell for row in rows if not is_nothing(cell := row[heading.index])]
    if not cells:
        return ""
    is_circle = "antenna.diameter_m" in keys and "antenna.width_m" not in keys
    if heading.key == "antenna.height_m" and is_circle:
        return "could be any height. Head it Lower edge height, Center height or Top height"
    if heading.key == "antenna.radius_m" and is_circle:
        return "is not needed beside the diameter"
    if heading.key == "antenna.kind" and all(squash(as_text(cell)) in _USES for cell in cells):
        return "tells the antenna's use, not its kind"
    may_be_names = heading.key == "band.range" or (heading.vague and heading.column.holds_figures)
    if may_be_names and not any(is_figure(cell) or is_error(cell) for cell in cells):
        return "holds names, not figures"
    return ""
