"""How a file's antenna differs from the catalog's, and what overwriting would make of that one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from antennas.bands import Band
from antennas.catalog import columns_of
from antennas.incoming import Incoming
from antennas.matching._by_frequency import (
    band_difference,
    band_differences,
    overlap,
    updated_bands,
)
from antennas.models import Antenna
from antennas.patterns.cut import Component, Cut
from antennas.spec import ATTACHMENTS, PHYSICAL, AntennaSpec, Kind
from intake.changes import Difference, differences, value_at, with_value
from intake.records import Data

# Sizes this close are one antenna measured twice, as 8 ft and 2.4 m are.
_SAME_SIZE_WITHIN = 0.1

_FIGURES = tuple(name for name in PHYSICAL if name != "bands")
_RECEIVE_BANDS = "datasheet.receive_bands"


@dataclass(frozen=True)
class Comparison:
    conflicts: list[Difference] = field(default_factory=list)  # they can change a result
    details: list[Difference] = field(default_factory=list)  # such as the source
    borrowed: list[Difference] = field(default_factory=list)  # figures that only the catalog has
    own_gains: list[Difference] = field(default_factory=list)  # they stay with their stations
    is_resized: bool = False

    def by_heading(self) -> list[tuple[str, list[Difference]]]:
        groups = {
            "Differs": self.conflicts,
            "Taken from the catalog": self.borrowed,
            "Kept as a station's own": self.own_gains,
            "Details": self.details,
        }
        return [(heading, found) for heading, found in groups.items() if found]


def compare_figures(incoming: Incoming, existing: Antenna) -> Comparison:
    if _is_identical(incoming, existing):  # as most of a large sheet is, when imported again
        return Comparison()
    listed = existing.spec()
    incoming = _as_it_applies(incoming, listed)
    stored, updated = listed.data(), updated_columns(incoming, listed)
    described = [name for name in updated if name not in PHYSICAL]
    conflicts = _differences(stored, updated, _FIGURES) + _band_conflicts(incoming, listed)
    details = _differences(stored, updated, described)
    if incoming.stated.intersection(ATTACHMENTS):
        attached = existing.attachments()
        conflicts += _cut_differences(incoming.spec, attached, measured=True)
        details += _cut_differences(incoming.spec, attached, measured=False)
        details += _picture_differences(incoming.spec, attached)
    own_bands = () if "bands" in incoming.stated else incoming.spec.bands
    return Comparison(
        conflicts,
        details,
        list(_borrowed(incoming, listed, existing)),
        band_differences(listed.bands, own_bands),
        _is_resized(incoming.spec, listed),
    )


def is_another_size(antenna: AntennaSpec, other: AntennaSpec) -> bool:
    """Whether the two are too unlike for a figure of one to hold for the other."""
    ours, theirs = antenna.aperture, other.aperture
    if ours is None or theirs is None:
        return ours != theirs
    sides = (ours.major_m, theirs.major_m), (ours.minor_m, theirs.minor_m)
    return not all(math.isclose(*pair, rel_tol=_SAME_SIZE_WITHIN) for pair in sides)


def updated_columns(incoming: Incoming, listed: AntennaSpec) -> Data:
    """The catalog's antenna with what the file states. Its other bands stay, if they can hold."""
    incoming = _as_it_applies(incoming, listed)
    stated, data = incoming.spec, listed.model_dump(mode="json", exclude=set(ATTACHMENTS))
    given = stated.model_dump(mode="json", exclude=set(ATTACHMENTS))
    for key in sorted(incoming.stated.difference(ATTACHMENTS)):
        data = with_value(data, key, value_at(given, key))
    if "bands" in incoming.stated:
        kept = [band for band in listed.bands if band not in _lost_bands(incoming, listed)]
        data["bands"] = _updated(kept, stated.bands)
    if _RECEIVE_BANDS in incoming.stated:
        receiving = _updated(listed.datasheet.receive_bands, stated.datasheet.receive_bands)
        data = with_value(data, _RECEIVE_BANDS, receiving)
    if listed.design and listed.design.kind is not stated.kind and "kind" in incoming.stated:
        data["design"] = given["design"]
    return data


def updated_attachments(incoming: Incoming, attached: Data) -> Data:
    """Those attachments that overwriting changes. A cut or a plot replaces only its like."""
    spec, updated = incoming.spec, Data()
    given = spec.model_dump(mode="json", include=set(incoming.stated.intersection(ATTACHMENTS)))
    if given.get("photo") not in (None, attached["photo"]):
        updated["photo"] = given["photo"]
    for name, identity in (("patterns", _setting), ("plots", _caption)):
        if any(item not in attached[name] for item in given.get(name, ())):
            replaced = list(map(identity, given[name]))
            kept = [item for item in attached[name] if identity(item) not in replaced]
            updated[name] = kept + given[name]
    return updated


def _is_identical(incoming: Incoming, existing: Antenna) -> bool:
    has_attachments = existing.cuts_stamp or incoming.stated.intersection(ATTACHMENTS)
    return not has_attachments and columns_of(incoming.spec) == existing.data()


def _as_it_applies(incoming: Incoming, listed: AntennaSpec) -> Incoming:
    """A gain goes with its size, and an antenna of another size shares no figure at all."""
    if is_another_size(incoming.spec, listed):
        # A sheet that names no kind must not turn an array into a reflector, which earns credit.
        keeps_kind = listed.kind is Kind.ARRAY and incoming.spec.kind is Kind.REFLECTOR
        figures = set(PHYSICAL) - ({"kind"} if keeps_kind else set())
        return replace(incoming, stated=incoming.stated | figures)
    if _is_resized(incoming.spec, listed):
        return replace(incoming, stated=incoming.stated | {"bands"})
    return incoming


def _is_resized(antenna: AntennaSpec, listed: AntennaSpec) -> bool:
    return antenna.aperture != listed.aperture


def _differences(stored: Data, updated: Data, names: Sequence[str]) -> list[Difference]:
    unlike = [name for name in names if stored[name] != updated[name]]
    return differences(AntennaSpec, *({n: data[n] for n in unlike} for data in (stored, updated)))


def _updated(listed: Sequence[Band], stated: Sequence[Band]) -> list[Data]:
    return [band.data() for band in updated_bands(listed, stated)]


def _lost_bands(incoming: Incoming, listed: AntennaSpec) -> list[Band]:
    """The catalog's bands that cannot be those of the file's antenna."""
    if not (incoming.stand_in or is_another_size(incoming.spec, listed)):
        return []
    return [b for b in listed.bands if not any(overlap(b, band) for band in incoming.spec.bands)]


def _band_conflicts(incoming: Incoming, listed: AntennaSpec) -> list[Difference]:
    if "bands" not in incoming.stated:
        return []
    lost = [band_difference([band], []) for band in _lost_bands(incoming, listed)]
    return band_differences(listed.bands, incoming.spec.bands) + lost


def _borrowed(incoming: Incoming, listed: AntennaSpec, existing: Antenna) -> Iterator[Difference]:
    unstated = [name for name in _FIGURES if name not in incoming.stated]
    given = incoming.spec.model_dump(mode="json", include=set(unstated))
    for difference in _differences(existing.data(), given, unstated):
        yield replace(difference, after="not stated")
    if not incoming.spec.bands:
        yield from (band_difference([band], []) for band in listed.bands)
    if existing.cuts_stamp and not incoming.spec.patterns:
        yield Difference("Patterns", f"{existing.cuts.count()} on file", "not stated")


def _caption(plot: Data) -> object:
    return plot["caption"]


def _setting(cut: Data) -> object:
    return cut | {"points": None}


def _is_measured(cut: Cut) -> bool:
    return cut.component is Component.CO and not cut.computed


def _cut_differences(stated: AntennaSpec, attached: Data, measured: bool) -> list[Difference]:
    """A measured co-polar cut can raise a result; the others are only printed."""
    settings = [_setting(cut) for cut in attached["patterns"]]
    return [
        Difference(
            f"Pattern: {cut.setting}, {cut.component.label.lower()}",
            "other gains" if _setting(cut.data()) in settings else "none",
            f"{len(cut.points):,} points",
        )
        for cut in stated.patterns
        if _is_measured(cut) == measured and cut.data() not in attached["patterns"]
    ]


def _picture_differences(stated: AntennaSpec, attached: Data) -> Iterator[Difference]:
    given = stated.model_dump(mode="json", include={"photo", "plots"})
    if given["photo"] not in (None, attached["photo"]):
        yield Difference("Photo", "another picture" if attached["photo"] else "none", "a picture")
    captions = {plot["caption"] for plot in attached["plots"]}
    for plot in given["plots"]:
        if plot not in attached["plots"]:
            before = "another picture" if plot["caption"] in captions else "none"
            yield Difference(f"Plot “{plot['caption']}”", before, "a picture")
