"""The means of compliance, worded for each station's platform and with its stated figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from drawing.rounding import meters_clear, paced, plain, with_feet
from studies.documents.statements import blanket_wording
from studies.documents.statements.phrases import listed, said_of, underfoot, which_stations
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.lines import least_distances_m
from studies.exposure.measures import STANDARD_MEASURES, Measure, Serves
from studies.exposure.pointing import STRAIGHT_DOWN_DEG
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.site import PERSON_M, Barrier, Platform, Site
from studies.exposure.study import Licence
from studies.exposure.survey_results import SurveyResult

# Where the standard wording, which is that of a fixed station, would not be true.
_BY_PLATFORM = {
    Platform.VEHICLE: {
        "restricted_access": "The public has no access to the antenna on the vehicle.",
        "out_of_reach": "The antenna is mounted on the vehicle, out of the public's reach.",
        "monitored": "The operator watches the area around the vehicle whenever it transmits.",
        "clear_beam": "At each location, the antenna is pointed so that its main beam passes "
        "clear of every building and occupied place.",
        "signs": "RF warning signs are posted at the vehicle.",
    },
    Platform.VESSEL: {
        "restricted_access": "The public has no access to the antenna aboard the vessel.",
        "out_of_reach": "The antenna is mounted on the vessel, out of the public's reach.",
        "monitored": "The crew watches the area around the antenna whenever it transmits.",
        "clear_beam": "The antenna is mounted and pointed so that its main beam passes clear of "
        "every occupied place, aboard and ashore.",
        "signs": "The terminal carries an RF warning label.",
    },
    Platform.AIRCRAFT: {
        "restricted_access": "The public has no access to the antenna on the aircraft.",
        "out_of_reach": "The antenna is mounted on the aircraft, out of the public's reach.",
        "monitored": "Staff watch the area around the aircraft during any transmission on the "
        "ground.",
        "clear_beam": "The antenna is mounted and pointed so that its main beam passes clear of "
        "people in and around the aircraft.",
        "signs": "The terminal carries an RF warning label.",
    },
}
_BY_BARRIER = {
    Barrier.FENCE: "A fence with a locked gate keeps the public away from the antenna.",
    Barrier.LOCKED_ROOF: "The antenna is on a locked roof, to which the public has no access.",
    Barrier.CONTROLLED_PROPERTY: "The antenna is on property that is closed to the public.",
    Barrier.CORDON: "The area around the antenna is cordoned off from the public while it "
    "transmits.",
    Barrier.RESTRICTED_DECK: "The antenna is on a deck that is closed to passengers.",
}
_BEAM_REACHES_A_PLACE = (
    "The antenna is pointed so that its main beam reaches no occupied place at a power density "
    "over the MPE limit for that place."
)
_IN_BRIEF = {
    "restricted_access": "restricted access",
    "out_of_reach": "mounting out of reach",
    "monitored": "a watch over the area",
    "clear_beam": "beam pointing",
    "beam_into_terrain": "beam pointing",
    "off_for_maintenance": "shutdown for maintenance",
    "no_access_while_transmitting": "no staff access during transmission",
    "signs": "RF warnings",
    "auto_shutoff": "automatic shutoff",
    "trained_staff": "training",
    "professional_installation": "professional installation",
    "user_warnings": "warnings to users",
}
_SEPARATION = "Separation"
_INSTALLATION = "Installation"
_AT_A_DISTANCE = ("restricted_access", "monitored")
_HEADINGS = [_SEPARATION, _INSTALLATION, *(serves.label for serves in Serves)]


def undertaking(result: StationResult, measure: Measure, places: Sequence[PlaceResult] = ()) -> str:
    """What the exhibit says of this station if it takes this measure."""
    name = result.station.name
    reached = [place for place in places if any(share.station == name for share in place.shares)]
    return " ".join(_sentences(result, measure, reached))


def means(
    stations: Sequence[StationResult],
    places: Sequence[PlaceResult],
    surveys: Sequence[SurveyResult] = (),
) -> list[tuple[str, str]]:
    """Each undertaking once, by whom it serves: what all share, then a line for each exception."""
    everyone = [result.station.name for result in stations]
    reached = defaultdict(list)
    for place in places:
        for share in place.shares:
            reached[share.station].append(place)
    shared = said_of(
        (name, _undertaken(result, reached[name]))
        for name, result in zip(everyone, stations, strict=True)
    )
    if spots := spots_to_keep_clear(surveys):
        kept_clear = (
            f"The public will be kept from each spot where a reading exceeds its limit: {spots}."
        )
        shared[Serves.GENERAL.label, kept_clear] = tuple(everyone)
    headings: dict[str, dict[str, list[str]]] = {heading: {} for heading in _HEADINGS}
    for (heading, sentence), names in shared.items():
        headings[heading].setdefault(which_stations(names, everyone), []).append(sentence)
    return [
        (heading, "\n".join(_line(which, parts[which]) for which in sorted(parts, key=bool)))
        for heading, parts in headings.items()
        if parts
    ]


def spots_to_keep_clear(surveys: Sequence[SurveyResult]) -> str:
    """The measured spots that exceed the general population limit."""
    spots = (
        f"“{read.reading.spot.rstrip('.')}”"
        for survey in surveys
        for read in survey.readings
        if read.reading.spot and read.findings[Tier.GENERAL] is Finding.EXCEEDS
    )
    return listed(list(dict.fromkeys(spots)))


def means_in_brief(stations: Sequence[StationResult]) -> str:
    """The means by name. One in the applicant's own words may mean anything, so it has none."""
    measures = [measure for result in stations for measure in _applying(result)]
    standard = {measure.key for measure in measures if _is_standard(measure)}
    names = [name for key, name in _IN_BRIEF.items() if key in standard]
    if any(result.station.nearest_approach_m for result in stations):
        names.insert(0, "separation from the antenna")
    if not all(map(_is_standard, measures)):
        names.append("the applicant's own measures")
    return listed(list(dict.fromkeys(names)))


def _line(which: str, sentences: Sequence[str]) -> str:
    return " ".join([f"For {which}:", *sentences] if which else sentences)


def _undertaken(result: StationResult, reached: Sequence[PlaceResult]) -> Iterator[tuple[str, str]]:
    if nearest_m := result.station.nearest_approach_m:
        yield _SEPARATION, f"No one can come nearer to the antenna than {with_feet(nearest_m)}."
    measures = _applying(result)
    if result.station.blanket:
        yield from ((_INSTALLATION, sentence) for sentence in blanket_wording.conditions(result))
        ways = [measure for measure in measures if measure.serves is Serves.GENERAL]
        if len(ways) > 1:
            each = [" ".join(_sentences(result, measure, reached)) for measure in ways]
            yield Serves.GENERAL.label, blanket_wording.as_alternatives(each)
            measures = [measure for measure in measures if measure not in ways]
    for measure in measures:
        for sentence in _sentences(result, measure, reached):
            yield measure.serves.label, sentence


def _applying(result: StationResult) -> list[Measure]:
    """An antenna with no aperture has no main beam for the standard wording to speak of."""
    if result.station.antenna.aperture:
        return result.measures
    return [m for m in result.measures if not (m.serves is Serves.BEAM and _is_standard(m))]


def _is_standard(measure: Measure) -> bool:
    return measure == STANDARD_MEASURES.get(measure.key)


def _sentences(
    result: StationResult, measure: Measure, reached: Sequence[PlaceResult]
) -> Iterator[str]:
    site = result.station.site
    in_beam = [place for place in reached if measure.serves is Serves.BEAM and place.in_beam]
    yield _wording(result, measure, in_beam) if _is_standard(measure) else measure.text
    if measure.key == "restricted_access" and site.barrier and not _is_standard(measure):
        yield _wording(result, measure, in_beam)  # the rules still count on that barrier
    if in_beam:
        names = listed([place.place.name for place in in_beam])
        yield f"Of the places evaluated, {names} may lie in a main beam."
    if result.station.blanket:
        yield from blanket_wording.figures_for(result, measure)
    else:
        yield from _figures_for(result, measure, reached)


def _figures_for(
    result: StationResult, measure: Measure, reached: Sequence[PlaceResult]
) -> Iterator[str]:
    lowest_deg = result.station.site.min_elevation_deg
    if measure.key in _AT_A_DISTANCE and result.states_public_distance:
        yield _public_distance(result, reached)
    if measure.key == "restricted_access":
        yield from _nearest_public_place(result, reached)
    elif measure.key == "out_of_reach":
        yield from _height(result)
    elif measure.key == "clear_beam" and lowest_deg is not None and lowest_deg > STRAIGHT_DOWN_DEG:
        yield f"The antenna does not transmit below {plain(lowest_deg)}° of elevation."


def _public_distance(result: StationResult, reached: Sequence[PlaceResult]) -> str:
    antenna = "every antenna" if result.count > 1 else "the antenna"
    but = ", except at places shown to meet the limit" * bool(reached)
    return (
        f"On {underfoot(result.station.site)}, the public must be kept at least "
        f"{paced(result.public_distance_to_keep_m or 0)} from {antenna}{but}."
    )


def _wording(result: StationResult, measure: Measure, in_beam: Sequence[PlaceResult]) -> str:
    site = result.station.site
    if measure.key == "restricted_access" and site.barrier and not result.station.blanket:
        return _BY_BARRIER[site.barrier]
    if measure.key == "clear_beam" and in_beam:
        if any(place.finding is not Finding.MEETS for place in in_beam):
            return "The main beam is not shown to be clear."
        return _BEAM_REACHES_A_PLACE
    text = _BY_PLATFORM.get(site.platform, {}).get(measure.key, measure.text)
    if result.station.blanket:
        text = blanket_wording.for_every_terminal(measure, site)
    under_part_25 = result.filing.licence_type is not Licence.EXPERIMENTAL
    if measure.key == "signs" and not site.platform.stands and under_part_25:
        return f"{text.removesuffix('.')}, under {CITATIONS['label']}."
    return text


def _nearest_public_place(result: StationResult, reached: Sequence[PlaceResult]) -> Iterator[str]:
    distances = []
    for place in (each.place for each in reached if each.place.tier is Tier.GENERAL):
        if typed_m := place.distance_m.get(result.station.name):
            distances.append((typed_m, place.name, with_feet(typed_m)))
        elif positions := result.station.site.all_positions:
            least_m = float(least_distances_m(place.points, positions).min())
            distances.append((least_m, place.name, meters_clear(least_m)))
    if distances:
        _, name, distance = min(distances)
        antenna = "the nearest antenna" if result.count > 1 else "the antenna"
        yield f"The nearest public place evaluated, {name}, is {distance} from {antenna}."


def _height(result: StationResult) -> Iterator[str]:
    site = result.station.site
    for part, height_m in (
        ("lower edge", site.lower_edge_height_m),
        ("center", site.center_height_m),
    ):
        if height_m is not None:
            yield f"The antenna's {part} is {with_feet(height_m)} above {_surface(site)}."
    if not result.relies_on_height_alone:
        return
    doubts = {"within_reach", "height_does_not_protect"} & {b.code for b in result.blockers}
    if not result.height_is_calculated:
        yield (
            "The applicant undertakes that, at this mounting, the public cannot enter any region "
            "over the general population limit."
        )
    elif not doubts:
        added = f", with {listed(others)} added" if (others := result.height_neighbors) else ""
        yield (
            f"By calculation, a person {with_feet(PERSON_M)} tall on {underfoot(site)} is within "
            f"the general population limit at every distance{added}."
        )


def _surface(site: Site) -> str:
    if site.platform is Platform.VESSEL:
        return "the deck"
    if site.is_on_building:
        return "the roof"
    return "the surface where people stand" if site.platform is Platform.FIXED else "the ground"
