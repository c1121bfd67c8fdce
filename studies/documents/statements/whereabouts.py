"""Where people may stand, and where a limit is exceeded, in the words of page one."""

from collections.abc import Iterator, Sequence

from drawing.rounding import paced, plain
from studies.documents.judged_source import JudgedSource
from studies.documents.statements.notes import UNDER_A_RAISED_ANTENNA
from studies.documents.statements.phrases import counted, listed, underfoot
from studies.documents.summary import region_label
from studies.exposure.enclosures import enclosures_of
from studies.exposure.limits import Finding, Tier
from studies.exposure.regions import Region
from studies.exposure.results import StudyResult
from studies.exposure.site import PERSON_M

_A_PERSON = f"a person {plain(PERSON_M)}\u00a0m tall"
_PUBLIC_LIMIT = "the general population limit"
_ON_THE_AXIS = {Region.NEAR_FIELD, Region.TRANSITION, Region.FAR_FIELD}


def whereabouts(result: StudyResult, sources: Sequence[JudgedSource]) -> list[tuple[str, str]]:
    """Each heading with its findings, from the people farthest out to the antenna itself."""
    enclosures = safe_enclosures(result)
    in_the_open = [source for source in sources if not (enclosures and source.first.enclosed)]
    has_beam = any(source.has_aperture for source in sources)
    parts = {
        "Around the site": _outside(enclosures) if len(in_the_open) < len(sources) else (),
        "Around the antenna": _around(in_the_open, len(sources)),
        "In the main beam" if has_beam else "At any height": _in_the_beam(sources),
        "At the antenna": _at_the_antenna(sources, result.study.tiers),
    }
    texts = {heading: " ".join(sentences) for heading, sentences in parts.items()}
    return [(heading, text) for heading, text in texts.items() if text]


def safe_enclosures(result: StudyResult) -> list[str]:
    """The enclosures' names, provided that the limit is met on and outside all of them."""
    names = [place.name for place in enclosures_of(result.study.places, result.stations)]
    for place in (place for place in result.places if place.place.name in names):
        doubted = any(doubt.code == "exceeds_outside_fence" for doubt in place.doubts)
        if doubted or place.finding is not Finding.MEETS:
            return []
    return names


def _outside(enclosures: Sequence[str]) -> Iterator[str]:
    yield (
        f"On level ground anywhere outside the enclosure{'s' * (len(enclosures) > 1)} "
        f"({listed(enclosures)}), {_A_PERSON} is within {_PUBLIC_LIMIT}, with every antenna on "
        "the site plan added."
    )


def _around(sources: Sequence[JudgedSource], total: int) -> Iterator[str]:
    known = [source for source in sources if source.public_distance_m is not None]
    if known and total == 1:
        yield _on_its_ground(known[0])
    elif known:
        farthest = max(known, key=lambda source: source.public_distance_m or 0)
        surfaces = {underfoot(source.first.station.site) for source in known}
        surface = surfaces.pop() if len(surfaces) == 1 else "the surface where the antenna stands"
        far_m = farthest.public_distance_m
        where = f"anywhere more than {paced(far_m)}" if far_m else "at every distance"
        antenna = "each antenna" if len(known) == total else _named(known)
        yield f"On {surface}, {_A_PERSON} is within {_PUBLIC_LIMIT} {where} from {antenna}."
    yield from _out_of_the_beam([s for s in sources if s.public_distance_m is None], total)


def _on_its_ground(source: JudgedSource) -> str:
    far_m, first = source.public_distance_m, source.first
    where = f"beyond {paced(far_m)}" if far_m else "at every distance"
    if source.is_blanket and not far_m:
        where += ", with the terminal at its least height or higher"
    added = f", with all {counted(first.count, 'antenna')} added" * (first.count > 1)
    surface = underfoot(first.station.site)
    return f"On {surface}, {_A_PERSON} is within {_PUBLIC_LIMIT} {where}{added}."


def _out_of_the_beam(sources: Sequence[JudgedSource], total: int) -> Iterator[str]:
    """With no minimum elevation, only what lies beside or behind a dish is known to be clear."""
    dishes = [source for source in sources if source.shows_its_beam]
    if limit_met := _met_on_every_side(dishes):
        dish = "each dish" if len(dishes) == total else _named(dishes)
        yield f"Beside and behind {'the dish' if total == 1 else dish}, {limit_met}."
    others = [source for source in sources if not source.shows_its_beam]
    if limit_met := _met_on_every_side(others):
        antenna = "each antenna" if len(others) == total else _named(others)
        yield (
            f"On every side of {'the antenna' if total == 1 else antenna}, wherever the beam "
            f"points, {limit_met}."
        )


def _met_on_every_side(sources: Sequence[JudgedSource]) -> str:
    far_m = max((source.every_side_m for source in sources), default=0)
    alone = " for each antenna alone" * any(source.first.count > 1 for source in sources)
    return f"{_PUBLIC_LIMIT} is met beyond {paced(far_m)}{alone}" if far_m else ""


def _named(sources: Sequence[JudgedSource]) -> str:
    names = [name for source in sources for name in source.together.names]
    return listed(names) if len(names) <= 3 else f"{len(names):,} of the stations"


def _in_the_beam(sources: Sequence[JudgedSource]) -> Iterator[str]:
    beams = "The beam meets" if len(sources) == 1 else "Each beam meets"
    met = [tier for tier in Tier if not any(source.keep_out_m[tier] for source in sources)]
    if len(met) == len(Tier):
        yield f"{beams} both limits at every distance."
        return
    for tier in Tier:
        farthest = max(sources, key=lambda source: source.keep_out_m[tier])
        if tier in met:
            yield f"{beams} the {tier.label.lower()} limit at every distance."
        else:
            yield (
                f"For the {tier.label.lower()} limit, the{' longest' * (len(sources) > 1)} "
                f"keep-out distance is {paced(farthest.keep_out_m[tier])} {_way(farthest)}."
            )


def _way(source: JudgedSource) -> str:
    return "in every direction" if source.radiates_all_around else "along the beam"


def _at_the_antenna(sources: Sequence[JudgedSource], tiers: Sequence[Tier]) -> Iterator[str]:
    if any(result.regions for source in sources for result in source.stations):
        yield from _by_limit(sources, tiers)
    if Tier.GENERAL in tiers and any(map(_is_raised_over_its_ground, sources)):
        yield UNDER_A_RAISED_ANTENNA
    if injuring := [source for source in sources if source.first.contact_injures]:
        antenna = "the antenna" if len(sources) == 1 else _named(injuring)
        yield f"Contact with {antenna} injures at once, which puts it in mitigation category 4."


def _by_limit(sources: Sequence[JudgedSource], tiers: Sequence[Tier]) -> Iterator[str]:
    over = {f"the {tier.label.lower()} limit is": _regions_over(sources, tier) for tier in tiers}
    if len(tiers) > 1 and len(set(over.values())) == 1:
        over = {"both limits are": _regions_over(sources, Tier.GENERAL)}
    has_aperture = any(source.has_aperture for source in sources)
    met = "in every region evaluated" if has_aperture else "at the nearest approach"
    for limit, where in over.items():
        some = ", for one or more stations" * (len(sources) > 1)
        outcome = f"exceeded {where}{some}" if where else f"met {met}"
        yield f"{limit.capitalize()} {outcome}."


def _regions_over(sources: Sequence[JudgedSource], tier: Tier) -> str:
    over = [(source.first, source.regions_over(tier) - _ON_THE_AXIS) for source in sources]
    labels = dict.fromkeys(
        region_label(result, region).lower()
        for region in Region
        for result, regions in over
        if region in regions and region is not Region.GROUND
    )
    phrases = [f"at the {listed(list(labels))}"] if labels else []
    if any(Region.GROUND in regions for _, regions in over):
        phrases.append("between antenna and ground")
    return ", and ".join(phrases)


def _is_raised_over_its_ground(source: JudgedSource) -> bool:
    return source.public_distance_m == 0 and Region.GROUND in source.regions_over(Tier.GENERAL)
