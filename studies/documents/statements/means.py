"""The means of compliance, worded for each station's platform and with its stated figures."""

from collections.abc import Iterator, Sequence

from drawing.rounding import meters_clear, plain, with_feet
from studies.documents.statements.phrases import listed, said_of, which_stations
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.lines import least_distance_m
from studies.exposure.measures import STANDARD_MEASURES, Measure, Serves
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.site import PERSON_M, Barrier, Platform, Site
from studies.exposure.study import Licence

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
}
_SEPARATION = "Separation"
_HEADINGS = [_SEPARATION, *(serves.label for serves in Serves)]


def undertaking(result: StationResult, measure: Measure, places: Sequence[PlaceResult] = ()) -> str:
    """What the exhibit says of this station if it takes this measure."""
    return " ".join(_sentences(result, measure, places))


def means(
    stations: Sequence[StationResult], places: Sequence[PlaceResult]
) -> list[tuple[str, str]]:
    """Each undertaking once, by whom it serves: what all share, then a line for each exception."""
    everyone = [result.station.name for result in stations]
    shared = said_of((result.station.name, _undertaken(result, places)) for result in stations)
    headings: dict[str, dict[str, list[str]]] = {heading: {} for heading in _HEADINGS}
    for (heading, sentence), names in shared.items():
        headings[heading].setdefault(which_stations(names, everyone), []).append(sentence)
    return [
        (heading, "\n".join(_line(which, parts[which]) for which in sorted(parts, key=bool)))
        for heading, parts in headings.items()
        if parts
    ]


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


def _undertaken(result: StationResult, places: Sequence[PlaceResult]) -> Iterator[tuple[str, str]]:
    if nearest_m := result.station.nearest_approach_m:
        yield _SEPARATION, f"No one can come nearer to the antenna than {with_feet(nearest_m)}."
    for measure in _applying(result):
        for sentence in _sentences(result, measure, places):
            yield measure.serves.label, sentence


def _applying(result: StationResult) -> list[Measure]:
    """An antenna with no aperture has no main beam for the standard wording to speak of."""
    if result.station.antenna.aperture:
        return result.measures
    return [m for m in result.measures if not (m.serves is Serves.BEAM and _is_standard(m))]


def _is_standard(measure: Measure) -> bool:
    return measure == STANDARD_MEASURES.get(measure.key)


def _sentences(
    result: StationResult, measure: Measure, places: Sequence[PlaceResult]
) -> Iterator[str]:
    site, name = result.station.site, result.station.name
    reached = [place for place in places if any(share.station == name for share in place.shares)]
    in_beam = [place for place in reached if measure.serves is Serves.BEAM and place.in_beam]
    yield _wording(result, measure, in_beam) if _is_standard(measure) else measure.text
    if in_beam:
        names = listed([place.place.name for place in places if place.in_beam])
        yield f"Of the places evaluated, {names} may lie in a main beam."
    if measure.key == "restricted_access":
        yield from _nearest_public_place(result, reached)
    elif measure.key == "out_of_reach":
        yield from _height(result)
    elif measure.key == "clear_beam" and site.min_elevation_deg is not None:
        yield f"The antenna does not transmit below {plain(site.min_elevation_deg)}° of elevation."


def _wording(result: StationResult, measure: Measure, in_beam: Sequence[PlaceResult]) -> str:
    site = result.station.site
    if measure.key == "restricted_access" and site.barrier:
        return _BY_BARRIER[site.barrier]
    if measure.key == "clear_beam" and in_beam:
        if any(place.finding is not Finding.MEETS for place in in_beam):
            return "The main beam is not shown to be clear."
        return _BEAM_REACHES_A_PLACE
    text = _BY_PLATFORM.get(site.platform, {}).get(measure.key, measure.text)
    under_part_25 = result.filing.licence_type is not Licence.EXPERIMENTAL
    if measure.key == "signs" and not site.platform.stands and under_part_25:
        return f"{text.removesuffix('.')}, under {CITATIONS['label']}."
    return text


def _nearest_public_place(result: StationResult, reached: Sequence[PlaceResult]) -> Iterator[str]:
    distances = []
    for place in (each.place for each in reached if each.place.tier is Tier.GENERAL):
        if typed_m := place.distance_m.get(result.station.name):
            distances.append((typed_m, place.name, with_feet(typed_m)))
        elif position := result.station.site.position:
            least_m = least_distance_m(place.points, position)
            distances.append((least_m, place.name, meters_clear(least_m)))
    if distances:
        _, name, distance = min(distances)
        yield f"The nearest public place evaluated, {name}, is {distance} from the antenna."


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
        yield "That this keeps the public safe is the applicant's statement, not a calculation."
    elif not doubts:
        yield (
            f"By calculation, a person {with_feet(PERSON_M)} tall on level ground around the "
            "antenna is within the general population limit at every distance."
        )


def _surface(site: Site) -> str:
    if site.platform is Platform.VESSEL:
        return "the deck"
    if site.barrier is Barrier.LOCKED_ROOF:
        return "the roof"
    return "the surface where people stand" if site.platform is Platform.FIXED else "the ground"
