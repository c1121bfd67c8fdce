"""What the radiation hazard exhibit's template is given."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from drawing.rounding import against, decibels, figure, plain, with_feet
from studies.documents import summary, wording
from studies.documents.figures.level_chart import level_chart
from studies.documents.figures.side_view import SideView, side_view
from studies.documents.method import method
from studies.documents.parameters import Parameter, parameters
from studies.documents.working import Step, working
from studies.exposure.off_axis import why_no_credit
from studies.exposure.results import PlaceResult, StationResult, StudyResult
from studies.exposure.study import PlaceSpec

FIRST_STATION_SECTION = 3
STATIONS_WITHOUT_CONTENTS = 3


@dataclass(frozen=True)
class StationSection:
    """One station's part of the exhibit. The editor shows the same rows and figures."""

    result: StationResult
    places: tuple[PlaceSpec, ...]
    number: int = 0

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

    @property
    def parameters(self) -> list[Parameter]:
        return parameters(self.result)

    @property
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
    def off_axis(self) -> list[tuple[summary.LevelRow, None]]:
        return [(row, None) for row in summary.off_axis_rows(self.result)]

    @property
    def no_credit(self) -> str:
        return why_no_credit(self.result.station)

    @property
    def site_facts(self) -> str:
        site = self.result.station.site
        facts = []
        if site.lower_edge_height_m is not None:
            facts.append(f"The lower edge is {with_feet(site.lower_edge_height_m)} above ground.")
        if site.min_elevation_deg is not None:
            facts.append(f"The minimum elevation is {plain(site.min_elevation_deg)}°.")
        return " ".join(facts)

    @cached_property
    def occupancy(self) -> list[list[str]]:
        return summary.occupancy_rows(self.result)

    @property
    def object_height(self) -> str:
        return with_feet(self.result.station.site.object_height_m)

    @cached_property
    def side_view(self) -> SideView | None:
        return side_view(self.result, self.places)

    @property
    def measures(self) -> list[tuple[str, str]]:
        """What is undertaken, by whom it serves."""
        return [
            (serves.label, " ".join(wording.undertaking(self.result, m) for m in measures))
            for serves, measures in groupby(self.result.measures, lambda measure: measure.serves)
        ]


@dataclass(frozen=True)
class PlaceSection:
    result: PlaceResult

    @property
    def height(self) -> str:
        return with_feet(self.result.place.height_m)

    @property
    def percent(self) -> str:
        return summary.place_percent(self.result)

    @property
    def shares(self) -> list[list[str]]:
        return [
            [
                share.station,
                with_feet(share.distance_m),
                share.basis.value,
                against(share.mw_cm2, [share.limit]),
                summary.share_percent(share.percent),
            ]
            for share in self.result.shares
        ]

    @property
    def remarks(self) -> str:
        result = self.result
        unreached = [name for name, far in result.place.distance_m.items() if far is None]
        remarks = {
            "Responsible for the excess, each giving over 5% of the limit": result.responsible,
            "No distance is stated from": list(result.missing),
            "Stated not to reach it": sorted(unreached),
        }
        return " ".join(
            f"{what}: {wording.listed(names)}." for what, names in remarks.items() if names
        )


def exhibit_context(result: StudyResult) -> dict[str, Any]:
    study = result.study
    stations = [
        StationSection(station, study.places, number)
        for number, station in enumerate(result.stations, FIRST_STATION_SECTION)
    ]
    after = FIRST_STATION_SECTION + len(stations)
    reached = {c for s in stations if s.categorized for c in s.result.categories}
    return {
        "draft": result.draft,
        "blockers": result.blockers,
        "introduction": study.introduction or wording.STANDARD_INTRODUCTION,
        "result_paragraph": wording.result_paragraph(result),
        "with_contents": len(stations) > STATIONS_WITHOUT_CONTENTS,
        "method": method(result),
        "categories": sorted(reached, key=lambda category: category.number),
        "stations": stations,
        "places": [PlaceSection(place) for place in result.places],
        "places_number": after,
        "conclusion_number": after + bool(result.places),
        "conclusion": wording.conclusion(result),
    }
