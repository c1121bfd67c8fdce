"""Text as standard words, whatever their abbreviation, misspelling or scanning damage."""

import re
from functools import lru_cache

from lettering import plain

# Each standard word, and the others that mean it.
_SPELLINGS = {
    "amplifier": "amplifiers amp hpa buc sspa sspb twt twta klystron kpa transceiver",
    "antenna": "antennas antennae ant aerial",
    "aperture": "apertures aperature apeture apperture",
    "area": "areas",
    "axis": "axes",
    "carrier": "carriers cxr cxrs",
    "center": "centre centers",
    "controlled": "",
    "density": "densities dens den pfd",
    "diameter": "diameters dia diam diametre",
    "dish": "",
    "distance": "distances dist",
    "duty": "",
    "efficiency": "eff effic",
    "eirp": "",
    "elevation": "elev",
    "extent": "extends extend extending",
    "far": "",
    "feed": "feeds",
    "field": "fields fld feild",
    "flange": "flanges flg flang",
    "frequency": "frequencies freq frq",
    "gain": "gains",
    "ground": "gnd",
    "height": "hgt ht hieght heigth",
    "horn": "",
    "input": "",
    "limit": "limits",
    "line": "",
    "loss": "losses attenuation",
    "main": "",
    "manufacturer": "mfr mfg maker make vendor",
    "maximum": "max",
    "minimum": "min",
    "model": "",
    "near": "",
    "number": "num qty quantity count",
    "occupational": "",
    "output": "",
    "power": "powers pwr",
    "radius": "",
    "radome": "",
    "receive": "rx rcv receiving receiver downlink dl",
    "reflector": "reflectors refl",
    "region": "regions zone zones",
    "subreflector": "subreflectors subref subrefl",
    "surface": "surf",
    "transition": "transitional",
    "transmit": "tx xmit xmt transmitting transmitted transmission uplink ul",
    "transmitter": "transmitters xmtr",
    "uncontrolled": "",
    "waveguide": "wg",
    "wavelength": "wavelengths lambda lamda λ",
    "width": "",
}
_COMPOUNDS = {
    "farfield": ("far", "field"),
    "nearfield": ("near", "field"),
    "feedhorn": ("feed", "horn"),
    "offaxis": ("off", "axis"),
    "onaxis": ("on", "axis"),
}
# Real words that are one slip away from a standard one.
_NOT_SLIPS = {"transit", "reflected", "reflection", "controller", "received", "efficient"}

_SHORTEST_CORRECTED = 7  # a slip in a shorter word often makes another: tower, power
_WORD = re.compile(r"[^\W_]+")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})")  # as in "AntGain"
_LOOKALIKES = str.maketrans("01i5", "olls")


def _as_scanned(word: str) -> str:
    """One form for all the letters that a scanner confuses."""
    return word.translate(_LOOKALIKES).replace("rn", "m").replace("vv", "w")


def _less_a_letter(word: str) -> list[str]:
    return [word[:index] + word[index + 1 :] for index in range(len(word))]


_STANDARD = {
    _as_scanned(spelling): word
    for word, others in _SPELLINGS.items()
    for spelling in (word, *others.split())
}
_PART = "(ant|tx|rx|xmit|surf|den|dens|dia|diam|pwr|power|freq|gain|size|area|eff|feed)"
_RUN_TOGETHER = re.compile(f"{_PART}{_PART}{_PART}?")
_SLIPS = {
    slip: word
    for word in _SPELLINGS
    if len(word) >= _SHORTEST_CORRECTED
    for slip in (_as_scanned(word), *_less_a_letter(_as_scanned(word)))
}


@lru_cache(maxsize=20_000)
def standard(word: str) -> str:
    """The standard form of a word in lowercase: "diarneter" and "dia" are both "diameter"."""
    scanned = _as_scanned(word)
    if scanned in _STANDARD:
        return _STANDARD[scanned]
    if _SHORTEST_CORRECTED - 1 <= len(word) <= 20 and word not in _NOT_SLIPS:
        slips = (scanned, *_less_a_letter(scanned))
        return next((_SLIPS[slip] for slip in slips if slip in _SLIPS), word)
    return word


def _run_together(word: str) -> tuple[str, ...]:
    """A printout in capitals has no humps to part "ANTGAIN" or "ANTSURFDEN" by."""
    parts = _RUN_TOGETHER.fullmatch(word)
    return tuple(map(standard, filter(None, parts.groups()))) if parts else ()


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The standard words of a text, in order. "Sub-reflector" and "Ref lector" are one word."""
    found: list[str] = []
    previous = ""
    for word in _WORD.findall(_HUMP.sub(" ", plain(text)).lower()):
        joined = _STANDARD.get(_as_scanned(previous + word)) if previous else None
        if joined and len(previous + word) > 5:
            found[-1], previous = joined, ""
        elif parts := _COMPOUNDS.get(word) or _run_together(word):
            found += parts
            previous = ""
        else:
            found.append(standard(word))
            previous = word
    return tuple(found)
