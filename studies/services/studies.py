"""Finding, creating, rewriting, copying and putting aside whole studies."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Max, QuerySet

from antennas.models import Antenna
from intake.changes import merge
from intake.faults import Fault, refuse_any, within
from intake.records import Data
from intake.searching import matching
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, StudySpec
from studies.models import UNREACHED, Place, Station, Study
from studies.services import alternatives, reasons, surveys
from studies.services.drafts import (
    changing,
    filing_of,
    held,
    own_fields,
    read_station,
    station_state,
    survey_states,
)
from studies.services.history import note_order
from studies.services.pictures import PICTURE_COLUMNS, write_pictures

SUGGESTIONS = 50


def search(query: str = "", shelf: str = "") -> QuerySet[Study]:
    """`shelf` is "archived", "deleted", or empty for the studies in use."""
    found = Study.objects.filter(
        removed__in=[shelf == "deleted"], archived__in=[shelf == "archived"]
    )
    return matching(found, query)


def earlier_values(field: str) -> list[str]:
    """What recent studies gave for a field, to offer again."""
    recent = search().exclude(**{field: ""}).values_list(field, flat=True)[: 10 * SUGGESTIONS]
    return list(dict.fromkeys(recent))[:SUGGESTIONS]


def create(data: Data) -> Study:
    study = Study()
    study.fill(Filing.read(data).data())
    study.save()
    return study


def edit(study_id: int, seen: Data, edited: Data, typed: bool = False) -> Study:
    with changing(study_id) as study:
        data = merge(Filing, study.data(), seen, edited, typed)
        data["measure_wording"] = {
            key: text for key, text in data["measure_wording"].items() if text
        }
        filing = Filing.read(data)
        _check_arcs(study, filing)
        _refile(study, filing)
        offered = {measure.key for measure in filing_of(study).measures}
        for row in study.stations.all():
            if not offered.issuperset(row.measures):
                row.measures = [key for key in row.measures if key in offered]
                row.save()
        return study


@transaction.atomic
def duplicate(study_id: int) -> Study:
    with held(study_id) as original:
        copy = Study(**{name: getattr(original, name) for name in PICTURE_COLUMNS})
        copy.fill(Filing.read(original.data() | {"title": f"{original.title[:193]} (copy)"}).data())
        copy.licensed = original.licensed
        copy.save()
        new_ids = {str(row.pk): str(_copied(row, copy).pk) for row in original.live_stations()}
        for place in original.live_places():
            place.distances = {
                new_ids[old]: far for old, far in place.distances.items() if old in new_ids
            }
            _copied(place, copy)
        surveys.copy_surveys(original, copy)
        return copy


def put_aside(study_id: int) -> Study:
    """Delete a draft, or archive a study that has revisions. `restore` undoes either."""
    with held(study_id) as study:
        study.archived = study.revisions.exists()
        study.removed = not study.archived
        study.save()
        return study


def restore(study_id: int) -> Study:
    with held(study_id) as study:
        study.removed = study.archived = False
        study.save()
        return study


def write(study: Study, spec: StudySpec, antennas: Sequence[Antenna]) -> None:
    """Make a held study say what the spec says. Stations and places are matched by name."""
    surveyed = survey_states(study)
    _refile(study, spec)
    _write_licensed(study, spec)
    write_pictures(study, spec.logo, spec.site_drawing)
    old_stations = {row.name: row for row in study.live_stations()}
    old_order = list(old_stations)
    first = (study.stations.aggregate(last=Max("position"))["last"] or 0) + 1
    ids = {}
    for index, (station, antenna) in enumerate(zip(spec.stations, antennas, strict=True)):
        row = old_stations.pop(station.name, None) or Station(study=study)
        with within("stations", index):
            _write_station(row, station, antenna, spec, first + index)
        ids[station.name] = str(row.pk)
    old_places = {row.name: row for row in study.live_places()}
    for place in spec.places:
        stored = old_places.pop(place.name, None) or Place(study=study)
        distances = {ids[name]: far or UNREACHED for name, far in place.distance_m.items()}
        before = (stored.data(), stored.distances)
        stored.fill(place.data())
        stored.distances = distances
        if (stored.data(), distances) != before:
            stored.save()
    left: list[Station | Place] = [*old_stations.values(), *old_places.values()]
    for gone in left:
        gone.removed = True
        gone.save()
    note_order(study, old_order)
    surveys.write_surveys(study, spec.surveys, surveyed)
    # A reason that comes in a file answers what is raised when it arrives.
    for part in (study.live_stations(), study.live_places()):
        part.exclude(answered={}).update(answered={})
    reasons.bind_arrivals(study)


def _write_licensed(study: Study, spec: StudySpec) -> None:
    licensed = spec.licensed.data() if spec.licensed else {}
    if licensed != study.licensed:
        study.licensed = licensed
        study.save()


def _check_arcs(study: Study, filing: Filing) -> None:
    """Refuse coordinates from which a station's satellite arc could not be seen."""
    if (filing.latitude_deg, filing.longitude_deg) == (study.latitude_deg, study.longitude_deg):
        return
    before = filing_of(study)
    for row in study.live_stations():
        known = station_state(row, before).faults
        refuse_any(
            Fault(("longitude_deg",), f"{row} has a satellite arc. {fault.message}")
            for fault in station_state(row, filing).faults
            if fault.key.startswith("site.arc") and fault not in known
        )


def _refile(study: Study, filing: Filing) -> None:
    data = filing.filing_data()
    if data != study.data():
        study.fill(data)
        study.save()


def _write_station(
    row: Station, station: StationSpec, antenna: Antenna, filing: Filing, position: int
) -> None:
    data = own_fields(station)
    read_station(data | {"antenna": antenna.data()}, filing)
    if row.pk and (row.data(), row.antenna_id) == (data, antenna.pk):
        Station.objects.filter(pk=row.pk).update(position=position)
        return
    is_new = row.pk is None
    row.fill(data)
    row.antenna, row.position = antenna, position
    row.save()
    if is_new:
        alternatives.claim_name(row)


def _copied(row: Station | Place, study: Study) -> Station | Place:
    row.pk, row.study, row._state.adding = None, study, True
    row.save()
    return row
