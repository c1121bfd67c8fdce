"""All that is printed of one place: each station's share, the rule for it and its worst point."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from drawing.rounding import against, figure, meters, plain, with_feet
from studies.documents import summary
from studies.documents.statements.confirmations import said_of_place
from studies.documents.statements.phrases import listed, without_advice
from studies.documents.survey_section import by_measurement
from studies.exposure.remarks import Remark
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, PlaceResult, Share, StationResult

_MOST_LISTED = 6  # stations under one place


@dataclass(frozen=True)
class PlaceSection:
    result: PlaceResult
    stations: Mapping[str, StationResult] = field(default_factory=dict, compare=False)

    @property
    def height(self) -> str:
        return with_feet(self.result.place.height_m)

    @property
    def column(self) -> str:
        floor_m = self.result.place.floor_m
        return f"{self.height} tall" + (f" on a floor at {with_feet(floor_m)}" if floor_m else "")

    @property
    def percent(self) -> str:
        return summary.place_percent(self.result)

    @property
    def outcome(self) -> tuple[str, str]:
        """The finding and the total. An estimate that a reading overrules is in parentheses."""
        if self.result.finding is self.result.estimate:
            return self.result.finding.label, self.percent
        return f"{self.result.finding.capitalize()}, as measured", f"({self.percent})"

    @property
    def shares(self) -> list[list[str]]:
        """Each station's name, distance, rule, power density and share."""
        return [self._cells(share) for share in self.result.shares]

    @property
    def rows(self) -> list[list[str]]:
        """The shares, each followed by its worst point."""
        return [self._row(share) for share in self.result.shares]

    @property
    def rows_that_matter(self) -> list[list[str]]:
        return [self._row(share) for share in self._listed]

    @property
    def rest(self) -> tuple[str, str] | None:
        """The stations that are not listed, as a description and their summed share."""
        named = {share.station for share in self._listed}
        others = [share for share in self.result.shares if share.station not in named]
        if not others:
            return None
        added = [share.percent for share in others if share.counted]
        nearest_m = min(share.distance_m for share in others)
        greatest = summary.share_percent(max(added, default=0))
        words = (
            f"The other {len(others):,} stations together. The nearest is {meters(nearest_m)} "
            f"away, and the greatest share is {greatest}"
        )
        return words, summary.share_percent(sum(added))

    @property
    def remarks(self) -> str:
        return " ".join([*self._measured(), *self._spot(), *self._counting(), *self._unreached()])

    @cached_property
    def _listed(self) -> list[Share]:
        """All of a few. Of many, the greatest, and the next ones while they are significant."""
        shares = self.result.shares
        if len(shares) <= _MOST_LISTED + 1:
            return list(shares)
        counted = (share for share in shares if share.counted)
        greatest, *others = sorted(counted, key=lambda share: -share.percent)[:_MOST_LISTED]
        return [greatest, *(each for each in others if each.percent > SIGNIFICANT_SHARE_PERCENT)]

    def _row(self, share: Share) -> list[str]:
        return [*self._cells(share), _worst_point(share)]

    def _cells(self, share: Share) -> list[str]:
        typed = self.result.place.distance_m.get(share.station)
        return [
            f"{share.station} (×\u00a0{share.count:,})" if share.count > 1 else share.station,
            (with_feet if typed else meters)(share.distance_m),
            share.basis.value,
            against(share.mw_cm2, [share.limit]),
            ("{}" if share.counted else "({})").format(summary.share_percent(share.percent)),
        ]

    def _measured(self) -> Iterator[str]:
        if self.result.finding is not self.result.estimate:
            yield f"The finding rests on a measurement: {by_measurement(self.result)}."

    def _spot(self) -> Iterator[str]:
        if self.result.worst_spot is None:
            return
        east, north = self.result.worst_spot
        spot = (
            f"{meters(abs(east))} {'west' if east < 0 else 'east'} and "
            f"{meters(abs(north))} {'south' if north < 0 else 'north'} of the site plan's origin"
        )
        if len(set(self.result.place.points)) == 1:
            yield f"The place is {spot}."
        else:
            yield (
                f"The figures are for the worst spot on this line, {spot}. The search for it errs "
                "high, by at most 1%."
            )

    def _counting(self) -> Iterator[str]:
        shares = self._listed
        if any(share.summed_mw_cm2 is not None for share in shares):
            yield (
                "Of antennas on the site plan, the distance and the power density are those of the "
                "one that gives the most, and the share adds each where it stands."
            )
        if any(share.count > 1 and share.summed_mw_cm2 is None for share in shares):
            yield "The power density is for one antenna, and the share for all the identical ones."
        if not all(share.counted for share in shares):
            yield (
                "A share in parentheses is not added: it is the same antenna in another state, and "
                "only the greatest counts."
            )
        for share in shares:
            station = self.stations.get(share.station)
            if share.presumed and station and (size_m := station.source.presumed_feed_m):
                yield (
                    f"For {share.station}, with the feed size not stated, the figure presumes a "
                    f"feed {figure(100 * size_m)}\u00a0cm in diameter."
                )
        unanswered = (w for name, w in self.result.warnings if not self._has_reason(name, w))
        yield from dict.fromkeys(map(without_advice, unanswered))

    def _has_reason(self, name: str, warning: Remark) -> bool:
        """The warning is then printed with its reason, among the station's notes."""
        station = self.stations.get(name)
        return bool(station and station.station.accepted_warnings.get(warning.code))

    def _unreached(self) -> Iterator[str]:
        if self.result.missing:
            yield f"No distance is stated from {listed(self.result.missing)}."
        yield from said_of_place(self.result, list(self.stations))


def _worst_point(share: Share) -> str:
    if (worst := share.worst) is None:
        return ""
    angle = plain(round(worst.angle_deg, 2))
    return f"{meters(worst.height_m)}, {figure(worst.range_m)}\u00a0m, {angle}°"
