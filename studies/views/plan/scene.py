"""All that the plan's page shows but the zones, as JSON. Each edit is answered with it afresh."""

from collections.abc import Sequence

from django.urls import reverse

from antennas.spec import Kind
from drawing.rounding import meters, plain
from intake.changes import fingerprint, value_at
from intake.records import Data
from studies.exposure.limits import Finding
from studies.exposure.results import StationResult
from studies.models import Station, Study
from studies.plan.layout import Antenna, Layout, finding_of, listed, unlike_the_zones
from studies.services import undo
from studies.services.consequences import limits_pointing
from studies.services.drafts import (
    PlaceState,
    StationState,
    filing_of,
    place_states,
    station_data,
    station_states,
)
from studies.services.plan import layout_of
from studies.views.plan.fields import fields
from studies.views.steps import step_data


def scene_of(study: Study, user: str) -> Data:
    states = station_states(study, filing_of(study))
    places = place_states(list(study.live_places()), states)
    layout = Layout(layout_of(states).stations, [place.result for place in places])
    antennas = {antenna.name: antenna for antenna in layout.antennas}
    return {
        "items": [
            *(_station(state, antennas.get(state.row.name)) for state in states),
            *map(_place, places),
            *_drawing(study),
            _origin(study),
        ],
        "notes": [*_faults(states), *layout.omissions],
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
    """An alternative has no mark of its own: it moves with the station that it names."""
    row, result = state.row, state.result
    positions = _positions(row)
    is_placed, leader = bool(positions), row.alternative_to or row.transmits_with
    is_unlaid = len(positions) < 2 and (row.identical_at_site or 1) > 1
    if result is None:
        status = "Its inputs have a fault"
    elif leader:
        status = f"The same antenna as {leader}"
    else:
        status = antenna.pointing if antenna else "No position: not in the zones"
    return _item("station", f"stations/{row.pk}/", row.name, {"site": row.site}) | {
        "points": [] if leader else positions,
        "label": antenna.name if antenna else row.name,
        "count": len(positions) if len(positions) > 1 else row.identical_at_site or 1,
        "status": status,
        "finding": "" if result and is_placed else Finding.INCOMPLETE,
        "remarks": _station_remarks(result) if result else [f.message for f in state.faults],
        "diameter": antenna.diameter_m if antenna else 0,
        "sectors": antenna.sectors_deg if antenna else [],
        "link": row.get_absolute_url(),
        "shows": {
            "placing": not is_placed and not leader and not row.blanket,
            "unlaid": is_unlaid and not leader and not row.blanket,
            "laying": not is_unlaid and not leader and not row.blanket,
            "one": len(positions) < 2,
            "several": len(positions) > 1,
            "pointing": limits_pointing(row.site, row.antenna.kind),
        },
    }


def _positions(row: Station) -> list[list[float]]:
    """As they are stored, so that a station with a fault keeps its marks."""
    single = [row.site.get("east_m"), row.site.get("north_m")]
    return row.site.get("positions") or ([] if None in single else [single])


def _station_remarks(result: StationResult) -> list[str]:
    remarks = [w.message for w in result.warnings if w.code == "sector_faces_pole"]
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
    remarks = [remark.message for remark in result.conflicts]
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
        "worst": result.worst_spot,
        "height": unlike_the_zones(result.place, row.floor_m),
        "link": f"{reverse('studies:editor', args=[row.study_id])}#places",
        "shows": {"placing": not row.points, "removing": True},
    }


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
