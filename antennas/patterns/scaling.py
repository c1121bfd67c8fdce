"""Settling what a file's levels are, turning them into dBi, and setting their peak."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from antennas.patterns.cut import LEVEL, Component, Cut, Points
from antennas.patterns.headings import hints_in, words_of
from antennas.patterns.traces import Scale, Trace
from drawing.rounding import plain
from intake.faults import Refusal

# A gain above this cannot be relative to the peak, whatever the noise.
SURELY_DBI = 3

UNKNOWN_SCALE = "The file does not show whether these are dBi, relative, an attenuation or a ratio."

_NOISE_DB = 0.5
_WIDE_DEG = 30  # a real cut that reaches this far falls under 0 dBi somewhere
_LEAST_RATIO = 1e-9  # stands in for a null of 0
_NORMALIZED_RATIO = 1.5  # a greater power ratio is the gain itself


def with_scales(traces: Sequence[Trace], in_decibels: bool) -> list[Trace]:
    """A heading's scale stands if the levels bear it out. Otherwise only plain dBi is taken."""
    checked = [_without_scale(trace) if _belies_its_heading(trace) else trace for trace in traces]
    assumed = {"scale": Scale.DBI} if _are_dbi(checked, in_decibels) else {}
    is_any_in_dbi = any(map(_is_headed_dbi, checked))
    return [
        trace
        if is_any_in_dbi and _is_unexplained(trace)
        else replace(trace, hints=assumed | trace.hints)
        for trace in checked
    ]


def in_dbi(points: Points, scale: Scale, peak_dbi: Callable[[], float]) -> Points:
    """`peak_dbi` is asked only for levels that count from the peak."""
    is_ratio = scale in (Scale.VOLTAGE, Scale.POWER)
    if is_ratio and min(level for _, level in points) < 0:
        raise Refusal("A ratio cannot be negative. These levels are in decibels.")
    is_gain = scale is Scale.POWER and max(level for _, level in points) > _NORMALIZED_RATIO
    base = 0 if scale is Scale.DBI or is_gain else peak_dbi()
    return tuple((angle, round(base + _decibels(level, scale), 9)) for angle, level in points)


def peak_question(cut: Cut, listed_dbi: float) -> str:
    return (
        f"This cut peaks at {plain(round(cut.peak_dbi, 2))} dBi, but the antenna's listed gain is "
        f"{plain(listed_dbi)} dBi. Check the scale; a range's raw levels need their peak set."
    )


def with_peaks_set(cuts: Sequence[Cut], peaks_dbi: Mapping[int, float]) -> list[Cut]:
    """Set the peaks of the cuts at these positions. One that shows no peak follows its partner."""
    shifts = {at: peak - cuts[at].peak_dbi for at, peak in peaks_dbi.items()}
    return [_shifted(cut, shifts.get(_leader(at, cuts), 0)) for at, cut in enumerate(cuts)]


def _are_dbi(traces: Sequence[Trace], in_decibels: bool) -> bool:
    co_polar = [trace for trace in traces if not _is_cross_polar(trace)] or traces
    return (
        SURELY_DBI < max(max(_levels(trace)) for trace in traces) <= LEVEL.most
        and all(trace.hints.get("scale", Scale.DBI) == Scale.DBI for trace in traces)
        and not any(map(_is_upside_down, co_polar))
        and (in_decibels or not any(map(_may_be_ratios, co_polar)))
    )


def _is_headed_dbi(trace: Trace) -> bool:
    return bool(re.search(r"\bdb(ic?|d)\b", words_of(trace.name)))


def _is_unexplained(trace: Trace) -> bool:
    """Beside a column in dBi, one whose heading names no gain and no cut may hold anything."""
    is_named = re.search(r"\b(gain|co|copol|column)\b", words_of(trace.name))
    return not is_named and not hints_in(trace.name)


def _leader(position: int, cuts: Sequence[Cut]) -> int:
    """The cut through the beam that was measured most like this one."""
    cut = cuts[position]

    def likeness(at: int) -> tuple[bool, ...]:
        other = cuts[at]
        same = ("frequency_mhz", "receive", "plane", "polarization")
        return at == position, *(getattr(other, name) == getattr(cut, name) for name in same)

    leaders = (at for at, other in enumerate(cuts) if other.shows_the_peak)
    return max(leaders, key=likeness, default=position)


def _shifted(cut: Cut, shift_db: float) -> Cut:
    if not shift_db:
        return cut
    points = [(angle, round(gain + shift_db, 9)) for angle, gain in cut.points]
    return Cut.read(dict(cut) | {"points": points})


def _decibels(level: float, scale: Scale) -> float:
    if scale in (Scale.VOLTAGE, Scale.POWER):
        return (20 if scale is Scale.VOLTAGE else 10) * math.log10(max(level, _LEAST_RATIO))
    return -level if scale is Scale.ATTENUATION else level


def _levels(trace: Trace) -> list[float]:
    return [level for _, level in trace.points]


def _off_axis_deg(angle: float) -> float:
    return min(abs(angle), 360 - angle)


def _is_cross_polar(trace: Trace) -> bool:
    return bool(trace.hints.get("component") == Component.CROSS)


def _is_upside_down(trace: Trace) -> bool:
    """Whether no level is far below 0 and the least lie on the axis, as attenuation's do."""
    levels = _levels(trace)
    _, on_axis = min(trace.points, key=lambda point: _off_axis_deg(point[0]))
    return min(levels) >= -SURELY_DBI and on_axis - min(levels) < max(levels) - on_axis


def _may_be_ratios(trace: Trace) -> bool:
    reach_deg = max(_off_axis_deg(angle) for angle, _ in trace.points)
    return min(_levels(trace)) >= 0 and reach_deg > _WIDE_DEG


def _belies_its_heading(trace: Trace) -> bool:
    scale, levels = trace.hints.get("scale"), _levels(trace)
    if scale in (Scale.ATTENUATION, Scale.VOLTAGE, Scale.POWER):
        return min(levels) < -_NOISE_DB
    if scale == Scale.RELATIVE:  # it may be a relative field, an attenuation or a gain
        return min(levels) >= 0 or max(levels) > SURELY_DBI
    return not _is_cross_polar(trace) and max(levels) > SURELY_DBI and _is_upside_down(trace)


def _without_scale(trace: Trace) -> Trace:
    """The empty scale keeps one from being assumed. "Relative to isotropic (dBi)" is in dBi."""
    if _is_headed_dbi(trace) and max(_levels(trace)) > SURELY_DBI and not _is_upside_down(trace):
        return replace(trace, hints=trace.hints | {"scale": Scale.DBI})
    return replace(trace, hints=trace.hints | {"scale": ""}) if "scale" in trace.hints else trace
