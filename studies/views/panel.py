"""The panel beside the summary table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from antennas.spec import Kind
from studies.documents import summary
from studies.documents.exhibit import StationSection
from studies.documents.faa_statement import station_faa_paragraph
from studies.documents.signs import needs_label, signal_word
from studies.exposure.regions import Region
from studies.models import Station
from studies.services.alternatives import LINKS
from studies.services.drafts import PlaceState
from studies.services.form_312 import schedule_b
from studies.services.identities import licensed_names
from studies.views import cells
from studies.views.cells import Cell
from studies.views.table import Column, regions_of


@dataclass(frozen=True)
class Panel:
    """All about one station: its chart, notes, site, FAA outcome and Form 312 figures."""

    column: Column
    places: Sequence[PlaceState]
    stations: Sequence[Station] = ()

    @property
    def row(self) -> Station:
        return self.column.state.row

    @cached_property
    def section(self) -> StationSection | None:
        result = self.column.state.result
        specs = tuple(place.result.place for place in self.places)
        return StationSection(result, specs) if result else None

    @property
    def rows(self) -> dict[Region, summary.LevelRow]:
        return self.column.rows

    @property
    def notes(self) -> list[tuple[Region, str, Cell]]:
        regions = regions_of(self.row.antenna)
        return [
            (region, self._extent(region), self.column.cells.note(region)) for region in regions
        ]

    def _extent(self, region: Region) -> str:
        if self.section is None or (row := self.rows.get(region)) is None:
            return ""
        return f"{row.extent}, category {row.category}" if self.section.categorized else row.extent

    @cached_property
    def groups(self) -> dict[str, list[Cell]]:
        antenna = self.row.antenna
        apt = {"gain_dbi", "efficiency", "area_m2"}
        if antenna.kind == Kind.OTHER:
            apt = {"gain_dbi", "nearest_approach_m", "ground_reflection"}
        elif antenna.diameter_m is None:
            apt.add("near_field_method")
        groups = {
            "site": cells.SITE,
            "faa": cells.FAA,
            "form_312": cells.FORM_312,
            "model": cells.MODEL,
            "position": cells.POSITION,
            "sector": cells.SECTOR,
            "arc": cells.ARC,
            "neighbors": ["identical_at_site"],
            "side_lobes": ["meets_25_209"] if antenna.kind == Kind.REFLECTOR else cells.SIDE_LOBES,
        }
        own = self.column.cells
        found = {name: list(map(own.cell, keys)) for name, keys in groups.items()}
        found["model"] = [cell for cell in found["model"] if cell.key in apt or cell.is_stated]
        found["reasons"] = list(map(own.reason, self.row.accepted_warnings))
        if len(self.stations) > 1:
            found["neighbors"] += [own.link(key, self.stations) for key in reversed(LINKS)]
        if licensed := licensed_names(self.row.study):
            found["form_312"].append(own.replacement(licensed))
        return found

    @property
    def partners(self) -> list[str]:
        """The other stations on its antenna."""
        result = self.column.state.result
        names = [state.station.name for state in result.antenna.states] if result else []
        return [name for name in names if name != self.row.name]

    @property
    def limits_pointing(self) -> bool:
        return self.row.antenna.kind == Kind.REFLECTOR or bool(self.stated & {"sector", "arc"})

    @property
    def states_a_position(self) -> bool:
        return bool(self.stated & {"position", "sector", "arc", "neighbors"})

    @property
    def coordinates(self) -> list[Cell]:
        return cells.study_cells(self.row.study)

    @property
    def stated(self) -> set[str]:
        """The groups that hold anything, which therefore start open."""
        return {name for name, group in self.groups.items() if any(c.is_stated for c in group)}

    @cached_property
    def results(self) -> dict[str, Any]:
        if (result := self.column.state.result) is None:
            return {}
        signs = [(signal_word(result, category), category) for category in result.sign_categories]
        stands = result.station.site.platform.stands
        return {
            "signs": signs if stands else [],
            "label": needs_label(result),
            "faa": result.faa_reason.outcome.label if stands else "",
            "faa_paragraph": station_faa_paragraph(result),
            "look_angles": [
                (end.capitalize(), f"{angle.azimuth_deg:.1f}°", f"{angle.elevation_deg:.1f}°")
                for end, angle in result.look_angles.items()
            ],
            "schedule_b": schedule_b(result),
        }
