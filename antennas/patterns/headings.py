"""What a pattern table's title and headings say: which columns are gain, and of which cut."""

import re

from antennas.patterns.cut import Component, Plane
from intake.numbers import tidy
from intake.records import Data

GAIN_WORDS = re.compile(r"\b(db\w?|gain|level|amplitude|co|cross|[cx]o?pol|pol)\b")
ANGLE_WORDS = re.compile(r"\b(angle|theta|phi|deg|degrees?|rad|radians|off axis)\b|[°θφ]")
OTHER_WORDS = re.compile(
    r"(phase|index|no|row|point|sample|step|time|freq|frequency|envelope|mask|limit)\b"
)

MASK_WORDS = re.compile(
    r"\b(masks?|envelopes?|limits?|margins?|spec|specification|allowed|requirement|excess|delta"
    r"|25 2\d\d|25 138|100 27\d|s 580|s 465|\d\d 25 ?log\w*)\b|^(fcc|itu|reference)( dbi?)?$"
    r"|\breference (curve|pattern)\b"
)
_RADIATED = re.compile(r"\b(eirp|e i r p|esd|psd|pfd|density|dbw\w*|40? ?khz)\b")
_POWER = re.compile(r"\b(dbm|watts?)\b")
_RECEIVED = re.compile(r"\b(level|amp|amplitude|mag|magnitude|received?|rx|signal|rssi)\b")
_A_RATIO = re.compile(
    r"\b(xpd|xpi|ax(ial)? ?ratio|a ?r|isolation|discrimination|g t|db k|v?swr|return loss|s ?1 ?1"
    r"|rcs|efficiency|ellipticity|polarization (ratio|purity)|f b|front to back|c i)\b"
)
_PART_OF_A_FIELD = re.compile(r"\b(real|imag|imaginary|^re|^im)\b")
_OTHER_QUANTITY = re.compile(r"\b(temperature|delay|impedance)\b")
_NO_DIRECTION = re.compile(r"\b(phase|ph|pha|phs|^tilt angle|ang deg|ang rad)\b")
# Where a solver runs words together, as in AxialRatioValue.
_WORD_JOINT = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_SAYS_GAIN = re.compile(r"\b(gain|dbic?|dbd)\b")
_FREQUENCY = re.compile(r"\d+(?:[.,]\d+)? ?[gm]hz", re.I)
_HINTS: dict[str, dict[str, str]] = {
    "plane": {r"az|azimuth": Plane.AZIMUTH, r"el|elev|elevation": Plane.ELEVATION},
    "component": {r"cross|crosspol\w*|c?x ?pol\w*|c?xp|cx|hv|vh": Component.CROSS},
    "polarization": {
        r"h(?! plane)|hpol|horizontal": "horizontal",
        r"v|vpol|vertical": "vertical",
        r"rhcp": "RHCP",
        r"lhcp": "LHCP",
    },
    "scale": {
        r"att|atten|attenuation|loss|db down|below (the )?(peak|max\w*)": "attenuation",
        r"^(?!.*\bdb).*\b(voltage|(?<!far )field|e emax)": "voltage",
        r"^(?!.*\bdb).*\b(power ratio|(relative|normali[sz]ed) power|p pmax)": "power",
        r"^(?!.*\bdb).*\b(gain (ratio|factor|linear|numeric)|(linear|numeric) gain)": "power",
        r"rel|relative|(db\d\d)?normali[sz]ed?|dbr|dbc": "relative",
        r"dbic?|dbd": "dbi",
    },
    "receive": {
        r"tx|transmit|uplink": "no",
        r"(rx|receive)(?! (level|power))|downlink": "yes",  # a range receives a transmit cut, too
    },
}


def words_of(name: str) -> str:
    parted = _WORD_JOINT.sub(" ", tidy(name[:200]))
    return re.sub(r"[^a-z0-9°θφ]+", " ", parted.lower()).strip()


def is_phase(words: str) -> bool:
    """Or another column in degrees that gives no direction, such as the polarization's tilt."""
    return bool(_NO_DIRECTION.search(words)) and not re.search(r"\bdb[id]", words)


def is_received_level(name: str, title: str) -> bool:
    """Whether it is what a range's receiver read, in dBm."""
    words = words_of(name)
    is_level = "dbm" in words.split() and bool(_RECEIVED.search(words))
    return is_level and not why_not_gain(words.replace("dbm", ""), title)


def why_not_gain(name: str, title: str) -> str:
    """Why a column of decibels is no antenna's gain; else nothing."""
    words = words_of(name)
    if MASK_WORDS.search(words):
        return "it is a mask or a margin, not the antenna's gain"
    if is_phase(words) or _names_only(_PART_OF_A_FIELD, words):
        return "it is a phase or a part of a complex field, not a gain"
    if _names_only(_OTHER_QUANTITY, words):
        return "it holds no gains"
    titled = "" if _SAYS_GAIN.search(words) else words_of(title)
    if _A_RATIO.search(words) or _names_only(_A_RATIO, titled):
        return "it is another ratio, such as an axial ratio, an isolation or G/T, not a gain"
    if _RADIATED.search(f"{words}, {titled}") or _POWER.search(words):
        return "it is a power or an EIRP density, such as dBW/4 kHz, not a gain"
    return ""


def _names_only(quantity: re.Pattern[str], words: str) -> bool:
    return bool(quantity.search(words)) and not _SAYS_GAIN.search(words)


def hints_in(name: str) -> Data:
    words, hints = words_of(name), Data()
    for key, options in _HINTS.items():
        for pattern, value in options.items():
            if re.search(rf"\b({pattern})\b", words):
                hints.setdefault(key, value)
    if frequency := _FREQUENCY.search(name):
        mark = "." if "g" in frequency[0].lower() else ""
        hints["frequency_mhz"] = frequency[0].replace(",", mark)
    return hints


def hints_in_title(title: str) -> Data:
    """Those that hold for every cut: a title that names both planes says nothing of either."""
    words, hints = words_of(title), hints_in(title)
    settled = [
        key
        for key in ("plane", "receive")
        if sum(bool(re.search(rf"\b({pattern})\b", words)) for pattern in _HINTS[key]) == 1
    ]
    if len(set(_FREQUENCY.findall(title))) == 1 and not re.search(r"\d ?[-–] ?\d", title):
        settled.append("frequency_mhz")
    return {key: hints[key] for key in settled}
