"""A duty cycle under 100%: its basis, and what would exceed a limit without it."""

from drawing.rounding import plain
from studies.documents.statements.phrases import listed, quoted, said_of, which_stations
from studies.documents.summary import region_label
from studies.exposure.evaluate import DutyEffect, duty_effects
from studies.exposure.results import StationResult, StudyResult


def duty_cycle_statements(result: StudyResult) -> list[str]:
    """Each statement once, with the stations that share it."""
    averaged = [s for s in result.stations if s.station.transmitter.duty_cycle_percent < 100]
    if not averaged:
        return []
    effects, everyone = duty_effects(result), [s.station.name for s in result.stations]
    shared = said_of((s.station.name, [_statement(s, effects[s.station.name])]) for s in averaged)
    return [
        f"The findings{f' for {which}' if which else ''} rest on {statement}"
        for statement, names in shared.items()
        for which in [which_stations(names, everyone)]
    ]


def _statement(result: StationResult, effect: DutyEffect) -> str:
    transmitter = result.station.transmitter
    duty = f"a duty cycle of {plain(transmitter.duty_cycle_percent)}%"
    if basis := transmitter.duty_cycle_basis:
        return f"{duty}, on this basis: {quoted(basis)} {_at_full_time(result, effect)}"
    return f"{duty}. {_at_full_time(result, effect)}"


def _at_full_time(result: StationResult, effect: DutyEffect) -> str:
    outcomes = [
        f"the {tier.label.lower()} limit would also be exceeded in "
        f"{'this region' if len(regions) == 1 else 'these regions'}: "
        + ", ".join(region_label(result, region).lower() for region in regions)
        for tier, regions in effect.regions.items()
        if regions
    ]
    if effect.places:
        their = "its" if len(effect.places) == 1 else "their"
        outcomes.append(f"{listed(effect.places)} would exceed {their} limit")
    if effect.height:
        outcomes.append("a person below the antenna would be over the general population limit")
    if effect.least_height:
        outcomes.append("the least mounting height would be greater")
    if not outcomes:
        return "At 100%, no finding would differ, though the distances to keep could be longer."
    return f"At 100%, {'; '.join(outcomes)}."
