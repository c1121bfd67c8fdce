"""Making one antenna of two statements of it: rows of a file, or duplicates in the catalog."""

from collections.abc import Sequence
from dataclasses import replace

from antennas.bands import MOST_BANDS, Band
from antennas.incoming import Incoming
from antennas.matching._by_frequency import is_listed, is_one_frequency, overlap, with_bands
from antennas.models import catalog_key
from antennas.spec import PHYSICAL, AntennaSpec, Plot
from intake.records import Data

# No radome is a figure in itself, so it is never filled in.
_MAY_BE_UNKNOWN = ("feed_diameter_cm", "subreflector_diameter_cm", "design")


def pooled(antennas: Sequence[Incoming]) -> tuple[list[Incoming], list[int]]:
    """A file's distinct antennas, and the position among them of each that it states."""
    distinct: list[Incoming] = []
    positions = []
    alike: dict[tuple[object, ...], list[int]] = {}
    for incoming in antennas:
        candidates = alike.setdefault(_name_and_build(incoming), [])
        position = next((at for at in candidates if _can_join(distinct[at], incoming)), None)
        if position is None:
            position = len(distinct)
            distinct.append(incoming)
            candidates.append(position)
        else:
            distinct[position] = _joined(distinct[position], incoming)
        positions.append(position)
    return distinct, positions


def combined(kept: AntennaSpec, duplicate: AntennaSpec) -> AntennaSpec:
    """The kept antenna, with whatever only its duplicate has."""
    ours, theirs = kept.data(), duplicate.data()
    data = ours | {name: ours[name] or theirs[name] for name in _MAY_BE_UNKNOWN}
    data["bands"] = _all_bands(kept.bands, duplicate.bands)
    receiving = _all_bands(kept.datasheet.receive_bands, duplicate.datasheet.receive_bands)
    stated = duplicate.datasheet.stated() | kept.datasheet.stated()
    data["datasheet"] = stated | {"receive_bands": receiving}
    sources = dict.fromkeys(filter(None, (kept.source, duplicate.source)))
    data["source"] = "\n".join(sources)[:1000]
    return AntennaSpec.read(data | _all_attachments(kept, duplicate))


def _all_bands(kept: Sequence[Band], others: Sequence[Band]) -> list[Data]:
    """Where the two overlap, the kept gain stands."""
    return [band.data() for band in with_bands(others, kept)]


def _all_attachments(kept: AntennaSpec, duplicate: AntennaSpec) -> Data:
    plots = [*kept.plots, *duplicate.plots]
    if kept.photo and duplicate.photo not in (None, kept.photo):  # an antenna has one photo
        plots.append(Plot.read({"caption": f"Photo of {kept.name}", "image": duplicate.photo}))
    return {
        "photo": kept.photo or duplicate.photo,
        "patterns": list(dict.fromkeys((*kept.patterns, *duplicate.patterns))),
        "plots": list(dict.fromkeys(plots)),
    }


def _name_and_build(incoming: Incoming) -> tuple[object, ...]:
    """Antennas with no model of their own are one only if their gains are alike too."""
    spec = incoming.spec
    build = (getattr(spec, name) for name in PHYSICAL if name != "bands" or incoming.stand_in)
    return catalog_key(spec.manufacturer, spec.model), *build


def _stated_bands(incoming: Incoming) -> tuple[Band, ...]:
    return incoming.spec.bands if "bands" in incoming.stated else ()


def _can_join(first: Incoming, second: Incoming) -> bool:
    """Another gain in the same band becomes a station's own, unless it would have been scaled."""
    known, bands = _stated_bands(first), _stated_bands(second)
    clashing = [b for b in bands if not is_listed(b, known) and any(overlap(b, k) for k in known)]
    return (
        all(band.gain_at_mhz is None or is_one_frequency(band) for band in clashing)
        and len({*known, *bands}) <= MOST_BANDS
        and first.spec.patterns == second.spec.patterns
    )


def _joined(first: Incoming, second: Incoming) -> Incoming:
    """The first, with the second's other bands and the details that only it states."""
    known, bands = _stated_bands(first), _stated_bands(second)
    if not known and not bands:
        known, bands = first.spec.bands, second.spec.bands
    others = [band for band in bands if not any(overlap(band, listed) for listed in known)]
    details = {
        name: getattr(second.spec, name)
        for name in second.spec.stated().keys() - first.spec.stated().keys()
    }
    spec = first.spec.model_copy(update=details | {"bands": (*known, *others)[:MOST_BANDS]})
    taken = {key for key in second.stated if key.partition(".")[0] in (*details, *PHYSICAL)}
    return replace(first, spec=spec, stated=first.stated | taken)
