"""Ready to file: every blocker, warning and piece of advice, each tied to its field."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.text import get_text_list

from intake.changes import fingerprint
from intake.records import Record
from studies.documents.faa_statement import station_faa_paragraph
from studies.documents.glyphs import glyph_faults
from studies.exposure.faa import Outcome, Reason
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.readiness import DOUBTFUL_DUTY_PERCENT
from studies.exposure.remarks import Cure, Remark
from studies.exposure.results import StationResult
from studies.exposure.site import Platform
from studies.exposure.study import Filing
from studies.services import linking
from studies.services.drafts import PlaceState, StationState
from studies.services.stored_surveys import SurveyState

BLOCKER, WARNING, ADVICE = "blocker", "warning", "advice"

_MOST_NAMED = 4


@dataclass(frozen=True)
class Item:
    """Like items of different stations share their `code`. See `Remark` for most of the rest.

    `version` changes with whatever an answer to it rests on. `asks_again` says that a reason is
    stored, but was given for another message.
    """

    severity: str
    field: str
    message: str
    code: str = ""
    cure: Cure | None = None
    reason_key: str = ""
    cures: tuple[Cure, ...] = ()
    version: str = ""
    asks_again: bool = False
    other: str = ""


def study_items(filing: Filing, has_stations: bool) -> Iterator[Item]:
    if not has_stations:
        yield Item(BLOCKER, "stations", "Add a station: pick an antenna and type its power.")
    if not filing.applicant:
        message = "Enter the applicant's name, for the header of each page."
        yield Item(WARNING, "applicant", message)
    yield from _unprintable(filing)


def survey_items(survey: SurveyState) -> Iterator[Item]:
    if survey.changed:
        names = list(survey.changed[:_MOST_NAMED])
        if (more := len(survey.changed) - _MOST_NAMED) > 0:
            names.append(f"{more} more")
        message = (
            f"The survey of {survey.data['date']} no longer counts as the worst case, because "
            f"{get_text_list(names, 'and')} changed. Measure again, or state it anew if the "
            "readings still cover the site."
        )
        yield Item(WARNING, f"surveys.{survey.stored['id']}", message, "worst_case_withdrawn")


def station_items(
    state: StationState,
    places: Sequence[PlaceState] = (),
    stations: Mapping[str, StationState] | None = None,
) -> Iterator[Item]:
    """`stations` are all of the study's, by name, for the cures that link this one to another."""
    yield from (Item(BLOCKER, fault.key, fault.message) for fault in state.faults)
    if (result := state.result) is None:
        return
    blockers = [_with_links(remark, state, stations or {}) for remark in result.blockers]
    warnings = [_with_links(remark, state, stations or {}) for remark in result.warnings]
    yield from _remarks(blockers, warnings, state.withheld)
    # Every save lists every station's items, so those that it has by itself stay with its result.
    yield from result.memo.get(_own_items, lambda: list(_own_items(result)))
    yield from (_item(ADVICE, remark, [remark]) for remark in _neighbors(result, places))


def _own_items(result: StationResult) -> Iterator[Item]:
    yield from _unprintable(result.station)
    yield from _faa(result)
    asked_already = {remark.reason_key for remark in result.blockers}
    advice = [r for r in (*_unstated(result), *_signs(result)) if r.field not in asked_already]
    yield from (_item(ADVICE, remark, advice) for remark in advice)


def place_items(state: PlaceState) -> Iterator[Item]:
    result = state.result
    yield from _remarks(result.blockers, result.doubts, state.withheld)
    yield from _unprintable(result.place)
    yield from (_item(ADVICE, remark, result.advice) for remark in result.advice)


def _with_links(
    remark: Remark, state: StationState, stations: Mapping[str, StationState]
) -> Remark:
    if not remark.other or not remark.cures:
        return remark
    first, *others = linking.cures_for(remark, state, stations)
    return replace(remark, cure=first, other_cures=tuple(others))


def _remarks(
    blockers: Sequence[Remark], warnings: Sequence[Remark], withheld: Collection[str]
) -> Iterator[Item]:
    if not blockers and not warnings:
        return
    blocking = {(remark.code, remark.field) for remark in blockers}
    others = [remark for remark in warnings if (remark.code, remark.field) not in blocking]
    for severity, remarks in ((BLOCKER, blockers), (WARNING, others)):
        for remark in remarks:
            if remark.code in withheld:
                remark = replace(remark, reason_key=f"accepted_warnings.{remark.code}")
            yield _item(severity, remark, [*blockers, *others], remark.code in withheld)


def _item(severity: str, remark: Remark, among: Sequence[Remark], again: bool = False) -> Item:
    version = ""
    if remark.cures or remark.reason_key:
        # A reason answers every message of its code, so all of them must have been seen.
        alike = [other.message for other in among if other.code == remark.code]
        cures = [(cure.label, cure.note) for cure in remark.cures]
        version = fingerprint([remark.message, alike, cures])[:12]
    said = (severity, remark.field, remark.message, remark.code)
    return Item(*said, remark.cure, remark.reason_key, remark.cures, version, again, remark.other)


def _unprintable(record: Record) -> Iterator[Item]:
    return (Item(WARNING, fault.key, fault.message) for fault in glyph_faults(record))


def _faa(result: StationResult) -> Iterator[Item]:
    site, reason = result.station.site, result.faa_reason
    severity = {Outcome.REQUIRED: WARNING, Outcome.UNDETERMINED: ADVICE}.get(reason.outcome)
    warned = reason is Reason.TOO_SHORT
    if severity and site.is_stated and site.platform.stands and not warned:
        yield Item(severity, f"site.{reason.field}", station_faa_paragraph(result), "faa_notice")


def _unstated(result: StationResult) -> Iterator[Remark]:
    station, site, transmitter = result.station, result.station.site, result.station.transmitter
    if result.feed_unknown:
        yield Remark(
            "feed_presumed",
            "antenna.feed_diameter_cm",
            "State the feed's diameter. Until then, the exhibit gives the feed a finding on a "
            "presumed size, but no figure.",
        )
    averaged = DOUBTFUL_DUTY_PERCENT < transmitter.duty_cycle_percent < 100
    if averaged and not transmitter.duty_cycle_basis:
        key = "transmitter.duty_cycle_basis"
        message = "State the duty cycle's basis: what in the equipment enforces it."
        yield Remark("duty_cycle_basis_missing", key, message, reason_key=key)
    is_judged_on_height = result.relies_on_height_alone and not station.blanket
    if is_judged_on_height and site.platform is not Platform.AIRCRAFT:
        then = "Until then, “out of reach” is printed as your statement, and is not checked."
        if not site.states_height and not result.height_is_calculated:
            message = f"State the height of the antenna's lower edge. {then}"
            yield Remark("height_missing", "site.lower_edge_height_m", message)
        if station.antenna.aperture and result.surroundings.elevation_deg is None:
            message = f"State the minimum elevation. {then}"
            yield Remark("elevation_missing", "site.min_elevation_deg", message)


def _neighbors(result: StationResult, places: Sequence[PlaceState]) -> Iterator[Remark]:
    station = result.station
    is_counted = station.identical_at_site is not None or station.site.positions
    asks = (station.terminals or 1) > 1 and not is_counted
    if station.count_at_site == 1 and not asks:
        return
    reached = any(s.station == station.name for place in places for s in place.result.shares)
    if station.count_at_site > 1 and not reached:
        yield Remark(
            "place_missing",
            "identical_at_site",
            f"Add the nearest place where people go, to check all {station.count_at_site:,} "
            "antennas together. The exhibit's distances are for one of them.",
        )
    elif asks and reached:
        yield Remark(
            "terminals_or_identical",
            "identical_at_site",
            f"Do any of the {station.terminals:,} terminals stand together? Places count one "
            "antenna until you state how many are at this site.",
            Cure("Only one stands here", {"identical_at_site": 1}),
        )


def _signs(result: StationResult) -> Iterator[Remark]:
    station, category = result.station, result.categories[-1].number
    missing = [key for key in ("signs", "trained_staff") if key not in station.measures]
    if station.site.platform.stands and category > 1 and missing:
        names = " and ".join(f"“{STANDARD_MEASURES[key].label}”" for key in missing)
        message = f"Category {category} calls for {names}."
        yield Remark("support_missing", f"measures.{missing[0]}", message)
    if "signs" in station.measures and not result.filing.contact:
        message = "Signs need a contact. Add one to the filing details."
        yield Remark("contact_missing", "contact", message)
