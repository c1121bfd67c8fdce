"""Reading a stored draft as inputs and results. A draft follows the catalog as it is now."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import transaction
from django.utils import timezone

from antennas.models import Antenna, measured_cuts
from intake.faults import Fault, Refusal
from intake.pictures import as_base64
from intake.records import Data, repeated
from studies.exposure.station import StationSpec
from studies.exposure.study import (
    FORMAT,
    PlaceSpec,
    StudySpec,
    name_taken,
)
from studies.models import Place, Station, StoredPicture, Study
from studies.services._draft_states import PlaceState as PlaceState
from studies.services._draft_states import StationState as StationState
from studies.services._draft_states import StudyState as StudyState
from studies.services._draft_states import (
    counted_surveys,
    has_cuts,
    station_rows,
    withheld_reasons,
    without_reasons,
)
from studies.services._draft_states import filing_of as filing_of
from studies.services._draft_states import is_adrift as is_adrift
from studies.services._draft_states import place_data as place_data
from studies.services._draft_states import place_states as place_states
from studies.services._draft_states import read_station as read_station
from studies.services._draft_states import station_state as station_state
from studies.services._draft_states import station_states as station_states
from studies.services._draft_states import study_state as study_state
from studies.services._draft_states import survey_states as survey_states
from studies.services._draft_states import surveyed_site as surveyed_site
from studies.services.fault_words import without_keys

_lent: ContextVar[Study | None] = ContextVar("lent", default=None)
_lent_station: ContextVar[Station | None] = ContextVar("lent_station", default=None)


@contextmanager
def held(study_id: int) -> Iterator[Study]:
    """The study as it is now. No one else changes any part of it until the block ends."""
    with transaction.atomic():
        yield Study.objects.select_for_update().get(pk=study_id)


@contextmanager
def changing(study_id: int) -> Iterator[Study]:
    """One change to a study: all of it is stored, or none."""
    if (lent := _lent.get()) and lent.pk == study_id:
        with transaction.atomic():
            yield lent
        return
    with held(study_id) as study:
        if study.removed or study.archived:
            raise Refusal("This study has been put aside. Restore it before you change it.")
        yield study
        study.edited = timezone.now()
        Study.objects.filter(pk=study_id).update(edited=study.edited)


@contextmanager
def lending(study: Study | None, station: Station | None = None) -> Iterator[None]:
    """Spare the changes in this block from locking and reading again what is already held."""
    study_token, station_token = _lent.set(study), _lent_station.set(station)
    try:
        yield
    finally:
        _lent.reset(study_token)
        _lent_station.reset(station_token)


def held_station(study: Study, station_id: int) -> Station:
    """A station to change. The caller holds the study."""
    if (lent := _lent_station.get()) and (lent.study_id, lent.pk) == (study.pk, station_id):
        return lent
    return study.stations.select_related("antenna").get(pk=station_id)


def own_fields(station: StationSpec) -> Data:
    return station.model_dump(mode="json", exclude={"antenna"})


def station_data(row: Station) -> Data:
    return row.data() | {"antenna": row.antenna.data()}


def draft_data(study: Study, attachments: bool = False) -> Data:
    """The whole draft at one moment, as a study file would state it, but unvalidated."""
    with held(study.pk) as current:
        rows, places = station_rows(current), list(current.live_places())
        antennas = {row.antenna for row in rows}
        attached = {antenna.pk: _attached(antenna, attachments) for antenna in antennas}
        pictures = _pictures(current)
    return figures_from(current, rows, places, attached) | pictures


def figures_from(
    study: Study,
    rows: Sequence[Station],
    places: Sequence[Place],
    attached: Mapping[int, Data] | None = None,
) -> Data:
    """A draft without its pictures, from rows already read, each with its `antenna` set.

    Reasons that ask again are left out, and so is a survey's worst case that no longer holds.
    `attached` is what to add to each antenna, by id: by default, its measured cuts.
    """
    if attached is None:
        attached = {each.pk: _attached(each, False) for each in {row.antenna for row in rows}}
    withheld = withheld_reasons(study, rows, places)
    stations = [without_reasons(station_data(row), withheld.get(row, ())) for row in rows]
    for row, data in zip(rows, stations, strict=True):
        data["antenna"] = data["antenna"] | attached[row.antenna_id]
    return {
        "format": FORMAT,
        **study.data(),
        "stations": stations,
        "places": [without_reasons(place_data(p, rows), withheld.get(p, ())) for p in places],
        "surveys": counted_surveys(study, rows, places),
        "licensed": study.licensed or None,
    }


def _attached(antenna: Antenna, everything: bool) -> Data:
    """The cuts that can change a result go with every draft."""
    if everything:
        return antenna.attachments()
    return {"patterns": measured_cuts(antenna.pk)} if has_cuts(antenna) else {}


def _pictures(study: Study) -> Data:
    logo, drawing = map(StoredPicture.read, (study.logo_digest, study.drawing_digest))
    return {
        "logo": as_base64(logo) if logo else None,
        "site_drawing": study.drawing_placement | {"image": as_base64(drawing)}
        if drawing
        else None,
    }


def draft_spec(study: Study, attachments: bool = False) -> StudySpec:
    """The draft, validated. Its faults name stations and places as the user does."""
    data = draft_data(study, attachments)
    try:
        return read_draft(data)
    except Refusal as refusal:
        raise Refusal(_by_name(fault, data) for fault in refusal.faults) from None


def read_draft(data: Data) -> StudySpec:
    """A file may not have a place that is adrift. A draft may, and its finding is incomplete."""
    if not data["stations"] or not any(map(is_adrift, data["places"])):
        return StudySpec.read(data)
    anchor = {"distance_m": {data["stations"][0]["name"]: None}}
    anchored = [place | anchor if is_adrift(place) else place for place in data["places"]]
    spec = StudySpec.read(data | {"places": anchored})
    return spec.model_copy(update={"places": tuple(map(PlaceSpec.read, data["places"]))})


def draft_faults(study_id: int) -> list[Fault]:
    """What keeps a held draft from being a valid study file."""
    study = Study.objects.get(pk=study_id)
    rows = station_rows(study)
    data = {"format": FORMAT, **study.data(), "licensed": study.licensed or None} | {
        "stations": [station_data(row) for row in rows],
        "places": [place_data(place, rows) for place in study.live_places()],
    }
    # The record compares names only once every station is valid by itself.
    for part, noun in (("stations", "station"), ("places", "place")):
        names = [item["name"] for item in data[part]]
        if twice := [Fault((names[index],), name_taken(noun)) for index in repeated(names)]:
            return twice
    try:
        read_draft(data)
    except Refusal as refusal:
        return [_by_name(fault, data) for fault in refusal.faults]
    return []


def _by_name(fault: Fault, data: Data) -> Fault:
    match fault.path:
        case ("stations" | "places" as part, int(index), *_):
            return without_keys(Fault((data[part][index]["name"],), fault.message))
    return fault
