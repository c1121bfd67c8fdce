"""Who changed what in a study, its stations and its places."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from antennas.models import Antenna
from intake.changes import Difference, differences
from intake.history import History, Trail
from intake.records import Data
from studies.exposure.measures import STANDARD_MEASURES, Measure
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec
from studies.models import Place, Station, Study
from studies.services.pictures import picture_differences

_Names = Mapping[str, str]


def history(study: Study) -> History:
    names = {str(pk): name for pk, name in study.stations.values_list("pk", "name")}
    places = {str(pk): name for pk, name in study.places.values_list("pk", "name")}
    measures = _measure_names(study)

    def place(row: Place) -> Data:
        return row.data() | {"distance_m": {names[key]: far for key, far in row.distances.items()}}

    return History(
        Trail(
            Study.history.filter(id=study.pk),
            lambda version: "Study",
            lambda before, after: _study_differences(before, after, names, places),
        ),
        Trail(
            Station.history.filter(study_id=study.pk),
            lambda version: f"Station {version.name}",
            lambda before, after: _station_differences(before, after, measures),
        ),
        Trail(
            Place.history.filter(study_id=study.pk),
            lambda version: f"Place {version.name}",
            lambda before, after: differences(PlaceSpec, place(before), place(after)),
        ),
    )


def note_order(study: Study, before: Sequence[str]) -> None:
    """Record it, if the stations that had these names in this order now have another."""
    after = list(study.live_stations().values_list("name", flat=True))
    was, now = (
        [name for name in before if name in after],
        [name for name in after if name in before],
    )
    if was != now:
        study.reordered = [1 + _number_of(study.reordered), was, now]
        study.save()


def _number_of(reordered: Sequence[int]) -> int:
    return reordered[0] if reordered else 0


def _measure_names(study: Study) -> dict[str, str]:
    """By key, with those of the study's own that it has since dropped."""
    versions = Study.history.filter(id=study.pk).order_by("history_date")
    own = {m["key"]: m for each in versions.values_list("custom_measures", flat=True) for m in each}
    every = [*STANDARD_MEASURES.values(), *map(Measure.read, own.values())]
    return {measure.key: measure.name for measure in every}


def _study_differences(
    before: Study, after: Study, stations: _Names, places: _Names
) -> list[Difference]:
    return [
        *differences(Filing, before.data(), after.data()),
        *picture_differences(before, after),
        *_order_difference(before, after),
        *_licensed_difference(before, after),
        *_survey_differences(before, after, stations, places),
    ]


def _order_difference(before: Study, after: Study) -> Iterator[Difference]:
    if before.reordered != after.reordered:
        undone = _number_of(after.reordered) < _number_of(before.reordered)
        orders = before.reordered[:0:-1] if undone else after.reordered[1:]
        yield Difference("Order of the stations", *map(", ".join, orders))


def _licensed_difference(before: Study, after: Study) -> Iterator[Difference]:
    if before.licensed != after.licensed:
        was, now = (
            ", ".join(station["name"] for station in each.licensed.get("stations", ())) or "none"
            for each in (before, after)
        )
        yield Difference("Licensed stations", was, f"{now}, changed" if now == was else now)


def _survey_differences(
    before: Study, after: Study, stations: _Names, places: _Names
) -> Iterator[Difference]:
    def named(stored: Data) -> Data:
        return {key: stored[key] for key in SurveySpec.model_fields} | {
            "power_w": {stations[pk]: watts for pk, watts in stored["power_w"].items()},
            "readings": [r | {"place": places.get(r["place"], "")} for r in stored["readings"]],
        }

    old, new = ({survey["id"]: survey for survey in each.surveys} for each in (before, after))
    for key, survey in (old | new).items():
        label = f"Survey of {survey['date']}"
        if key not in old or key not in new:
            yield Difference(
                label, *("present" if key in side else "absent" for side in (old, new))
            )
        elif found := differences(SurveySpec, named(old[key]), named(survey)):
            yield from (replace(each, label=f"{label}: {each.label}") for each in found)
        elif old[key]["covers"] != survey["covers"]:
            yield Difference(f"{label}: Worst case", "of the site as it was", "as it is now")


def _station_differences(before: Station, after: Station, measures: _Names) -> list[Difference]:
    def worded(row: Station) -> Data:
        return row.data() | {"measures": [measures.get(key, key) for key in row.measures]}

    found = differences(StationSpec, worded(before), worded(after))
    if before.antenna_id != after.antenna_id:
        known = Antenna.objects.in_bulk([before.antenna_id, after.antenna_id])
        was, now = (str(known.get(row.antenna_id, "since deleted")) for row in (before, after))
        found.insert(0, Difference("Antenna", was, now))
    return found
