"""The exhibit's answer, on page one and in the conclusion. It follows from the results alone."""

from collections.abc import Sequence

from drawing.rounding import paced
from studies.documents.statements.means import means_in_brief
from studies.documents.statements.means import undertaking as undertaking
from studies.documents.statements.notes import introduction, notes
from studies.documents.statements.phrases import counted as counted
from studies.documents.statements.phrases import every_station, said_of, which_stations
from studies.documents.statements.phrases import listed as listed
from studies.documents.summary import region_label
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.regions import Region
from studies.exposure.results import StationResult, StudyResult

STANDARD_INTRODUCTION = (
    "This exhibit estimates the radio-frequency (RF) power density around each transmitting "
    "antenna in the application, and compares it with the Commission's limits for human exposure."
)
STANDARD_CERTIFICATION = (
    "I certify that I am responsible for the technical content of this exhibit, and that it is "
    "complete and accurate to the best of my knowledge and belief."
)


def result_paragraph(result: StudyResult) -> str:
    """The answer and the findings as one text."""
    return " ".join([answer(result, means_follow=False), *findings(result), *scope(result)])


def answer(result: StudyResult, means_follow: bool) -> str:
    """The opening sentence. Where the means follow it in full, it leads into them."""
    brief = means_in_brief(result.stations)
    if result.draft:
        if not brief:
            return "No means of compliance is stated yet."
        return f"The means of compliance stated so far are{':' if means_follow else f' {brief}.'}"
    complies = (
        f"Operation of {every_station(len(result.stations))} complies with {CITATIONS['limits']}, "
        "the Commission's limits on maximum permissible exposure (MPE)"
    )
    if not relies_on_means(result):
        also = " The applicant also undertakes the following:" if brief and means_follow else ""
        return f"{complies}. No region exceeds a limit, so no measure is needed.{also}"
    if means_follow:
        return f"{complies}, by these means:"
    return f"{complies}, by the means stated for each station: {brief}."


def findings(result: StudyResult) -> list[str]:
    """For each limit, the regions and the distance in which it is exceeded; then the places."""
    found = [_exceeded(result, tier) for tier in Tier]
    return [*found, _places(result)] if result.places else found


def scope(result: StudyResult) -> list[str]:
    """What the findings leave out."""
    sentences = []
    if result.study.occupational_only:
        sentences.append(
            "The public has no access, as the applicant states, so the tables give findings for "
            "the occupational/controlled limit only."
        )
    if len(result.stations) > 1 and not result.places:
        sentences.append("Each station was evaluated alone: their power densities are not added.")
    return sentences


def conclusion(result: StudyResult) -> list[str]:
    found = " ".join(findings(result))
    if result.draft:
        (which, message), *others = lacks(result) or [("", "Add a station.")]
        first = f"{which}: {message}" if which else message
        more = f" The first page lists {counted(len(others), 'more item')}." if others else ""
        return [f"This draft is incomplete, and makes no claim of compliance. {first}{more}", found]
    by = f", by these means: {means_in_brief(result.stations)}" if relies_on_means(result) else ""
    return [
        f"Operation complies with the MPE limits of {CITATIONS['limits']}{by}. The applicant so "
        f"states under {CITATIONS['statement']}. RF exposure therefore calls for no Environmental "
        "Assessment.",
        f"These means protect the following regions and distances. {found}" if by else found,
    ]


def lacks(result: StudyResult) -> list[tuple[str, str]]:
    """Each thing that keeps the exhibit a draft, once, with the stations or the place at fault."""
    everyone = [station.station.name for station in result.stations]
    shared = said_of((s.station.name, (b.message for b in s.blockers)) for s in result.stations)
    items = []
    for message, names in shared.items():
        which = which_stations(names, everyone)
        if len(everyone) > 1:
            which = which or every_station(len(everyone))
        items.append((f"For {which}" if which else "", message))
    return items + [(p.place.name, b.message) for p in result.places for b in p.blockers]


def station_paragraph(result: StationResult) -> str:
    return " ".join([introduction(result), *notes(result)])


def relies_on_means(result: StudyResult) -> bool:
    """Whether compliance rests on measures, and not on the power densities alone."""
    return result.study.occupational_only or any(
        _is_over(station, tier) for station in result.stations for tier in Tier
    )


def _is_over(result: StationResult, tier: Tier) -> bool:
    return bool(result.regions_over(tier) or result.keep_out_m[tier])


def _exceeded(result: StudyResult, tier: Tier) -> str:
    total, limit = len(result.stations), f"{tier.formal_name.lower()} limit"
    over = [station for station in result.stations if _is_over(station, tier)]
    if not over:
        return f"Every region meets the {limit}."
    at = ""
    if total > 1:
        at = f" at {every_station(total) if len(over) == total else counted(len(over), 'station')},"
    farthest = max(over, key=lambda station: station.distance_to_keep_m[tier])
    reach = f"{'Each' if total > 1 else 'The'} main beam meets it at every distance."
    if distance_m := farthest.distance_to_keep_m[tier]:
        way = "along the beam" if farthest.station.antenna.aperture else "in every direction"
        longest = "longest " if len(over) > 1 else ""
        reach = f"The {longest}keep-out distance is {paced(distance_m)} {way}."
    return f"The {limit} is exceeded{at} {_where(over, tier)}. {reach}"


def _where(over: Sequence[StationResult], tier: Tier) -> str:
    labels = (
        region_label(station, region).lower()
        for region in Region
        for station in over
        if region in station.regions_over(tier)
    )
    if not (regions := list(dict.fromkeys(labels))):
        return "near the antenna"
    if all(len(s.regions_over(tier)) == len(s.regions) > 1 for s in over):
        return "in every region, from the antenna to the far field"
    if not all(station.regions_over(tier) for station in over):
        regions.append("near an antenna with no aperture")
    if len(regions) == 1:
        return f"in one region: {regions[0]}"
    return f"in {'one or more of ' * (len(over) > 1)}these regions: {', '.join(regions)}"


def _places(result: StudyResult) -> str:
    failing = [place.place.name for place in result.places if place.finding is not Finding.MEETS]
    if failing:
        fail = "is not shown to meet its" if len(failing) == 1 else "are not shown to meet their"
        return f"Of the places evaluated, {listed(failing)} {fail} limit."
    if len(result.places) == 1:
        return f"The place evaluated, {result.places[0].place.name}, meets its limit."
    return f"Each of the {counted(len(result.places), 'place')} evaluated meets its limit."
