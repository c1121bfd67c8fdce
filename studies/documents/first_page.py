"""The tables of page one: what transmits, and how far from it each limit is met."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from drawing.rounding import decibels, paced, plain
from studies.documents.judged_source import JudgedSource
from studies.documents.statements.phrases import counted, listed
from studies.documents.statements.whereabouts import safe_enclosures
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult, StudyResult

_MOST_LISTED = 6  # antennas

# Beyond that, page one gives the antenna that is the worst by each of these.
_WORST: Sequence[Callable[[JudgedSource], float]] = (
    lambda source: source.keep_out_m[Tier.GENERAL],
    lambda source: source.public_distance_m or 0,
    lambda source: max(result.source.feed_power_w for result in source.stations),
    lambda source: max(result.source.eirp_dbw for result in source.stations),
)


@dataclass(frozen=True)
class FirstPage:
    result: StudyResult
    sources: Sequence[JudgedSource]

    @property
    def opening(self) -> str:
        """One station needs no table."""
        if len(self.result.stations) > 1:
            return ""
        [only] = self.result.stations
        _, antenna, frequency, power, eirp = _transmitter(only)
        if only.count > 1:
            antenna += f" ({counted(only.count, 'antenna')})"
        return (
            f"This exhibit covers {only.station.name}: {antenna}, transmitting at {frequency} with "
            f"{power} at the feed and an EIRP of {eirp}."
        )

    @property
    def transmitters_caption(self) -> str:
        if len(self.sources) <= _MOST_LISTED:
            return "The stations that this exhibit covers"
        return (
            f"Of the {counted(len(self.result.stations), 'station')} that this exhibit covers, "
            "those with the longest distances and the highest power and EIRP"
        )

    @property
    def transmitters(self) -> list[list[str]]:
        shown = [result for source in self._shown for result in source.stations]
        return [[_with_count(result), *_transmitter(result)[1:]] for result in shown]

    @property
    def links(self) -> str:
        """Which of those stations are one antenna."""
        sentences = [_sharing(source) for source in self._shown if source.together.is_set]
        sentences += [
            f"{result.station.name} never transmits at the same time as {other}."
            for source in self._shown
            for result in source.stations
            if (other := result.station.alternative_to)
        ]
        return " ".join(sentences)

    @property
    def distances(self) -> list[tuple[str, str, list[str]]]:
        """Each name, where the public may stand, and the keep-outs. Terminals have their own."""
        sited = [source for source in self._shown if not source.is_blanket]
        has_figures = self.has_public_distances or any(s.keep_out_m[Tier.GENERAL] for s in sited)
        if len(self.sources) == 1 or not has_figures:
            return []
        fenced = bool(safe_enclosures(self.result))
        return [
            (
                source.name,
                _public_may_stand(source, fenced),
                [
                    source.keep_out_text(t) + " all around" * source.radiates_all_around
                    for t in Tier
                ],
            )
            for source in sited
        ]

    @property
    def has_public_distances(self) -> bool:
        return any(source.public_distance_m is not None for source in self._shown)

    @property
    def _shown(self) -> Sequence[JudgedSource]:
        if len(self.sources) <= _MOST_LISTED:
            return self.sources
        worst = [
            max(self.sources, key=measure) for measure in _WORST if any(map(measure, self.sources))
        ]
        return [source for source in self.sources if any(source is each for each in worst)]


def _transmitter(result: StationResult) -> list[str]:
    station, source = result.station, result.source
    return [
        station.name,
        station.antenna.name,
        f"{plain(station.transmitter.frequency_mhz, 9)}\u00a0MHz",
        f"{plain(source.feed_power_w, 4)}\u00a0W",
        f"{decibels(source.eirp_dbw)}\u00a0dBW",
    ]


def _sharing(source: JudgedSource) -> str:
    support = "an antenna" if source.has_aperture else "a mast"
    return (
        f"{listed(source.together.names)} share {support} and transmit at the same time, so the "
        "findings are for their sum."
    )


def _with_count(result: StationResult) -> str:
    return result.station.name + f" (×\u00a0{result.count:,})" * (result.count > 1)


def _public_may_stand(source: JudgedSource, fenced: bool) -> str:
    if fenced and source.first.enclosed:
        return "Outside the enclosure"
    if (far_m := source.public_distance_m) is None:
        far_m = source.every_side_m
        if far_m and source.shows_its_beam:
            return f"Clear of the beam, beyond {paced(far_m)}"
    return f"Beyond {paced(far_m)}" if far_m else "At any distance"
