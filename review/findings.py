"""Findings that contradict the exhibit's own figure and limit."""

from collections.abc import Iterator
from dataclasses import dataclass

from review.exhibit import Printed, Verdict
from studies.exposure.limits import Limits, Tier


@dataclass(frozen=True)
class WrongFinding:
    printed: Printed
    verdict: Verdict
    tier: Tier
    limit: float

    @property
    def understates(self) -> bool:
        return not self.verdict.exceeds


def wrong_findings(figures: list[Printed], limits: Limits) -> Iterator[WrongFinding]:
    seen = set()
    for printed in figures:
        for verdict in printed.verdicts:
            # A finding that names no limit is wrong only if it is wrong for both.
            tier = verdict.tier or (Tier.GENERAL if verdict.exceeds else Tier.OCCUPATIONAL)
            over = printed.value - limits[tier]
            is_rounded_to_it = abs(over) < printed.step / 2
            key = (printed.figure, tier)
            if (over > 0) != verdict.exceeds and not is_rounded_to_it and key not in seen:
                seen.add(key)
                yield WrongFinding(printed, verdict, tier, limits[tier])


def open_findings(figures: list[Printed], limits: Limits) -> Iterator[WrongFinding]:
    """Those that say "meets" of a figure between the two limits, and name neither."""
    seen = set()
    for printed in figures:
        least = limits[Tier.GENERAL] + printed.step / 2
        is_between = least <= printed.value <= limits[Tier.OCCUPATIONAL]
        # Beside a finding that it exceeds one limit, "meets" can only be for the other.
        is_open = all(not verdict.exceeds and not verdict.tier for verdict in printed.verdicts)
        if printed.verdicts and is_between and is_open and printed.figure not in seen:
            seen.add(printed.figure)
            yield WrongFinding(printed, printed.verdicts[0], Tier.GENERAL, limits[Tier.GENERAL])
