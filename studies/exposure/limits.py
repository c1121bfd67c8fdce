"""The exposure limits of 47 CFR 1.1310(e)(1), Table 1, in mW/cm²."""

from collections.abc import Callable
from enum import StrEnum

from intake.values import Choice


class Tier(Choice):
    GENERAL = "general", "General population", "uncontrolled", "public"
    OCCUPATIONAL = "occupational", "Occupational", "controlled"

    @property
    def formal_name(self) -> str:
        return f"{self.label}/{self.synonyms[0]}"

    @property
    def averaging_minutes(self) -> int:
        return 30 if self is Tier.GENERAL else 6


class Finding(StrEnum):
    MEETS = "meets"
    EXCEEDS = "exceeds"
    INCOMPLETE = "incomplete"

    @property
    def label(self) -> str:
        return "Incomplete" if self is Finding.INCOMPLETE else f"{self.capitalize()} limit"


Limits = dict[Tier, float]

_TABLE: dict[Tier, list[tuple[float, float, Callable[[float], float]]]] = {
    Tier.GENERAL: [
        (0.3, 1.34, lambda f: 100),
        (1.34, 30, lambda f: 180 / f**2),
        (30, 300, lambda f: 0.2),
        (300, 1500, lambda f: f / 1500),
        (1500, 100_000, lambda f: 1),
    ],
    Tier.OCCUPATIONAL: [
        (0.3, 3, lambda f: 100),
        (3, 30, lambda f: 900 / f**2),
        (30, 300, lambda f: 1),
        (300, 1500, lambda f: f / 300),
        (1500, 100_000, lambda f: 5),
    ],
}


def limits_mw_cm2(frequency_mhz: float) -> Limits:
    """Both tiers' limits. Where two rows meet, the lower one holds."""
    return {
        tier: min(limit(frequency_mhz) for low, high, limit in rows if low <= frequency_mhz <= high)
        for tier, rows in _TABLE.items()
    }


def judge(level: float, limit: float) -> Finding:
    return Finding.MEETS if level <= limit else Finding.EXCEEDS
