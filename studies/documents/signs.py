"""Signs for stations that stand, and labels for terminals that move. They speak to a passer-by."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from antennas.spec import Kind
from drawing.rounding import paced, plain
from studies.documents.figures.label_diagram import label_diagram
from studies.documents.figures.rf_symbol import rf_symbol
from studies.documents.hazard import Hazard
from studies.documents.installers_sheet import installers_sheet
from studies.documents.wording import listed
from studies.exposure.categories import CATEGORIES, Category
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Tier
from studies.exposure.regions import Region
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.site import Platform

_SAFETY_YELLOW = "#ffd100"
_ROOM_AT_FULL_SIZE = 170  # characters of source and contact
_MOST_NAMED = 3  # stations or frequencies, in a sign's source
_IN_THE_SHADED_AREA = (
    "While this antenna transmits, exposure in the shaded area may exceed the FCC limits."
)

# By signal word: what the sign means, and who may pass it.
_MEANINGS = {
    "INFORMATION": (
        "Exposure from this antenna is within the FCC limit for the public.",
        "Obey all posted signs.",
    ),
    "NOTICE": (
        "Beyond this point, exposure may exceed the FCC limit for the public.",
        "Do not enter unless you are trained and authorized.",
    ),
    "CAUTION": (
        "Beyond this point, exposure may exceed the FCC limit for workers.",
        "Do not enter unless you are trained and follow the site's RF safety procedure.",
    ),
    "WARNING": (
        "Beyond this point, exposure may exceed ten times the FCC limit for workers.",
        "Do not enter until the power is reduced or locked out.",
    ),
    "DANGER": (
        "Touching the antenna causes immediate, serious injury.",
        "Do not enter until the power is locked out.",
    ),
}


@dataclass(frozen=True)
class Sign:
    signal_word: str
    symbol: str
    source: str
    meaning: str
    actions: list[str]
    footing: str
    diagram: str = ""


def signal_word(result: StationResult, category: Category) -> str:
    injures = category.number == 4 and result.contact_injures
    return "DANGER" if injures else category.signal_word


def needs_label(result: StationResult) -> bool:
    over = result.exceeds(Tier.GENERAL) or result.together.keep_out_m[Tier.GENERAL]
    return result.station.site.platform.moves and bool(over or result.contact_injures)


def signs_context(result: StudyResult) -> dict[str, Any]:
    signs = [sign for antenna in result.antennas for sign in _signs(Hazard(antenna.states))]
    longest = max((len(sign.source) for sign in signs), default=0) + len(result.study.contact)
    return {"signs": signs, "wordy": longest > _ROOM_AT_FULL_SIZE} | installers_sheet(result)


def _signs(hazard: Hazard) -> Iterator[Sign]:
    if any(state.station.site.platform.stands for state in hazard.states):
        for category in _categories(hazard) or CATEGORIES[:1]:
            yield _sign(hazard, category)
    if any(map(needs_label, hazard.states)):
        yield _label(hazard)


def _categories(hazard: Hazard) -> list[Category]:
    reached = {category for state in hazard.states for category in state.sign_categories}
    return [category for category in CATEGORIES if category in reached]


def _word(hazard: Hazard, category: Category) -> str:
    return signal_word(max(hazard.states, key=lambda state: state.contact_injures), category)


def _sign(hazard: Hazard, category: Category) -> Sign:
    word, number = _word(hazard, category), category.number
    meaning, entry = _MEANINGS[word]
    actions = [entry, *_for_anyone(hazard), *(_for_workers(hazard) if number > 2 else ())]
    symbol = rf_symbol(_SAFETY_YELLOW if number > 2 else "white")
    footing = f"Category {number} sign{' (optional)' * (number == 1)}, {CITATIONS['signs']}"
    return Sign(word, symbol, _source(hazard), meaning, actions, footing)


def _label(hazard: Hazard) -> Sign:
    word = _word(hazard, (_categories(hazard) or [CATEGORIES[1]])[-1])
    has_zone = bool(hazard.around_m(Tier.GENERAL))
    meanings = [_MEANINGS[word][0]] * (word == "DANGER") + [_IN_THE_SHADED_AREA] * has_zone
    actions = [*_for_anyone(hazard), *_for_workers(hazard)] or ["Do not touch the antenna."]
    symbol, diagram = rf_symbol(_SAFETY_YELLOW), label_diagram(hazard) * has_zone
    footing = f"Terminal label, {CITATIONS['label']}"
    return Sign(word, symbol, _source(hazard), " ".join(meanings), actions, footing, diagram)


def _source(hazard: Hazard) -> str:
    first = hazard.states[0]
    frequencies = sorted({state.station.transmitter.frequency_mhz for state in hazard.states})
    megahertz = listed([plain(frequency, 9) for frequency in frequencies])
    if len(frequencies) > _MOST_NAMED:
        megahertz = f"{plain(frequencies[0], 9)} to {plain(frequencies[-1], 9)}"
    names, model = first.together.names, first.station.antenna.name
    name = listed(names) if len(names) <= _MOST_NAMED else f"{names[0]} and others"
    source = f"{name}: transmitting antenna ({model}), {megahertz}\u00a0MHz."
    if first.together.is_set:
        source += " The distances are for all its transmitters together."
    if first.count > 1:
        source += " Several stand here, and the distances are for one of them."
    return source


def _for_anyone(hazard: Hazard) -> Iterator[str]:
    around_m, site = hazard.around_m(Tier.GENERAL), hazard.worst.station.site
    if not around_m:
        return
    if hazard.kind is Kind.REFLECTOR:
        if beam_m := hazard.beam_m(Tier.GENERAL):
            yield f"Do not stand in front of the dish. Stay out of its beam for {paced(beam_m)}."
        else:
            yield "Do not stand in front of the dish."
        if hazard.exceeds_at(Region.FEED, Region.SUBREFLECTOR):
            yield "Do not reach between the dish and its feed."
    yield f"Keep {paced(around_m)} away from the {_noun(hazard)}, on every side."
    if hazard.kind is Kind.ARRAY:
        yield "Its beam can point at you even if the antenna does not move."
    elif hazard.kind is Kind.OTHER:
        yield "Do not touch the antenna."
    elif not site.platform.stands:
        yield "The dish can turn toward you without warning."
    elif hazard.worst.together.beam_is_hidden:
        yield "You cannot see where the dish points under its cover."
    if site.platform is Platform.AIRCRAFT:
        yield "On the ground, make sure that it is off before you come near."


def _for_workers(hazard: Hazard) -> Iterator[str]:
    around_m, beam_m = hazard.around_m(Tier.OCCUPATIONAL), hazard.beam_m(Tier.OCCUPATIONAL)
    places = [f"within {paced(around_m)} of the {_noun(hazard)}"] if around_m else []
    if beam_m:
        places.append(f"in the first {paced(beam_m)} of its beam")
    if places:
        yield f"Workers: turn the transmitter off before you work {', or '.join(places)}."


def _noun(hazard: Hazard) -> str:
    return "dish" if hazard.kind is Kind.REFLECTOR else "antenna"
