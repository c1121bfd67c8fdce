"""What a number is, from the words of its label and the dimension of its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from review.exhibit import Figure
from review.reading._rules import Extra
from review.reading.regions import FROM_THE_SIZE, density_region, field_region
from review.reading.units import Dimension
from vocabulary.labels import Quantity, quantity_named
from vocabulary.words import words

Topic = Quantity | Figure | Extra


@dataclass(frozen=True)
class Meaning:
    """With no topic, the label is understood and names something of no use here."""

    topic: Topic | None
    doubtful: bool = False


IRRELEVANT = Meaning(None)


def _any(text: str) -> frozenset[str]:
    return frozenset(words(text))


_OFF_AXIS = _any("sidelobe sidelobes lobe behind rear back removed horizon toward towards")
_LIMIT = _any(
    "limit mpe permissible permitted allowed allowable safe standard threshold guideline "
    "guidelines margin criteria criterion percent ansi"
)
_SITE_LENGTH = _any(
    "off above agl amsl elevation fence safe safety clearance keep object obstacle focal "
    "radius away removed within center "
    "closest nearest edge rim lip centerline radome beam mast tower pole building roof"
)
_FEED = _any("feed horn flange")
_DISH = _any("antenna dish reflector aperture terminal vsat parabolic")
_SIZE = _any("diameter size dimension dimensions across")
_LONG = _any("width major long longer horizontal wide length azimuth")
_SHORT = _any("minor short shorter vertical")
_AT_THE_FEED = _FEED | _any("input into delivered port")
_AMPLIFIER = _any("amplifier transmitter output rated rating saturated radio")
_NOT_POWER = _any("density radiated erp consumption prime reflected")
_BACK_OFF = re.compile(r"\bback(?:ed)?[- ]?off\b|\bobo\b", re.I)
_POWER_CONTROL = re.compile(
    r"power control|\b(?:a?upc|ulpc)\b|(?:rain|fade) (?:fade|comp|boost)", re.I
)
_ASIDE = re.compile(
    r"/ ?100\b|(?:clear of|away from|outside(?: of)?|out of) ?the ?(?:main )?(?:beam|axis)", re.I
)
_NOT_A_DENSITY = _any("factor ratio coefficient category number taper")
_INTO_THE_ANTENNA = re.compile(r"\b(?:at|to) (?:the )?ant", re.I)
_DEFINES_D = re.compile(r" D ?= ?$")  # the words before it may be a heading
_NOT_A_CARRIER = _any("bandwidth spacing oscillator lo tolerance stability")


@lru_cache(maxsize=4096)
def is_off_axis(label: str) -> bool:
    found = words(_BACK_OFF.sub("", label))
    pairs = set(pairwise(found))
    aside = {("off", "axis"), ("off", "beam"), ("off", "boresight"), ("one", "diameter")}
    return bool(aside & pairs or _OFF_AXIS.intersection(found) or _ASIDE.search(label))


@lru_cache(maxsize=4096)
def is_excluded(label: str, dimension: Dimension) -> bool:
    """Whether the words make a number a limit, a receive figure or one off the beam's axis."""
    found = set(words(label))
    if "receive" in found and "transmit" not in found and dimension is not Dimension.POWER:
        return True
    if dimension is Dimension.DENSITY and found & _LIMIT:
        return True
    could_be_a_size = dimension is Dimension.LENGTH and not field_region(label)
    return is_off_axis(label) and not could_be_a_size


@lru_cache(maxsize=4096)
def meaning_of(label: str, dimension: Dimension) -> Meaning | None:
    """None if the label names nothing, so that a wider one may be tried."""
    if dimension in (Dimension.ANGLE, Dimension.OTHER) or is_excluded(label, dimension):
        return IRRELEVANT
    if dimension is Dimension.DENSITY:
        region = density_region(label)
        return Meaning(*region) if region else None
    if dimension is Dimension.LENGTH:
        return _boundary_or_size(label)
    if dimension is Dimension.NONE and (region := density_region(label)):
        named = _bare_number(set(words(label)), label)
        is_a_figure = not _NOT_A_DENSITY.intersection(words(label))
        return named or (Meaning(region[0], doubtful=True) if is_a_figure else IRRELEVANT)
    return _BY_DIMENSION[dimension](set(words(label)), label)


def _boundary_or_size(label: str) -> Meaning | None:
    """In "Far field: antenna size = 1.2 m", the region is only a heading."""
    heading, _, own = label.rpartition(": ")
    label = own if field_region(heading) and _SIZE.intersection(words(own)) else label
    region = field_region(label)
    return Meaning(*region) if region else _length(set(words(label)), label)


def _is_symbol(label: str, *symbols: str) -> bool:
    """Whether the label is one of these and no more, its unit aside."""
    symbol = re.sub(r"^(?:given|where|with)\b|[(\[]\S{1,8}[)\]]", "", label, flags=re.I)
    return " ".join(words(symbol)) in symbols


def _length(found: set[str], label: str) -> Meaning | None:
    if FROM_THE_SIZE.search(label):
        return None  # the wavelength is only a term in it
    if found & {"wavelength", "wl", "lam"}:
        return Meaning(Quantity.WAVELENGTH)
    if _is_no_size(found, label):
        return IRRELEVANT
    return _part(found, label) or _side(found, label) or _diameter(found, label)


def _is_no_size(found: set[str], label: str) -> bool:
    has_lost_its_square = "area" in found and not found & _SIZE
    is_of_the_site = found & (_SITE_LENGTH | {"distance", "ground"}) or label.startswith("of ")
    is_of_the_hub = "hub" in found and not found & (_SIZE | {"antenna"})
    return bool(has_lost_its_square or is_of_the_site or is_of_the_hub)


def _part(found: set[str], label: str) -> Meaning | None:
    first = next((word for word in words(label) if word in _FEED or word == "subreflector"), None)
    if first is None:
        return None
    part = Quantity.FEED_DIAMETER if first in _FEED else Quantity.SUBREFLECTOR_DIAMETER
    return Meaning(part, doubtful=not found & (_SIZE | {"aperture", "mouth", "opening"}))


def _side(found: set[str], label: str) -> Meaning | None:
    if "wide" in found and words(label)[-1] in ("high", "tall"):
        return Meaning(Quantity.HEIGHT)  # with no width beside it, it may be the mount's
    if found & _SHORT or "height" in found:
        of_the_face = found & (_SHORT | {"aperture", "panel", "array", "reflector"})
        return Meaning(Quantity.HEIGHT, doubtful=not of_the_face)
    return Meaning(Quantity.WIDTH) if found & _LONG else None


def _diameter(found: set[str], label: str) -> Meaning | None:
    if found & _SIZE or "aperture" in found:
        return Meaning(Quantity.DIAMETER, doubtful=bool(found & {"effective", "equivalent"}))
    if (
        found & _DISH
        or {"earth", "station"} <= found
        or _is_symbol(label, "d")
        or _DEFINES_D.search(label)
    ):
        return Meaning(Quantity.DIAMETER, doubtful=True)
    return None


def _area(found: set[str], label: str) -> Meaning:
    if "subreflector" in found:
        return Meaning(Quantity.SUBREFLECTOR_AREA)
    if found & _FEED:
        return Meaning(Quantity.FEED_AREA)
    return IRRELEVANT if found & {"effective", "radome"} else Meaning(Quantity.AREA)


def _frequency(found: set[str], label: str) -> Meaning:
    if found & _NOT_A_CARRIER:
        return IRRELEVANT
    is_named = "frequency" in found or _is_symbol(label, "f")
    return Meaning(
        Quantity.FREQUENCY, doubtful=not is_named or bool(found & {"gain", "wavelength"})
    )


def _power(found: set[str], label: str) -> Meaning | None:
    if "eirp" in found or {"isotropic", "radiated"} <= found or "e.i.r.p" in label.lower():
        return Meaning(Quantity.EIRP)
    if found & (_NOT_POWER | _LIMIT | {"loss", "highest", "declared"}):
        return IRRELEVANT
    if found & {"average", "averaged", "radome"}:
        return Meaning(Quantity.POWER, doubtful=True)
    if where := _where_measured(found, label):
        return Meaning(where)
    return Meaning(Quantity.POWER) if "power" in found or _is_symbol(label, "p") else None


def _where_measured(found: set[str], label: str) -> Quantity | None:
    is_at_the_feed = found & _FEED or _INTO_THE_ANTENNA.search(label)
    if is_at_the_feed and not found & {"amplifier", "before"}:
        return Quantity.FEED_POWER
    if found & _AMPLIFIER:
        return Quantity.POWER if found & _FEED else Quantity.AMPLIFIER_POWER
    return Quantity.FEED_POWER if found & _AT_THE_FEED else None


def _gain(found: set[str], label: str) -> Meaning | None:
    if found & {"amplifier", "lna", "lnb", "envelope"}:
        return IRRELEVANT
    return Meaning(Quantity.GAIN) if "gain" in found or found & {"g", "gn", "ges"} else None


def _decibels(found: set[str], label: str) -> Meaning | None:
    if "radome" in found:
        return Meaning(Quantity.RADOME_LOSS)
    if _POWER_CONTROL.search(label):
        return Meaning(Extra.POWER_CONTROL)
    if _BACK_OFF.search(label) and "input" in found:
        return IRRELEVANT  # only the output's back-off is power that is not sent
    is_a_loss = found & {"loss", "waveguide"} or _BACK_OFF.search(label)
    if is_a_loss and "power" not in words(label)[:1]:
        return IRRELEVANT if found & {"return", "path"} else Meaning(Quantity.LINE_LOSS)
    return _gain(found, label) or _power(found, label)


def _percent(found: set[str], label: str) -> Meaning | None:
    if "duty" in found:
        return Meaning(Quantity.DUTY_CYCLE)
    is_efficiency = "efficiency" in found or _is_symbol(label, "η", "eta")
    return Meaning(Quantity.EFFICIENCY) if is_efficiency and "amplifier" not in found else None


def _bare_number(found: set[str], label: str) -> Meaning | None:
    if fraction := _percent(found, label):
        return fraction
    if "gain" in found:
        return Meaning(Quantity.GAIN_RATIO)
    if _is_a_count_of_carriers(found):
        return Meaning(Quantity.CARRIERS)
    named = quantity_named(re.split(r"  |[=:(]", label.strip())[0])
    if named is None and "wavelength" in words(label)[:1]:
        named = Quantity.WAVELENGTH
    return Meaning(named, doubtful=True) if named else None


def _is_a_count_of_carriers(found: set[str]) -> bool:
    if "number" in found:
        return bool(found & {"carrier", "polarization", "polarizations"})
    return "carrier" in found and found <= {"carrier", "no", "of", "n", "stated"}


_BY_DIMENSION = {
    Dimension.AREA: _area,
    Dimension.FREQUENCY: _frequency,
    Dimension.POWER: _power,
    Dimension.GAIN: _gain,
    Dimension.DECIBELS: _decibels,
    Dimension.PERCENT: _percent,
    Dimension.NONE: _bare_number,
}
