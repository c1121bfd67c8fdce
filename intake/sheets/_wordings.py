"""Headings that are in no list of synonyms, known by the words that they must and may have."""

from collections.abc import Iterator
from dataclasses import dataclass

from vocabulary.labels import FILLERS
from vocabulary.words import words


def _set(text: str) -> frozenset[str]:
    return frozenset(standard for word in text.split() for standard in words(word))


# Words that say whose a figure is or where it comes from, and leave its meaning as it is.
_NEUTRAL = FILLERS | _set(
    "earth station es terminal vsat remote hub dish value used nominal typical typ actual rated "
    "operating operational design assumed estimated measured specified spec published stated "
    "datasheet data sheet per from by on and with is as manufacturer s requested authorized "
    "licensed proposed planned new existing current band c ku ka x l u uhf vhf maximum peak worst "
    "case highest approx"
)


@dataclass(frozen=True)
class _Wording:
    name: str  # of a column
    needs: tuple[frozenset[str], ...]  # a word of each
    allowed: frozenset[str]


def _wording(name: str, needs: str, may: str = "") -> _Wording:
    """`needs` has groups of words with commas between them."""
    groups = tuple(map(_set, needs.split(",")))
    return _Wording(name, groups, _NEUTRAL.union(_set(may), *groups))


def _for_each_or_all(each: str, total: str, plain: str, needs: str, may: str) -> list[_Wording]:
    return [
        _wording(each, f"{needs}, per each single, carrier", may),
        _wording(total, f"{needs}, total all aggregate composite combined", f"{may} carrier"),
        _wording(each, f"{needs}, carrier", may),
        _wording(plain, needs, may),
    ]


_CONDITIONS = "clear sky rain fade faded normal available cw continuous level"
_AMPLIFIER = (
    f"amplifier transmitter radio pa power output out rating size wattage saturated saturation "
    f"psat p1db plin linear pep conducted o p {_CONDITIONS}"
)
_FLANGE = (
    f"power input flange feed fed horn port waveguide delivered applied supplied net {_CONDITIONS}"
)
_AT_THE_FLANGE = ("flange_power_per_carrier_w", "flange_power_w", "flange_power_w")
_AT_THE_AMPLIFIER = ("power_w", "total_power_w", "power_w")
_DENSITY = "power spectral carrier"

# The first that fits is taken.
_WORDINGS = [
    *_for_each_or_all(*_AT_THE_AMPLIFIER, "amplifier transmitter, output, flange", _AMPLIFIER),
    *_for_each_or_all(*_AT_THE_FLANGE, "power, flange feed fed delivered", f"{_FLANGE} amplifier"),
    *_for_each_or_all(*_AT_THE_FLANGE, "input level, flange feed", _FLANGE),
    *_for_each_or_all(*_AT_THE_FLANGE, "power, after net, loss", f"{_FLANGE} line waveguide"),
    *_for_each_or_all(*_AT_THE_AMPLIFIER, "power wattage psat p1db plin amplifier", _AMPLIFIER),
    *_for_each_or_all(
        "eirp_per_carrier_dbw", "eirp_dbw", "eirp_dbw", "eirp", "axis boresight saturated"
    ),
    *_for_each_or_all("erp_per_carrier", "erp", "erp", "erp", "power"),
    _wording("erp", "effective, radiated, power", "erp"),
    _wording("eirp_dbw", "effective equivalent, isotropic isotropically, radiated, power", "eirp"),
    _wording("eirp_density", "eirp, density psd sd", f"{_DENSITY} axis"),
    _wording("input_density", "density psd, input flange feed", _DENSITY),
    _wording(
        "line_loss_db",
        "loss",
        "line waveguide wave guide w g feed feeder flange amplifier transmitter output post after "
        "between run total insertion cable coax coaxial ifl interfacility",
    ),
    _wording(
        "line_loss_db",
        "loss, waveguide",
        "switch filter combiner coupler omt diplexer isolator rotary joint feed total",
    ),
    _wording("carriers", "carrier, number no nr simultaneous active", "total amplifier concurrent"),
    _wording("duty_cycle_percent", "duty, cycle", "tdma burst transmitter"),
    _wording(
        "gain_dbi",
        "gain",
        "axis boresight main beam lobe isotropic mid midband center power direction interest "
        "relative radiator co pol copol flange forward realized",
    ),
    _wording("gain_dbi", "gain, transmit, receive", "mid midband"),
    _wording("frequency_mhz", "frequency, transmit, receive", "range center"),
    _wording("efficiency", "efficiency", "aperture overall factor reflector"),
    _wording("subreflector_diameter_cm", "subreflector sub, diameter size", "reflector"),
    _wording("feed_diameter_cm", "feed horn, diameter size", "flange aperture mouth opening"),
    _wording(
        "diameter_m",
        "diameter size dimension",
        "main primary equivalent reflector aperture physical largest if circular",
    ),
    _wording("diameter_m", "major, minor", "axis diameter size dimensions reflector aperture"),
    _wording("area_m2", "area, aperture reflector physical", "main surface"),
    _wording(
        "frequency_mhz",
        "frequency",
        "center carrier operation mid midband range analysis evaluation study calculation",
    ),
    _wording("min_elevation_deg", "minimum lowest, elevation el", "angle look pointing"),
    _wording("center_height_m", "centerline centreline", "height above ground level agl"),
    _wording("center_height_m", "center cl, height agl ground", "line radiation above level"),
    _wording("center_height_m", "center, line", "height"),
]

# A symbol or a lone word says enough only with its unit, as in "G (dBi)" or "Flange (W)".
_WITH_A_UNIT = [
    _wording("flange_power_w", "flange pin pf"),
    _wording("flange_power_w", "input, antenna"),
    _wording("power_w", "transmit rf output p"),
    _wording("gain_dbi", "g gt gtx ges directivity"),
    _wording("frequency_mhz", "f fc ftx rf center"),
    _wording("diameter_m", "d"),
    _wording("line_loss_db", "waveguide", "run"),
]


def names_fitting(heading_words: frozenset[str], has_unit: bool) -> Iterator[str]:
    """The columns that these standard words may mean, the likeliest first."""
    for wording in _WORDINGS + _WITH_A_UNIT if has_unit else _WORDINGS:
        if heading_words <= wording.allowed and all(heading_words & g for g in wording.needs):
            yield wording.name
