"""The mitigation categories of 47 CFR 1.1307(b)(4)."""

from dataclasses import dataclass

from studies.exposure.limits import Limits, Tier


@dataclass(frozen=True)
class Category:
    number: int
    signal_word: str
    level: str
    needs: str


CATEGORIES = (
    Category(1, "INFORMATION", "within the general population limit", "a sign is optional"),
    Category(
        2,
        "NOTICE",
        "within the occupational limit",
        "positive access control, and training for workers",
    ),
    Category(
        3,
        "CAUTION",
        "up to 10 times the occupational limit",
        "access control and training, barriers or markings, and time averaging, protective "
        "equipment or lockout",
    ),
    Category(
        4,
        "WARNING",
        "over 10 times the occupational limit",
        "access control and training, and no entry until the power is reduced or locked out",
    ),
)


def thresholds(limits: Limits) -> tuple[float, float, float]:
    """The highest levels of categories 1, 2 and 3."""
    return limits[Tier.GENERAL], limits[Tier.OCCUPATIONAL], 10 * limits[Tier.OCCUPATIONAL]


def category_of_sum(percent: dict[Tier, float]) -> Category:
    """For several transmitters, from their summed percentage of each limit."""
    occupational = percent[Tier.OCCUPATIONAL]
    return CATEGORIES[sum([percent[Tier.GENERAL] > 100, occupational > 100, occupational > 1000])]


def category_of(level: float, limits: Limits) -> Category:
    return CATEGORIES[sum(level > threshold for threshold in thresholds(limits))]
