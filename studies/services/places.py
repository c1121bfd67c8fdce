"""Adding, changing and removing the places that a study checks."""

from collections.abc import Collection, Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from intake.changes import merge
from intake.faults import Refusal, refuse_any, within
from intake.fields import FieldInfo, describe
from intake.records import Data
from intake.values import squash
from studies.exposure.study import MOST_PLACES, PlaceSpec, name_taken, point_faults
from studies.models import UNREACHED, Place, Study
from studies.services import alternatives, reasons
from studies.services.drafts import changing, is_adrift, place_data
from studies.services.stations import unused_name
from studies.services.typed_points import TypedPoints

_UNREACHED_WORDS = {squash(UNREACHED), "no", "none", "na"}


def distance_field() -> FieldInfo:
    return describe(PlaceSpec, "distance_m.station")


def cell_field(key: str) -> FieldInfo:
    if key.startswith("distances."):
        return distance_field()
    field = describe(PlaceSpec, key)
    return replace(field, reader=TypedPoints(), default=[]) if key == "points" else field


def read_cell(key: str, text: str) -> Any:
    """A distance is a length, "does not reach" (or a dash), or empty for not yet stated."""
    with within(*key.split(".")):
        if not key.startswith("distances."):
            return cell_field(key).read(text)
        if squash(text) in _UNREACHED_WORDS or text.strip() in ("-", "–", "—"):
            return UNREACHED
        return distance_field().read(text)


def add_place(
    study_id: int, data: Data, station_id: int | None = None, distance_m: float | str | None = None
) -> Place:
    """A place with `points` needs no station and no distance."""
    with changing(study_id) as study:
        _check_room(study)
        distances = {"distances": {str(station_id): distance_m}}
        data = _with_sets_alike(study, data | distances, [f"distances.{station_id}"])
        return _save(study, Place(study=study), data)


def edit_place(
    study_id: int, place_id: int, seen: Data, edited: Data, typed: bool = False
) -> Place:
    with changing(study_id) as study:
        place = study.places.get(pk=place_id)
        if place.removed:
            raise Refusal("Someone has removed this place. Reload the page to restore it.")
        before = cell_data(place)
        data = _with_sets_alike(study, merge(PlaceSpec, before, seen, edited, typed), edited)
        data["accepted_warnings"] = {
            code: text for code, text in data["accepted_warnings"].items() if text
        }
        only_renamed = data != before and data | {"name": place.name} == before
        with reasons.kept_through_rename(study, place) if only_renamed else nullcontext():
            _save(study, place, data)
        reasons.give_anew(study, place, reasons.given_codes(before, data, edited))
        return place


def by_station_id(place: Place, edits: Mapping[str, object]) -> Data:
    """A cure's edits name stations, as a study file does. A stored place has their ids."""
    edited = dict(edits)
    if isinstance(distances := edited.pop("distance_m", None), Mapping):
        for pk, name in place.study.live_stations().values_list("pk", "name"):
            stated = (distances[name] or UNREACHED) if name in distances else None
            edited[f"distances.{pk}"] = stated
    return edited


def cell_data(place: Place) -> Data:
    return place.data() | {"distances": place.distances}


def set_removed(study_id: int, place_id: int, removed: bool) -> Place:
    with changing(study_id) as study:
        place = study.places.get(pk=place_id)
        if place.removed and not removed:
            _check_room(study)
            _check_points(study, place)
            place.name = unused_name(place.name, study.live_places().values_list("name", flat=True))
        place.removed = removed
        place.save()
        return place


def _with_sets_alike(study: Study, data: Data, edited: Collection[str]) -> Data:
    """A distance typed for one transmitter of a set holds for the whole antenna."""
    typed = [key.removeprefix("distances.") for key in edited if key.startswith("distances.")]
    if not typed or not study.live_stations().exclude(transmits_with="").exists():
        return data
    distances = dict(data["distances"])
    for row in study.live_stations().filter(pk__in=[pk for pk in typed if pk.isdigit()]):
        others = alternatives.companions(row)
        if any(each.transmits_with for each in (row, *others)):
            untyped = [str(other.pk) for other in others if str(other.pk) not in typed]
            distances |= dict.fromkeys(untyped, distances.get(str(row.pk)))
    return data | {"distances": distances}


def _check_room(study: Study) -> None:
    if study.live_places().count() >= MOST_PLACES:
        raise Refusal(f"A study holds at most {MOST_PLACES} places. Remove one first.")


def _check_points(study: Study, place: Place) -> None:
    if place.points:
        others = study.live_places().exclude(pk=place.pk or 0).values_list("points", flat=True)
        refuse_any(point_faults(len(place.points) + sum(map(len, others))))


def _save(study: Study, place: Place, data: Data) -> Place:
    stations = list(study.live_stations().select_related(None).only("name", "study"))
    # The only station that it was measured from may have been removed.
    was_adrift = bool(place.pk) and is_adrift(place_data(place, stations))
    place.fill(data)
    place.distances = {key: far for key, far in data["distances"].items() if far is not None}
    spec = PlaceSpec.read(place_data(place, stations))
    place.fill(spec.data())
    _check_points(study, place)
    if not spec.distance_m and not spec.points and not was_adrift:
        raise Refusal("A place needs its distance from a station, or its points. State either.")
    others = study.live_places().exclude(pk=place.pk or 0).values_list("name", flat=True)
    if spec.name.casefold() in map(str.casefold, others):
        raise Refusal.at("name", message=name_taken("place"))
    place.save()
    return place
