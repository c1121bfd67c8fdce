"""Surveys as a study stores them: by the ids of stations and places, so that renames carry over.

A survey whose `worst_case` is stated also keeps, under `covers`, a digest of each station and place
as it was then. The statement counts only while they all still match. Nothing has to withdraw it,
so no way of changing a study, or its antennas, can forget to.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from intake.changes import fingerprint
from intake.records import Data
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.results import StationResult
from studies.models import Place, Station

# Its name, its wording, its measures and its power. Links count by id, apart from this.
_FREE_TO_CHANGE: dict[str, Any] = {
    **dict.fromkeys(("name", "replaces", "alternative_to", "transmits_with"), True),
    **dict.fromkeys(("notes", "accepted_warnings", "antenna_ids", "measures"), True),
    "site": {"barrier"},
    "transmitter": {
        *("power_w", "eirp_dbw", "carriers", "line_loss_db"),
        *("duty_cycle_percent", "duty_cycle_basis"),
    },
    "antenna": {"manufacturer", "model", "source"},
}


@dataclass(frozen=True)
class SurveyState:
    """`data` is as a study file has it. `changed` names what has withdrawn its worst case."""

    stored: Data
    data: Data
    changed: tuple[str, ...]

    @property
    def counts(self) -> bool:
        """Not while every station that it lists is removed."""
        return bool(self.data["power_w"])


@dataclass(frozen=True)
class SurveyedSite:
    """The stations and places in use. A station that a catalog edit broke has no result."""

    stations: Mapping[Station, StationResult | None]
    places: Sequence[Place]

    def state_of(self, stored: Data) -> SurveyState:
        changed = self._changed(stored) if stored["worst_case"] else ()
        listed = stored["power_w"]
        data = {key: stored[key] for key in SurveySpec.model_fields if key in stored} | {
            "power_w": {row.name: listed[pk] for pk, row in self._stations.items() if pk in listed},
            "readings": [
                reading | {"place": self._places[reading["place"]].name if reading["place"] else ""}
                for reading in stored["readings"]
                if not reading["place"] or reading["place"] in self._places
            ],
            "worst_case": stored["worst_case"] and not changed,
        }
        return SurveyState(stored, data, changed)

    def to_store(self, survey: SurveySpec, survey_id: int) -> Data:
        """Its worst case, if it is stated, is that of the site as it is now."""
        stations = {row.name: pk for pk, row in self._stations.items()}
        places = {row.name: pk for pk, row in self._places.items()} | {"": ""}
        stored: Data = survey.data() | {"id": survey_id}
        stored["power_w"] = {stations[name]: watts for name, watts in survey.power_w.items()}
        for reading in stored["readings"]:
            reading["place"] = places[reading["place"]]
        return stored | {"covers": self.digests(stored) if survey.worst_case else {}}

    def digests(self, stored: Data) -> dict[str, str]:
        """A listed station that has been removed has an empty one."""
        read = {reading["place"] for reading in stored["readings"]}
        return {f"station-{pk}": self._station_digest(pk) for pk in stored["power_w"]} | {
            f"place-{pk}": _place_digest(row) for pk, row in self._places.items() if pk in read
        }

    def _changed(self, stored: Data) -> tuple[str, ...]:
        names = {f"station-{pk}": row.name for pk, row in self._stations.items()}
        names |= {f"place-{pk}": row.name for pk, row in self._places.items()}
        now, then = self.digests(stored), stored["covers"]
        changed = [key for key in now if not now[key] or now[key] != then.get(key)]
        # A file that replaces a study can leave out a station that was listed.
        changed += [key for key in then if key not in now and key.startswith("station-")]
        return tuple(dict.fromkeys(names.get(key, "a removed station") for key in changed))

    def _station_digest(self, pk: str) -> str:
        row = self._stations.get(pk)
        if row is None or (result := self.stations[row]) is None:
            return ""
        station, filing = result.station, result.filing
        # Defaults are left out, so that a key which a later version adds withdraws nothing.
        stated = station.model_dump(mode="json", exclude_defaults=True, exclude=_FREE_TO_CHANGE)
        stated["site"] = stated.get("site", {})
        links = [self._ids.get(name) for name in (row.alternative_to, row.transmits_with)]
        seen_from = [filing.latitude_deg, filing.longitude_deg] if station.site.arc else None
        return fingerprint([stated, links, seen_from])[:16]

    @cached_property
    def _stations(self) -> dict[str, Station]:
        return {str(row.pk): row for row in self.stations}

    @cached_property
    def _ids(self) -> dict[str, int]:
        return {row.name: row.pk for row in self.stations}

    @cached_property
    def _places(self) -> dict[str, Place]:
        return {str(row.pk): row for row in self.places}


def _place_digest(row: Place) -> str:
    """Numbers go as floats, since a database's JSON type may write 2.0 as 2."""
    points = [[float(east), float(north)] for east, north in row.points]
    distances = {
        pk: far if isinstance(far, str) else float(far) for pk, far in row.distances.items()
    }
    return fingerprint([row.tier, float(row.height_m), float(row.floor_m), points, distances])[:16]
