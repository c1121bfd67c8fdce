"""Storing what a file holds: all of it, or nothing."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db import IntegrityError, transaction

from antennas.merging import Decide, OnConflict, bring_in, compare
from antennas.models import Antenna
from intake.faults import Refusal, within
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec
from studies.models import Study
from studies.services import stations, studies
from studies.services.drafts import changing, own_fields
from studies.services.reading import Delivery


@dataclass(frozen=True)
class Progress:
    done: int
    total: int
    finished: bool = False
    study: Study | None = None


def import_steps(
    delivery: Delivery, decide: Decide = lambda match: None, into: Study | None = None
) -> Iterator[Progress]:
    """Import, reporting progress. Nothing is stored unless the last step is reached.

    A sheet's stations join `into`; a study file replaces what `into` says.
    """
    total, rows, study = len(delivery.antennas), [], None
    try:
        with transaction.atomic():
            for batch in bring_in(compare(delivery.antennas), decide):
                rows += batch
                yield Progress(len(rows), total)
            if delivery.study:
                study = _store(delivery, delivery.study, [rows[i] for i in delivery.links], into)
    except IntegrityError:
        raise Refusal("Someone added one of these antennas just now. Import again.") from None
    yield Progress(total, total, True, study)


def import_study(
    delivery: Delivery, on_conflict: OnConflict | None, into: Study | None = None
) -> Study:
    *_, last = import_steps(delivery, lambda match: on_conflict, into)
    assert last.study is not None
    return last.study


def _store(
    delivery: Delivery, spec: StudySpec, antennas: list[Antenna], into: Study | None
) -> Study:
    if delivery.from_sheet:
        following = tuple(map(_following_the_catalog, spec.stations, antennas))
        spec = spec.model_copy(update={"stations": following})
    target = into or studies.create(spec.filing_data())
    with changing(target.pk) as study:
        if into is None or not delivery.from_sheet:
            studies.write(study, spec, antennas)
            return study
        for station, antenna in zip(spec.stations, antennas, strict=True):
            name = stations.unused_name(station.name, (row.name for row in study.live_stations()))
            with within(station.name):
                stations.append(study, antenna, own_fields(station) | {"name": name})
        return study


def _following_the_catalog(station: StationSpec, antenna: Antenna) -> StationSpec:
    """A station keeps the sheet's gain as its own only where the catalog says otherwise."""
    band = antenna.spec().band_at(station.transmitter.frequency_mhz)
    if band and band.gain_dbi == station.gain_dbi:
        return station.model_copy(update={"gain_dbi": None})
    return station
