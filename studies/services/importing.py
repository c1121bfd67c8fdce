"""Storing what a file holds: all of it, or nothing."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice

from django.db import IntegrityError, transaction

from antennas.merging import Decide, Match, OnConflict, bring_in, check_version, compare
from antennas.models import Antenna, Receipt
from antennas.receipts import keep_receipt
from antennas.reverting import Ledger
from intake.faults import Refusal, within
from intake.records import Data
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec
from studies.models import Study
from studies.services import antenna_fitting, stations, studies
from studies.services.drafts import changing, own_fields, read_station
from studies.services.reading import Delivery
from studies.services.sheets.filing import is_same_site
from studies.services.undo import undoable


@dataclass(frozen=True)
class Progress:
    """The last one says what was done, and which page shows it."""

    done: int
    total: int
    finished: bool = False
    study: Study | None = None
    studies: tuple[Study, ...] = ()
    summary: str = ""
    receipt: Receipt | None = None

    @property
    def next_url(self) -> str:
        outcome = self.study or self.receipt
        return outcome.get_absolute_url() if outcome else ""


@dataclass(frozen=True)
class _Settled:
    """A file's antenna, and the catalog's entry that stands for it."""

    match: Match
    choice: OnConflict | None
    row: Antenna


def import_steps(
    delivery: Delivery,
    decide: Decide = lambda match: None,
    into: Study | None = None,
    by: str = "",
    seen: str = "",
) -> Iterator[Progress]:
    """Import, reporting progress. Nothing is stored unless the last step is reached.

    A sheet's stations join `into`, as one step that the user `by` can undo.
    A study file replaces what `into` says. `seen` is the catalog's version in the preview.
    """
    if delivery.study is None:
        yield from import_many([delivery], decide, by, seen)
        return
    ledger, total = Ledger(), len(delivery.antennas)
    with _all_or_nothing():
        settled = yield from _store_antennas(delivery, decide, seen, ledger)
        spec, antennas = _fitted(delivery, settled, previewed=bool(seen))
        if into and delivery.from_sheet:
            study = _join(into, spec, antennas, by, ledger.changes)
        else:
            study = _write(into, spec, antennas, by, ledger.changes)
    summary = _summary(settled, ledger)
    yield Progress(total, total, True, study, (study,), summary)


def import_many(
    deliveries: Sequence[Delivery], decide: Decide, by: str = "", seen: str = ""
) -> Iterator[Progress]:
    """Import into the catalog, with a new study for each delivery that has one: all, or none."""
    whole, ledger, made = combined(deliveries), Ledger(), []
    with _all_or_nothing():
        settled = yield from _store_antennas(whole, decide, seen, ledger)
        remaining = iter(settled)
        for delivery in deliveries:
            own = list(islice(remaining, len(delivery.antennas)))
            if delivery.study:
                with within(delivery.study.title):
                    made.append(_write(None, *_fitted(delivery, own, bool(seen)), by, []))
        summary = _summary(settled, ledger) + (f" Studies made: {len(made):,}." if made else "")
        receipt = keep_receipt(summary, ledger)
    total = len(whole.antennas)
    yield Progress(total, total, True, None, tuple(made), summary, receipt)


def combined(deliveries: Sequence[Delivery]) -> Delivery:
    """The antennas of them all, for one preview."""
    antennas = [incoming for delivery in deliveries for incoming in delivery.antennas]
    return replace(deliveries[0], antennas=antennas)


def import_study(
    delivery: Delivery, on_conflict: OnConflict | None, into: Study | None = None
) -> Study:
    *_, last = import_steps(delivery, lambda match: on_conflict, into)
    assert last.study is not None
    return last.study


@contextmanager
def _all_or_nothing() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError:
        raise Refusal("Someone added one of these antennas just now. Import again.") from None


def _store_antennas(
    delivery: Delivery, decide: Decide, seen: str, ledger: Ledger
) -> Generator[Progress, None, list[_Settled]]:
    matches, rows = compare(delivery.antennas), []
    check_version(matches, seen)
    for batch in bring_in(matches, decide, ledger):
        rows += batch
        yield Progress(len(rows), len(matches))
    return [
        _Settled(match, decide(match) if match.existing else None, row)
        for match, row in zip(matches, rows, strict=True)
    ]


def _summary(settled: Sequence[_Settled], ledger: Ledger) -> str:
    added, overwritten = len(ledger.added), len(ledger.changes)
    kept = len({antenna.row.pk for antenna in settled}) - added - overwritten
    return f"Antennas: {added:,} added, {overwritten:,} overwritten, {kept:,} left as they were."


def _fitted(
    delivery: Delivery, settled: Sequence[_Settled], previewed: bool
) -> tuple[StudySpec, list[Antenna]]:
    """The study as it stands on the catalog's antennas, and each station's antenna."""
    spec, used = delivery.study, [settled[position] for position in delivery.links]
    assert spec is not None
    fitted = []
    for index, (station, antenna) in enumerate(zip(spec.stations, used, strict=True)):
        if not previewed and antenna_fitting.gives_way(antenna.match, antenna.choice):
            # Nobody saw the two side by side, and a gain that is too high shows a larger dish.
            with within("stations", index):
                read_station(own_fields(station) | {"antenna": antenna.row.data()}, spec)
        fitted.append(_fitted_station(station, antenna, delivery.from_sheet))
    return spec.model_copy(update={"stations": tuple(fitted)}), [antenna.row for antenna in used]


def _fitted_station(station: StationSpec, settled: _Settled, from_sheet: bool) -> StationSpec:
    antenna = settled.row.spec()
    if antenna_fitting.gives_way(settled.match, settled.choice):
        return antenna_fitting.without_own_figures(station, antenna)
    if station.gain_dbi is not None:
        return antenna_fitting.following_the_catalog(station, antenna) if from_sheet else station
    overruled = bool(settled.match.differences) and settled.choice is OnConflict.KEEP
    return antenna_fitting.with_stated_gain(station, antenna, overruled)


def _step_label(overwrites: Sequence[Data]) -> str:
    """Undo shows it, so it says that the catalog changes too."""
    if not overwrites:
        return "Import of stations"
    others = f" and {len(overwrites) - 1:,} more" if len(overwrites) > 1 else ""
    first = Antenna.objects.get(pk=overwrites[0]["id"])
    return f"Import of stations, which overwrote {first}{others} in the catalog"


def _write(
    into: Study | None, spec: StudySpec, antennas: list[Antenna], by: str, overwrites: list[Data]
) -> Study:
    """An import that overwrote antennas is a step, so that undoing it puts them back."""
    study_id = (into or studies.create(spec.filing_data())).pk
    if not overwrites:
        with changing(study_id) as study:
            studies.write(study, spec, antennas)
            return study
    with undoable(study_id, _step_label(overwrites), by) as recording:
        studies.write(recording.study, spec, antennas)
        recording.catalog_changes = overwrites
        return recording.study


def _join(
    into: Study, spec: StudySpec, antennas: list[Antenna], by: str, overwrites: list[Data]
) -> Study:
    """The study takes the sheet's coordinates and license type only where it has none."""
    with undoable(into.pk, _step_label(overwrites), by) as recording:
        own, stated = recording.study.data(), spec.filing_data()
        if not is_same_site(stated, own) and any(station.site.arc for station in spec.stations):
            raise Refusal(
                "The sheet's latitude and longitude are not this study's, so its satellite arcs "
                "would be seen from elsewhere. Correct either, or import it as a study of its own."
            )
        keys = ("latitude_deg", "longitude_deg", "licence_type")
        if lacking := {
            key: stated[key] for key in keys if own[key] in (None, "") and stated[key] is not None
        }:
            studies.edit(into.pk, {}, lacking)
            recording.study.refresh_from_db()
        pairs = zip(antennas, map(own_fields, spec.stations), strict=True)
        stations.append_all(recording.study, list(pairs))
        recording.catalog_changes = overwrites
        return recording.study
