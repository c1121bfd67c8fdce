"""The site plan, its positions and the satellite arcs, as documents print them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from drawing.rounding import meters, plain
from studies.exposure.coordinates import SATELLITE_LONGITUDE, show_latitude, show_longitude
from studies.exposure.positions import Point, SiteDrawing
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.study import Filing
from studies.plan.layout import (
    Antenna,
    Layout,
    finding_of,
    floor_name,
    legend,
    listed,
    tag_range,
    tags_by_row,
    zones_meaning,
)

MOST_FLOORS = 3  # drawn in one exhibit

_LONGEST_LEGEND = 8  # more entries than this are left to the table of positions


@dataclass(frozen=True)
class Drawing:
    svg: str
    caption: str


def site_plan_context(result: StudyResult, floor_m: float | None = None) -> dict[str, Any]:
    """Empty for a study with no position and no arc. With no floor named, each in use is drawn."""
    layout = Layout(result.stations, result.places)
    on_arcs = [station for station in result.stations if station.look_angles]
    if not layout.antennas and not on_arcs:
        return {}
    plan = {
        "site": _site(result.study),
        "arcs": [(station.station.name, list(_arc_figures(station))) for station in on_arcs],
        "arc_notes": list(_arc_notes(on_arcs)),
    }
    if not layout.antennas:
        return {"site_plan": plan}
    floors_m = _floors_m(layout) if floor_m is None else [floor_m]
    drawings, tags = _drawings(layout, floors_m[:MOST_FLOORS], result.study.site_drawing)
    notes = layout.omissions
    if others := floors_m[MOST_FLOORS:]:
        notes.append(f"The zones are not drawn for the floors at {listed(map(meters, others))}.")
    drawn = {"drawings": drawings, "notes": notes, "positions": _positions(layout, tags)}
    return {"site_plan": plan | drawn}


def _floors_m(layout: Layout) -> list[float]:
    """Those with a place on them come first, since a finding rests on them."""
    with_places = {result.place.floor_m for result in layout.places}
    return sorted(layout.floors_m, key=lambda floor_m: floor_m not in with_places)


def _drawings(
    layout: Layout, floors_m: Sequence[float], underlay: SiteDrawing | None
) -> tuple[list[Drawing], list[str]]:
    """With the drawings come the tags that any of them uses in place of names."""
    from studies.plan import sheet  # loads Shapely and contourpy, which most exhibits never need
    from studies.plan.figure import Figure

    drawings: list[Drawing] = []
    tags: list[str] = []
    for floor_m in floors_m:
        figure = Figure(layout, floor_m, underlay)
        caption = f"Site plan. {zones_meaning(floor_m)}"
        if drawings:
            caption = f"Site plan, with the zones on {floor_name(floor_m)}."
        drawings.append(Drawing(sheet.site_svg(figure), caption + _legend(layout, figure.tags)))
        if figure.has_overview:
            drawings.append(Drawing(sheet.overview_svg(figure), sheet.OVERVIEW))
        tags = max(tags, figure.tags, key=lambda some: sum(map(bool, some)))
    return drawings, tags


def _legend(layout: Layout, tags: Sequence[str]) -> str:
    entries = legend(layout, tags)
    if len(entries) > _LONGEST_LEGEND:
        return " The table of positions names each number."
    return "".join(f" {entry}." for entry in entries)


def _positions(layout: Layout, tags: Sequence[str]) -> list[tuple[str, str, str]]:
    grouped = tags_by_row(layout, tags)
    rows = [
        (row[0].title, _tagged_points(row, own), row[0].pointing)
        for row, own in zip(layout.rows, grouped, strict=False)
    ]
    rows += [(p.place.name, _points(p.place.points), finding_of(p)) for p in layout.places]
    return [
        (f"{tag_range(own)}: {name}" if own[0] else name, points, remark)
        for own, (name, points, remark) in zip(grouped, rows, strict=True)
    ]


def _tagged_points(row: Sequence[Antenna], tags: Sequence[str]) -> str:
    points = [_points([antenna.position]) for antenna in row]
    if len(row) == 1:
        return points[0]
    return "; ".join(f"{tag}\u00a0{point}" for tag, point in zip(tags, points, strict=True))


def _points(points: Iterable[Point]) -> str:
    """With no thousands separator, which would read as the comma between east and north."""
    pairs = ([plain(round(offset, 3), 9).replace(",", "") for offset in point] for point in points)
    return " ".join(f"({east},\u00a0{north})" for east, north in pairs)


def _site(filing: Filing) -> str:
    if filing.latitude_deg is None or filing.longitude_deg is None:
        return ""
    return f"{show_latitude(filing.latitude_deg)}, {show_longitude(filing.longitude_deg)}"


def _arc_figures(result: StationResult) -> Iterator[str]:
    ends = zip(result.station.site.arc or (), result.look_angles.values(), strict=True)
    for longitude, angle in ends:
        yield SATELLITE_LONGITUDE.write(longitude)
        for angle_deg in (angle.azimuth_deg, angle.elevation_deg):
            yield f"{round(angle_deg, 1) + 0.0:.1f}°".replace("-", "−")


def _arc_notes(stations: Sequence[StationResult]) -> Iterator[str]:
    """Where the table alone would mislead about the pointings that were evaluated."""
    if cut := [result.station.name for result in stations if _is_cut_short(result)]:
        yield (
            f"For {listed(cut)}, part of the arc lies under the minimum elevation or the horizon. "
            "Only the rest is evaluated."
        )
    if free := [s.station.name for s in stations if not s.station.may_limit_pointing]:
        yield f"For {listed(free)}, no credit is taken for the arc: every azimuth is evaluated."


def _is_cut_short(result: StationResult) -> bool:
    lowest = min(angle.elevation_deg for angle in result.look_angles.values())
    station = result.station
    return station.may_limit_pointing and lowest < max(station.site.min_elevation_deg or 0, 0)
