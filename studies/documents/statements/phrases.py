"""Lists, counts and other pieces of sentences."""

import datetime
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from studies.exposure.remarks import Remark
from studies.exposure.site import PERSON_M, Platform, Site

Said = TypeVar("Said", bound=Hashable)

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
# Spelled out, so that no locale can change a document.
_MONTHS = "January February March April May June July August September October November December"
_BETWEEN_SENTENCES = re.compile(r"(?<=\.) (?=[A-Z])")


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def spelled(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else f"{count:,}"


def counted(count: int, noun: str) -> str:
    return f"{spelled(count)} {noun}{'s' * (count != 1)}"


def every_station(count: int) -> str:
    return {1: "this station", 2: "both stations"}.get(count, f"all {counted(count, 'station')}")


def which_stations(names: Sequence[str], everyone: Sequence[str]) -> str:
    """The shortest exact way to name some of the stations; nothing if they are all of them."""
    named = set(names)
    others = [name for name in everyone if name not in named]
    if not others:
        return ""
    return f"all stations but {listed(others)}" if len(others) + 2 < len(names) else listed(names)


def underfoot(site: Site) -> str:
    """What a person beside the antenna stands on."""
    if site.platform is Platform.VESSEL:
        return "the deck"
    if site.is_on_building:
        return "the roof"
    return "the surface where the antenna stands" if site.base_m > PERSON_M else "the ground"


def calendar_day(day: datetime.date) -> str:
    return f"{_MONTHS.split()[day.month - 1]} {day.day}, {day.year}"


def quoted(words: str) -> str:
    """The applicant's own words, closing a sentence."""
    return f"“{words}”" if words.endswith((".", "!", "?")) else f"“{words}.”"


def said_of(statements: Iterable[tuple[str, Iterable[Said]]]) -> dict[Said, tuple[str, ...]]:
    """From each name with what is said of it, to each thing said with the names that share it."""
    names = defaultdict(list)
    for name, things in statements:
        for thing in dict.fromkeys(things):
            names[thing].append(name)
    return {thing: tuple(sharing) for thing, sharing in names.items()}


def without_advice(remark: Remark) -> str:
    """A warning's last sentence tells the user what to do, which a reader has no use for."""
    sentences = _BETWEEN_SENTENCES.split(remark.message)
    return " ".join(sentences[:-1] or sentences)


def with_reason(remark: Remark, reason: str) -> str:
    return f"{without_advice(remark)} The applicant gives this reason: {quoted(reason)}"
