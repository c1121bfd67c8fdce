"""All that the plan's page shows but the zones, as JSON. Each edit is answered with it afresh."""

from collections.abc import Sequence

from django.urls import reverse

from antennas.spec import Kind
from drawing.rounding import against, meters, plain
from intake.changes import fingerprint, value_at
from intake.records import Data
from studies.exposure.limits import Finding
from studies.exposure.results import PlaceResult, StationResult
from studies.models import Station, Study
from studies.plan.layout import Antenna, Layout, finding_of, listed, unlike_the_zones
from studies.services import undo
from studies.services.consequences import limits_pointing
from studies.services.drafts import PlaceState, StationState, station_data, study_state
from studies.services.plan import layout_of
from studies.views.plan.fields import fields
from studies.views.steps import step_data

# What the plan can mend, or is needed to understand, of a station's checklist.
_PLAN_CODES = (
    "sector_faces_pole",
    "ends_swapped",
    "antennas_not_placed",
    "same_antenna_twice",
    "plan_needs_elevation",
)
_SAID_BY_THE_STATUS = ("place_exceeds", "place_incomplete")


def scene_of(study: Study, user: str, search_areas: bool = True) -> Data:
    judged = study_state(study, search_areas)
    states, places = judged.stations, judged.places
    layout = Layout(layout_of(states).stations, [place.result for place in places])
    antennas = {row[0].physical.name: row[0] for row in layout.rows}
    return {
        "items": [
            *(_station(state, antennas.get(state.row.name)) for state in states),
            *map(_place, places),
            *_drawing(study),
            _origin(study),
        ],
        "notes": [*_faults(states), *_hidden_faults(places), *layout.omissions],
        "pending": judged.pending,
        "floors": [[floor_m, _floor_label(floor_m)] for floor_m in sorted({0, *layout.floors_m})],
        "firstFloor": layout.first_floor_m,
        "stamp": undo.stamp_of(study),
        "zonesKey": _zones_key(study, states),
        "undo": step_data(undo.last_step(study.pk, user)),
        "redo": step_data(undo.undone_step(study.pk, user)),
    }


def _item(kind: str, path: str, name: str, data: Data) -> Data:
    """`path` is where the item is saved, under the plan's address. It also tells items apart."""
    values = {key: (field, value_at(data, key)) for key, field in fields()[kind].items()}
    return {
        "kind": kind,
        "path": path,
        "name": name,
        "points": [],
        "values": {
            key: {"text": field.typed(value), "seen": value}
            for key, (field, value) in values.items()
        },
    }


def _station(state: StationState, antenna: Antenna | None) -> Data:
    """Of the stations on one antenna, only the one that the others name has marks."""
    row, result = state.row, state.result
    positions, aperture = _positions(row), result.station.antenna.aperture if result else None
    return _item("station", f"stations/{row.pk}/", row.name, {"site": row.site}) | {
        "points": [] if _leader(row) else positions,
        "label": antenna.title if antenna else row.name,
        "count": _count(row),
        "status": _station_status(state, antenna),
        "finding": "" if result and positions else Finding.INCOMPLETE,
        "remarks": _station_remarks(result) if result else [f.message for f in state.faults],
        "diameter": aperture.major_m if aperture else 0,
        "sectors": antenna.sectors_deg if antenna else [],
        "link": row.get_absolute_url(),
        "shows": _station_parts(row),
    }


def _station_status(state: StationState, antenna: Antenna | None) -> str:
    if state.result is None:
        return "Its inputs have a fault"
    if leader := _leader(state.row):
        return f"The same antenna as {leader}"
    if antenna is None:
        return "No position: not in the zones"
    count = _count(state.row)
    several = f"{count} antennas{'' if antenna.number else ' on one spot'}. "
    return several * (count > 1) + antenna.pointing


def _station_parts(row: Station) -> dict[str, bool]:
    """Which optional rows and buttons its entry shows."""
    positions, can_place = _positions(row), not (_leader(row) or row.blanket)
    lacks_positions = _count(row) > max(len(positions), 1)
    return {
        "placing": can_place and not positions,
        "unlaid": can_place and lacks_positions,
        "laying": can_place and not lacks_positions,
        "one": len(positions) < 2,
        "several": len(positions) > 1,
        "pointing": limits_pointing(row.site, row.antenna.kind),
    }


def _leader(row: Station) -> str:
    return row.alternative_to or row.transmits_with


def _count(row: Station) -> int:
    return len(row.site.get("positions") or ()) or row.identical_at_site or 1


def _positions(row: Station) -> list[list[float]]:
    """As they are stored, so that a station with a fault keeps its marks."""
    single = [row.site.get("east_m"), row.site.get("north_m")]
    return row.site.get("positions") or ([] if None in single else [single])


def _station_remarks(result: StationResult) -> list[str]:
    raised = (*result.warnings, *result.blockers)
    remarks = list(dict.fromkeys(each.message for each in raised if each.code in _PLAN_CODES))
    if result.station.antenna.kind is Kind.REFLECTOR and result.surroundings.elevation_deg is None:
        remarks.append(
            "With no minimum elevation or satellite arc, the beam is taken to point anywhere, even "
            "at the ground. State either to shrink its zones."
        )
    for end, angle in result.look_angles.items():
        azimuth, elevation = (plain(round(a, 1)) for a in (angle.azimuth_deg, angle.elevation_deg))
        remarks.append(f"{end.capitalize()} end: azimuth {azimuth}°, elevation {elevation}°.")
    return remarks


def _place(state: PlaceState) -> Data:
    row, result = state.row, state.result
    remarks = _other_blockers(result)
    if result.measured:
        estimate, reading = (
            against(each.percent_of_limit, [100]) for each in (result, result.measured)
        )
        remarks.append(f"Estimated at {estimate}%, and measured at up to {reading}% of the limit.")
    if result.missing:
        remarks.append(
            f"Its distance from {listed(result.missing)} is not known. Put both on the plan, or "
            "type the distance in the study's table of places."
        )
    if len(row.points) > 1 and result.worst_spot:
        east, north = map(meters, result.worst_spot)
        remarks.append(f"Worst spot: {east} east, {north} north.")
    return _item("place", f"places/{row.pk}/", row.name, row.data()) | {
        "points": row.points,
        "status": finding_of(result),
        "finding": result.finding,
        "remarks": remarks,
        "verdict": result.finding.capitalize(),
        "measured": bool(result.measured),
        "worst": result.worst_spot,
        "height": unlike_the_zones(result.place, row.floor_m),
        "link": f"{reverse('studies:editor', args=[row.study_id])}#places",
        "shows": {"placing": not row.points, "removing": True},
    }


def _other_blockers(result: PlaceResult) -> list[str]:
    return [each.message for each in result.blockers if each.code not in _SAID_BY_THE_STATUS]


def _hidden_faults(places: Sequence[PlaceState]) -> list[str]:
    """A place that is drawn as meeting its limit may still keep the study from being ready."""
    passing = (state.result for state in places if state.result.finding is Finding.MEETS)
    return [f"{r.place.name}: {said}" for r in passing for said in _other_blockers(r)]


def _drawing(study: Study) -> list[Data]:
    if not study.drawing_digest:
        return []
    placement = study.drawing_placement
    address = f"{reverse('studies:plan_picture', args=[study.pk])}?{study.drawing_digest[:16]}"
    shown: Data = {"status": f"{meters(placement['width_m'])} wide", "picture": address}
    shown |= {"shows": {"removing": True}}
    return [_item("drawing", "drawing/", "Picture", placement) | shown]


def _origin(study: Study) -> Data:
    data = {key: getattr(study, key) for key in fields()["origin"]}
    item = _item("origin", "origin/", "Latitude and longitude", data)
    texts = [value["text"] for value in item["values"].values()]
    return item | {"status": ", ".join(texts) if all(texts) else "Needed for an arc and for KML"}


def _faults(states: Sequence[StationState]) -> list[str]:
    broken = listed(state.row.name for state in states if state.result is None)
    return [f"Not in the zones, because of a fault in its inputs: {broken}."] if broken else []


def _floor_label(floor_m: float) -> str:
    return f"Floor at {meters(floor_m)}" if floor_m else "The ground"


def _zones_key(study: Study, states: Sequence[StationState]) -> str:
    """It changes whenever the zones may have, and is empty where there can be none."""
    placed = [state.row for state in states if _positions(state.row)]
    inputs = [(station_data(row), row.antenna.cuts_stamp) for row in placed]
    filed = [study.latitude_deg, study.longitude_deg, study.wavelength]
    return fingerprint([inputs, filed]) if placed else ""
