"""Signs for stations that stand, and labels for terminals that move."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from drawing.rounding import paced, plain
from studies.documents.figures.regions_diagram import hazard_diagram
from studies.documents.figures.rf_symbol import rf_symbol
from studies.documents.summary import region_label
from studies.documents.wording import listed
from studies.exposure.categories import Category
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult, StudyResult

_SAFETY_YELLOW = "#ffd100"

_MEANINGS = {
    1: ("Levels here are within the FCC limit for the general public.", "Obey all posted signs."),
    2: (
        "Beyond this point, levels may exceed the FCC limit for the general public.",
        "Only trained, authorized staff may enter.",
    ),
    3: (
        "Beyond this point, levels may exceed the FCC occupational limit.",
        "Only trained, authorized staff may enter, and only under the site's RF safety procedure.",
    ),
    4: (
        "Beyond this point, levels may exceed ten times the FCC occupational limit.",
        "Do not enter until the power is reduced or locked out.",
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
    injures = category.number == 4 and result.station.site.contact_injures
    return "DANGER" if injures else category.signal_word


def needs_label(result: StationResult) -> bool:
    over = result.regions_over(Tier.GENERAL) or result.keep_out_m[Tier.GENERAL]
    return result.station.site.platform.moves and bool(over)


def signs_context(result: StudyResult) -> dict[str, Any]:
    return {"signs": [sign for station in result.stations for sign in _signs(station)]}


def _signs(result: StationResult) -> Iterator[Sign]:
    if result.station.site.platform.stands:
        for category in result.categories:
            meaning, order = _MEANINGS[category.number]
            word = signal_word(result, category)
            tiers = [Tier.GENERAL] if category.number <= 2 else list(Tier)
            actions = [order, *_stay_out(result, tiers)]
            if word == "DANGER":
                actions.insert(0, "Contact causes immediate, serious injury. Do not touch.")
            fill = _SAFETY_YELLOW if category.number > 2 else "white"
            footing = f"Category {category.number} sign"
            yield Sign(word, rf_symbol(fill), _source(result), meaning, actions, footing)
    if needs_label(result):
        yield Sign(
            signal_word(result, result.categories[-1]),
            rf_symbol(_SAFETY_YELLOW),
            _source(result),
            "While it transmits, levels in the shaded regions may exceed the FCC limits.",
            ["Switch the transmitter off before work.", *_stay_out(result, list(Tier))],
            "Terminal label",
            hazard_diagram(result),
        )


def _source(result: StationResult) -> str:
    station = result.station
    frequency = plain(station.transmitter.frequency_mhz, 9)
    return f"{station.name}: transmitting antenna ({station.antenna.name}), {frequency}\u00a0MHz."


def _stay_out(result: StationResult, tiers: list[Tier]) -> Iterator[str]:
    for tier in tiers:
        who = "Public" if tier is Tier.GENERAL else "Staff"
        orders = []
        if keep_out_m := result.keep_out_m[tier]:
            if result.surroundings.off_axis:
                orders.append(f"Keep out of the beam for {paced(keep_out_m)}.")
            else:
                orders.append(f"Keep {paced(keep_out_m)} away from the antenna.")
        if regions := [region_label(result, r).lower() for r in result.regions_over(tier)]:
            orders.append(f"Stay out of these regions: {listed(regions)}.")
        if orders:
            yield f"{who}: {' '.join(orders)}"
