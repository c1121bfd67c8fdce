"""What an application changes: one sentence for the summary, and Licensed beside Proposed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import decibels, degrees, paced, plain
from studies.changes import Change, StationChange, changes_of
from studies.documents.judged_source import JudgedSource
from studies.documents.parameters import STATED, parameters
from studies.documents.statements.phrases import listed
from studies.documents.summary import region_label
from studies.exposure.coordinates import SATELLITE_LONGITUDE
from studies.exposure.limits import Finding, Tier
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.study import Purpose

_MOST_NAMED = 6  # stations, in the summary's sentence
_ROWS_KEPT_TOGETHER = 25
_ABSENT = "–"
_IMPLIED_BY_THE_GAIN = ("Gain as listed", "Frequency of that gain")

_Facts = dict[str, str]


@dataclass(frozen=True)
class ChangeTable:
    changes: Sequence[StationChange]
    file_number: str
    amends: bool

    @property
    def baseline(self) -> str:
        first = "the application as first filed" if self.amends else "the license"
        return first + f" (file number {self.file_number})" * bool(self.file_number)

    @property
    def sentence(self) -> str:
        rising = [change.name for change in self.changes if change.raises_exposure]
        if not rising:
            return f"Compared with {self.baseline}, no station's exposure rises."
        which = listed(rising) if len(rising) <= _MOST_NAMED else f"{len(rising):,} stations"
        return f"Compared with {self.baseline}, exposure from {which} may rise."

    @property
    def fits_a_page(self) -> bool:
        return sum(len(rows) + 1 for _, _, rows in self.parts) <= _ROWS_KEPT_TOGETHER

    @cached_property
    def parts(self) -> list[tuple[str, str, list[tuple[str, str, str]]]]:
        """Each station that differs or may give more: its name, what happens to it, its rows."""
        return [
            (change.name, _what_happens(change), list(_rows(change)))
            for change in self.changes
            if change.change is not Change.UNCHANGED or change.raises_exposure
        ]

    @property
    def unchanged(self) -> str:
        return listed(
            [
                change.name + f" (formerly {former})" * bool(former)
                for change in self.changes
                if change.change is Change.UNCHANGED and not change.raises_exposure
                for former in [_former_name(change)]
            ]
        )


def change_table(result: StudyResult) -> ChangeTable | None:
    study = result.study
    if study.licensed is None:
        return None
    amends = study.purpose is Purpose.AMENDMENT
    return ChangeTable(changes_of(result), study.licensed.file_number, amends)


def _former_name(change: StationChange) -> str:
    was = change.licensed.station.name if change.licensed else change.name
    return was if was != change.name else ""


def _what_happens(change: StationChange) -> str:
    sentences = [f"{change.change.label}."]
    if former := _former_name(change):
        sentences.append(f"It replaces {former}.")
    if change.change is Change.ADDED or change.change is Change.REMOVED:
        return sentences[0]
    if change.raises_exposure:
        sentences.append(f"Exposure may rise, because of {listed(change.reasons)}.")
    else:
        sentences.append("Exposure does not rise.")
    return " ".join(sentences)


def _rows(change: StationChange) -> Iterator[tuple[str, str, str]]:
    """The main figures always, and of the rest those that differ."""
    sides = change.licensed, change.proposed
    was, now = (_main_figures(side) if side else {} for side in sides)
    yield from ((label, was.get(label, _ABSENT), now.get(label, _ABSENT)) for label in now | was)
    if change.licensed is None or change.proposed is None:
        return
    shown = was | now
    describers = [_inputs, _siting, _findings]
    if change.licensed.measures:  # those of a station read from an old exhibit are not known
        describers.append(_measures)
    for describe in describers:
        was, now = describe(change.licensed), describe(change.proposed)
        for label in now | was:
            if label not in shown and was.get(label) != now.get(label):
                yield label, was.get(label, _ABSENT), now.get(label, _ABSENT)


def _main_figures(result: StationResult) -> _Facts:
    station, source = result.station, JudgedSource((result,))
    facts = {
        "Antenna": station.antenna.name,
        "Frequency": f"{plain(station.transmitter.frequency_mhz, 9)} MHz",
        "Power at the feed": f"{plain(result.source.feed_power_w, 4)} W",
        "EIRP": f"{decibels(result.source.eirp_dbw)} dBW",
    }
    summed = f", with {listed(_partners(result))}" * result.together.is_set
    for tier in Tier:
        facts[f"Keep-out, {tier.label.lower()}"] = source.keep_out_text(tier) + summed
    if source.public_distance_m is not None:
        facts["Distance to keep the public"] = paced(source.public_distance_m)
    return facts


def _partners(result: StationResult) -> list[str]:
    return [name for name in result.together.names if name != result.station.antenna_group]


def _inputs(result: StationResult) -> _Facts:
    stated = {
        row.name: f"{row.value} {row.unit}".strip()
        for row in parameters(result)
        if row.formula == STATED and row.name not in _IMPLIED_BY_THE_GAIN
    }
    return stated | {"Gain": f"{decibels(result.source.gain_dbi)} dBi"}


def _siting(result: StationResult) -> _Facts:
    station, site = result.station, result.station.site
    spots = (f"({plain(east)}; {plain(north)})" for east, north in site.all_positions)
    facts = {
        "Platform": site.platform.label,
        "Antennas at the site": f"{result.count:,}",
        "Number of terminals": f"{station.terminals:,}" if station.terminals else "",
        "Position, east and north (m)": " ".join(spots),
        "Azimuths": " to ".join(map(degrees, site.sector or ())),
        "Satellite arc": " to ".join(map(SATELLITE_LONGITUDE.write, site.arc or ())),
        "Height to clear": f"{plain(site.object_height_m)} m",
        "Transmits at the same time as": listed(_partners(result)),
        "Never at the same time as": station.alternative_to,
        "Stated to meet the gain envelope": "Yes" if station.meets_25_209 else "No",
        "Installed at many sites": "Yes" if station.blanket else "No",
        "Contact injures at once": "Yes" if site.contact_injures else "No",
    }
    return {label: value for label, value in facts.items() if value}


def _findings(result: StationResult) -> _Facts:
    over = {tier: result.regions_over(tier) for tier in Tier}
    return {
        f"{region_label(result, region)}, {tier.label.lower()}": (
            Finding.EXCEEDS if region in over[tier] else Finding.MEETS
        ).label
        for region in result.regions
        for tier in result.filing.tiers
    }


def _measures(result: StationResult) -> _Facts:
    taken, barrier = result.station.measures, result.station.site.barrier
    facts = {
        f"Measure: {measure.name}": "Yes" if measure.key in taken else "No"
        for measure in result.filing.measures
    }
    return facts | ({"Access is restricted by": barrier.label} if barrier else {})
