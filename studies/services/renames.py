"""Following a revision's stations and places to the names that they have in the draft."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from intake.records import Data
from studies.models import Place, Revision, Station


@dataclass(frozen=True)
class Renames:
    """For each name in a revision that no longer stands for the same thing, the one that does."""

    stations: Mapping[str, str]
    places: Mapping[str, str]

    def station(self, name: str) -> str:
        return self.stations.get(name, name)

    def place(self, name: str) -> str:
        return self.places.get(name, name)

    def applied_to_inputs(self, inputs: Data) -> Data:
        return inputs | {
            "stations": [self._station_inputs(station) for station in inputs["stations"]],
            "places": [
                place
                | {"name": self.place(place["name"])}
                | {"distance_m": self._by_station(place["distance_m"])}
                for place in inputs["places"]
            ],
            "surveys": [self._survey_inputs(survey) for survey in inputs["surveys"]],
        }

    def applied_to_results(self, results: Data) -> Data:
        """Only the names by which two results are compared."""
        return results | {
            "stations": [s | {"name": self.station(s["name"])} for s in results["stations"]],
            "places": [p | {"name": self.place(p["name"])} for p in results["places"]],
            "sets": [
                together | {"stations": list(map(self.station, together["stations"]))}
                for together in results.get("sets", [])
            ],
        }

    def _station_inputs(self, station: Data) -> Data:
        naming = ("name", "alternative_to", "transmits_with")
        return station | {key: self.station(station[key]) for key in naming}

    def _survey_inputs(self, survey: Data) -> Data:
        readings = [spot | {"place": self.place(spot["place"])} for spot in survey["readings"]]
        return survey | {"power_w": self._by_station(survey["power_w"]), "readings": readings}

    def _by_station(self, values: Data) -> Data:
        return {self.station(name): value for name, value in values.items()}


def renames_since(revision: Revision, issued: Data, draft: Data) -> Renames:
    """`issued` and `draft` are the inputs of the revision and of its study."""
    stations = _continued(Station, revision)
    for station in draft["stations"]:  # one that was added in the place of another
        if station.get("replaces") and station["name"] not in stations.values():
            stations.setdefault(station["replaces"], station["name"])
    return Renames(
        _new_names(stations, issued["stations"]),
        _new_names(_continued(Place, revision), issued["places"]),
    )


def _continued(model: Any, revision: Revision) -> dict[str, str]:
    """Each row that was there then and still is, from its name then to its name now."""
    then = _names_at(model, revision.study_id, revision.issued_at)
    now = model.objects.filter(study=revision.study_id, removed=False).values_list("pk", "name")
    return {then[pk]: name for pk, name in now if pk in then}


def _names_at(model: Any, study_id: int, moment: datetime.datetime) -> dict[int, str]:
    versions = model.history.filter(study_id=study_id, history_date__lte=moment)
    in_order = versions.order_by("history_date", "history_id").values_list("id", "name", "removed")
    latest = {pk: (name, removed) for pk, name, removed in in_order}
    return {pk: name for pk, (name, removed) in latest.items() if not removed}


def _new_names(continued: Mapping[str, str], issued: Sequence[Data]) -> dict[str, str]:
    names = [part["name"] for part in issued]
    renamed = {name: continued[name] for name in names if continued.get(name, name) != name}
    # One that is gone must not be mistaken for the one that took its name.
    displaced = [name for name in names if name in renamed.values() and name not in renamed]
    return renamed | {name: f"{name} (as issued)" for name in displaced}
