"""Comparing and updating an antenna's bands by their frequencies, not their order."""

from collections.abc import Sequence

from antennas.bands import Band
from intake.changes import Difference


def overlap(band: Band, other: Band) -> bool:
    """Two ranges that only share an edge do not overlap."""
    crossing = band.low_mhz < other.high_mhz and other.low_mhz < band.high_mhz
    return crossing or _contains(band, other) or _contains(other, band)


def is_listed(band: Band, listed: Sequence[Band]) -> bool:
    """Whether a listed band, which may be wider, has this gain."""
    return any(
        _contains(known, band)
        and known.gain_dbi == band.gain_dbi
        and (is_one_frequency(band) or band.gain_at_mhz in (None, known.gain_at_mhz))
        for known in listed
    )


def is_one_frequency(band: Band) -> bool:
    return band.low_mhz == band.high_mhz


def band_differences(listed: Sequence[Band], stated: Sequence[Band]) -> list[Difference]:
    return [
        band_difference([known for known in listed if overlap(known, band)], [band])
        for band in stated
        if not is_listed(band, listed)
    ]


def band_difference(before: Sequence[Band], after: Sequence[Band]) -> Difference:
    letter = (*after, *before)[0].letter
    return Difference(f"Gain, {letter} band", _in_words(before), _in_words(after))


def updated_bands(listed: Sequence[Band], stated: Sequence[Band]) -> list[Band]:
    """The listed bands, with those stated ones that say something new."""
    changed = [band for band in stated if not is_listed(band, listed)]
    if not changed:
        return list(listed)
    kept = [known for known in listed if not any(overlap(known, band) for band in changed)]
    return with_bands(listed, [band for band in stated if not is_listed(band, kept)])


def with_bands(listed: Sequence[Band], stated: Sequence[Band]) -> list[Band]:
    """The stated bands, and the listed ones at other frequencies."""
    kept = [known for known in listed if not any(overlap(known, band) for band in stated)]
    widened = [_with_listed_edges(band, listed, stated) for band in stated]
    return sorted(kept + widened, key=lambda band: band.low_mhz)


def _with_listed_edges(band: Band, listed: Sequence[Band], stated: Sequence[Band]) -> Band:
    """A new gain for a band does not narrow it, which would strand the stations near its edges."""
    same = [
        known
        for known in listed
        if [other for other in stated if overlap(known, other)] == [band]
        and (is_one_frequency(band) or band.holds(known.usual_mhz))
    ]
    low, high = min(b.low_mhz for b in (band, *same)), max(b.high_mhz for b in (band, *same))
    return band.model_copy(update={"low_mhz": low, "high_mhz": high})


def _contains(outer: Band, inner: Band) -> bool:
    return outer.holds(inner.low_mhz) and outer.holds(inner.high_mhz)


def _in_words(bands: Sequence[Band]) -> str:
    words = (
        b.gain if is_one_frequency(b) and b.gain_at_mhz else f"{b.gain}, {b.span}" for b in bands
    )
    return "; ".join(words) or "not listed"
