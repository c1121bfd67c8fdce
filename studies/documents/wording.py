"""The exhibit's sentences. They are composed from findings and chosen measures alone."""

from collections.abc import Sequence

from drawing.rounding import paced, plain, with_feet
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.measures import Measure
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.source import ApertureSource

STANDARD_INTRODUCTION = (
    "This exhibit estimates the radio-frequency (RF) power density around each transmitting "
    "antenna in the application, compares it with the Commission's limits for human exposure, "
    "and states how people are kept from any region that exceeds them."
)

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{_NUMBERS[count] if count < len(_NUMBERS) else count} {noun}{'s' * (count != 1)}"


def result_paragraph(result: StudyResult) -> str:
    sentences = [f"This study covers {counted(len(result.stations), 'station')}."]
    sentences += [_tier_sentences(result, tier) for tier in result.study.tiers]
    if result.places:
        sentences.append(_places_sentence(result))
    if not result.draft:
        given = (
            "With the means of compliance stated here, operation"
            if _relies(result)
            else "Operation"
        )
        sentences.append(f"{given} complies with {CITATIONS['limits']}.")
    return " ".join(sentences)


def conclusion(result: StudyResult) -> list[str]:
    paragraphs = [" ".join(_tier_sentences(result, tier) for tier in result.study.tiers)]
    if result.places:
        paragraphs[0] += f" {_places_sentence(result)}"
    if result.draft:
        return [*paragraphs, "This draft is incomplete and makes no claim of compliance."]
    if result.study.occupational_only:
        paragraphs[0] += " The public has no access, so only the occupational tier is shown."
    basis = "On these findings"
    if _relies(result):
        basis += ", and with the means of compliance that it undertakes for each station"
    return [
        *paragraphs,
        f"{basis}, the applicant states under {CITATIONS['statement']} that operation complies "
        f"with the limits of {CITATIONS['limits']}. RF exposure therefore calls for no "
        "Environmental Assessment.",
    ]


def station_paragraph(result: StationResult) -> str:
    station, source = result.station, result.source
    antenna, aperture = station.antenna, station.antenna.aperture
    size = f", {aperture.shape}, {aperture.size}" if aperture else ""
    kind = antenna.type if antenna.type.startswith(("Cas", "Gre", "Yagi")) else antenna.type.lower()
    sentences = [f"Antenna: {antenna.name} ({kind}{size})."]
    if station.site.platform.moves:
        sentences.append(f"Platform: {station.site.platform}.")
    if station.antenna_ids:
        sentences.append(f"Antenna ID on Form 312: {station.antenna_ids}.")
    if station.terminals:
        sentences.append(f"Number of terminals: {station.terminals:,}.")
    if (duty := station.transmitter.duty_cycle_percent) < 100:
        sentences.append(
            f"The power is averaged over a duty cycle of {plain(duty)}% that is inherent in the "
            f"equipment, as {CITATIONS['averaging']} allows."
        )
    if result.feed_unknown:
        sentences.append("The feed's size is not stated, so the level there is not estimated.")
    if isinstance(source, ApertureSource) and not source.aperture.circular:
        sentences.append(
            "The near field is estimated by the area method."
            if source.by_area
            else "The near field is estimated by the major-axis method, which takes the longer "
            "axis as a diameter and gives a lower level than the true area does."
        )
    return " ".join(sentences)


def undertaking(result: StationResult, measure: Measure) -> str:
    height_m = result.station.site.lower_edge_height_m
    if measure.key == "out_of_reach" and height_m is not None:
        return f"{measure.text} Its lower edge is {with_feet(height_m)} above the ground."
    return measure.text


def _relies(result: StudyResult) -> bool:
    """Whether compliance rests on measures, and not on the levels alone."""
    return result.study.occupational_only or any(
        station.regions_over(tier) or station.keep_out_m[tier]
        for station in result.stations
        for tier in Tier
    )


def _tier_sentences(result: StudyResult, tier: Tier) -> str:
    limit, total = f"the {tier.label.lower()} limit", len(result.stations)
    over = [s for s in result.stations if s.regions_over(tier) or s.keep_out_m[tier]]
    if not over:
        return f"Every region meets {limit}."
    which = "" if total == 1 else " at every station"
    if len(over) < total:
        which = f" at {counted(len(over), 'station')}"
    if furthest_m := max(station.keep_out_m[tier] for station in over):
        reach = f"out to {'at most ' * (total > 1)}{paced(furthest_m)} along the beam"
    else:
        reach = "close to the antenna but not in the beam"
    return f"The level exceeds {limit}{which}, {reach}."


def _places_sentence(result: StudyResult) -> str:
    failing = [place.place.name for place in result.places if place.finding is not Finding.MEETS]
    if failing:
        return f"Of the places checked, these are not shown to meet their limit: {listed(failing)}."
    return "Every place checked meets its limit."
