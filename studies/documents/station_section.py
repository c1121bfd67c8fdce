"""All that is printed of one station. Both layouts and the editor draw on it."""

from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import decibels, figure, with_feet
from studies.documents import summary, wording
from studies.documents.figures.level_chart import level_chart
from studies.documents.figures.side_view import SideView, side_view
from studies.documents.judged_source import JudgedSource
from studies.documents.parameters import Parameter, parameters
from studies.documents.statements.means import means
from studies.documents.statements.notes import site_notes
from studies.documents.statements.off_axis import off_axis_statement
from studies.documents.working import Step, working
from studies.exposure.off_axis import why_no_credit
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.study import PlaceSpec


@dataclass(frozen=True)
class StationSection:
    """`judged` holds the results of the places, for the sentences that depend on them."""

    result: StationResult
    places: tuple[PlaceSpec, ...]
    number: int = 0
    judged: tuple[PlaceResult, ...] = ()

    @property
    def name(self) -> str:
        return self.result.station.name

    @property
    def paragraph(self) -> str:
        return wording.station_paragraph(self.result)

    @property
    def headline(self) -> str:
        source = self.result.source
        return f"{figure(source.feed_power_w)}\u00a0W, {decibels(source.eirp_dbw)}\u00a0dBW"

    @cached_property
    def parameters(self) -> list[Parameter]:
        return parameters(self.result)

    @cached_property
    def working(self) -> list[Step]:
        return working(self.result)

    @cached_property
    def regions(self) -> list[tuple[summary.LevelRow, int | None]]:
        """Each row, with the number of its footnote."""
        rows = list(summary.region_rows(self.result).values())
        noted = [row for row in rows if row.note]
        return [(row, noted.index(row) + 1 if row.note else None) for row in rows]

    @cached_property
    def tiers(self) -> list[summary.TierRow]:
        return summary.tier_rows(self.result)

    @property
    def chart(self) -> str:
        return level_chart(self.result)

    @property
    def categorized(self) -> bool:
        return self.result.station.site.platform.stands

    @property
    def in_a_set(self) -> bool:
        return self.result.together.is_set

    @property
    def leads_its_set(self) -> bool:
        """What holds for a whole set is printed once, with the station that the others name."""
        return self.result.together.name == self.name

    @property
    def set_name(self) -> str:
        return JudgedSource((self.result,)).name

    @cached_property
    def reaches_a_place(self) -> bool:
        return any(share.station == self.name for place in self.judged for share in place.shares)

    @cached_property
    def off_axis(self) -> list[tuple[summary.LevelRow, None]]:
        return [(row, None) for row in summary.off_axis_rows(self.result)]

    @cached_property
    def off_axis_statement(self) -> str:
        return off_axis_statement(self.result)

    @property
    def findings(self) -> list[tuple[summary.LevelRow, int | None]]:
        """The angles off the beam are of use only where its elevation is known."""
        off_axis = summary.off_axis_rows(self.result, far_field=bool(self.occupancy))
        return [*self.regions, *((row, None) for row in off_axis)]

    @property
    def no_credit(self) -> str:
        return why_no_credit(self.result.station)

    @cached_property
    def site_notes(self) -> list[str]:
        return list(site_notes(self.result, self.reaches_a_place))

    @property
    def site_facts(self) -> str:
        return " ".join(self.site_notes)

    @cached_property
    def occupancy(self) -> list[list[str]]:
        return summary.occupancy_rows(self.result)

    @property
    def occupancy_across(self) -> list[tuple[str, ...]]:
        """The same table with an elevation to a column, if any of them calls for a distance."""
        if not any(any(row.distance_m.values()) for row in self.result.safe_occupancy):
            return []
        heads = ["Elevation", *(tier.label for tier in self.result.filing.tiers)]
        return list(zip(heads, *self.occupancy, strict=True))

    @property
    def object_height(self) -> str:
        return with_feet(self.result.station.site.object_height_m)

    @cached_property
    def side_view(self) -> SideView | None:
        return side_view(self.result, self.judged or self.places)

    @property
    def measures(self) -> list[tuple[str, str]]:
        """What is undertaken, by whom it serves."""
        return means([self.result], self.judged)
