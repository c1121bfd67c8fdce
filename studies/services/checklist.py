"""Ready to file: every blocker, warning and piece of advice, each tied to its field."""

from collections.abc import Iterator
from dataclasses import dataclass

from studies.documents.faa_statement import faa_paragraph
from studies.exposure.faa import Outcome
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.results import StationResult
from studies.exposure.site import Platform
from studies.exposure.study import Filing
from studies.services.drafts import PlaceState, StationState

BLOCKER, WARNING, ADVICE = "blocker", "warning", "advice"


@dataclass(frozen=True)
class Item:
    severity: str
    field: str
    message: str


def study_items(filing: Filing, has_stations: bool) -> Iterator[Item]:
    if not has_stations:
        yield Item(BLOCKER, "stations", "Add a station: pick an antenna and type its power.")
    if not filing.applicant:
        yield Item(WARNING, "applicant", "Name the applicant, who heads every page.")


def station_items(state: StationState) -> Iterator[Item]:
    yield from (Item(BLOCKER, fault.key, fault.message) for fault in state.faults)
    if result := state.result:
        yield from (Item(BLOCKER, remark.field, remark.message) for remark in result.blockers)
        yield from (Item(WARNING, remark.field, remark.message) for remark in result.warnings)
        yield from _advice(result)


def place_items(state: PlaceState) -> Iterator[Item]:
    yield from (Item(BLOCKER, remark.field, remark.message) for remark in state.result.blockers)


def _advice(result: StationResult) -> Iterator[Item]:
    station, reason = result.station, result.faa_reason
    if station.site.is_stated and station.site.platform is Platform.FIXED:
        severity = {Outcome.REQUIRED: WARNING, Outcome.UNDETERMINED: ADVICE}.get(reason.outcome)
        if severity:
            yield Item(severity, f"site.{reason.field}", faa_paragraph(station.site))
    if result.feed_unknown:
        message = "State the feed's diameter: the level is usually highest there."
        yield Item(ADVICE, "antenna.feed_diameter_cm", message)
    category = result.categories[-1].number
    missing = [key for key in ("signs", "trained_staff") if key not in station.measures]
    if station.site.platform.stands and category > 1 and missing:
        names = " and ".join(f"“{STANDARD_MEASURES[key].label}”" for key in missing)
        yield Item(ADVICE, f"measures.{missing[0]}", f"Category {category} calls for {names}.")
    if "signs" in station.measures and not result.filing.contact:
        yield Item(ADVICE, "contact", "Its signs need a contact. Add one to the filing details.")
