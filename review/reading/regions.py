"""The region that a label names, in words or by its usual symbol."""

import re
from functools import lru_cache

from review.exhibit import Figure
from vocabulary.words import words

# The figure, and whether the label leaves doubt about it.
Named = tuple[Figure | None, bool]

_FIELDS = {
    "near field": Figure.NEAR_FIELD,
    "near region": Figure.NEAR_FIELD,
    "fresnel": Figure.NEAR_FIELD,
    "transition": Figure.TRANSITION,
    "far field": Figure.FAR_FIELD,
    "far region": Figure.FAR_FIELD,
    "fraunhofer": Figure.FAR_FIELD,
}
_FIELD = re.compile(rf"\b(?:{'|'.join(_FIELDS)})\b")
_BOUNDARIES = {
    Figure.NEAR_FIELD: Figure.NEAR_FIELD_EXTENT,
    Figure.FAR_FIELD: Figure.FAR_FIELD_START,
}
# The first that a label names is its region, as in "between the reflector and the ground".
_PARTS = {
    Figure.GROUND: {"ground", "deck"},
    Figure.SUBREFLECTOR: {"subreflector"},
    Figure.FEED: {"feed", "horn", "flange"},
    Figure.SURFACE: {"surface", "reflector", "aperture"},
}
_DISTANCE_SYMBOL = re.compile(r"\b[rd] ?(?:(nf|near)|(ff|far))\b|\br(?:(n)|(f))\b(?! [a-z]{4})")
_DENSITY_SYMBOL = re.compile(
    r"\b(?:s|w|pd) ?(nf|n|near|ff|far|tr|surface|surf|reflector|refl|g|ground|feed|sr)\b"
)
_SUBSCRIPTS = {
    Figure.NEAR_FIELD: ("nf", "n", "near"),
    Figure.FAR_FIELD: ("ff", "far"),
    Figure.TRANSITION: ("tr",),
    Figure.SURFACE: ("surface", "surf", "reflector", "refl"),
    Figure.GROUND: ("g", "ground"),
    Figure.FEED: ("feed",),
    Figure.SUBREFLECTOR: ("sr",),
}
FROM_THE_SIZE = re.compile(r"=[^=]{0,12}\bD ?\^?2")  # both boundaries go with D²
_NOT_A_BOUNDARY = frozenset(
    words("safe safety keep compliance height clearance midpoint falls drops decays reached met")
)

# Words that say nothing more of a figure than its region does.
_PLAIN = frozenset(
    words(
        "a an the of at in on to and from between for is within region area power flux density "
        "level maximum peak calculated axis main beam near far field transition feed horn flange "
        "assembly subreflector reflector antenna dish aperture surface ground edge rim radome "
        "distance extent start end beginning begins length limit boundary see note mw cm m w sq "
        "meters feet ft pi eta wavelength exceeds meets value result equation formula bulletin "
        "radiation exposure estimated predicted computed highest worst case starts ends reaches "
        "there which gives equals found about fresnel fraunhofer watts square centimeter its "
        "front inside mouth antennas range boresight hazard potential therefore beyond "
        "greatest onset array panel"
    )
)


_QUALIFIERS = frozenset(
    words(
        "two both all with sum per duty mean avg half mid if x average averaged reflection "
        "reduced combined total"
    )
)


def density_region(label: str) -> Named | None:
    found = words(label)
    if fields := _fields(found):
        is_one = Figure.TRANSITION in fields[:1] or len(set(fields)) == 1
        return (fields[0], False) if is_one else (fields[-1], True)
    present = set(found)
    if "diameter" in present and not present & {"density", "power"}:
        return None
    present -= {"aperture"} if "efficiency" in present else set()
    return _at_the_antenna(present) or _by_symbol(label)


def _at_the_antenna(present: set[str]) -> Named | None:
    if "radome" in present and not present & {"inside", "within", "under", "without"}:
        return Figure.RADOME, False
    figure = next((figure for figure, names in _PARTS.items() if present & names), None)
    is_beside_it = figure is Figure.SURFACE and bool(present & {"between", "edge", "rim", "lip"})
    return (figure, is_beside_it) if figure else None


def _by_symbol(label: str) -> Named | None:
    symbol = _DENSITY_SYMBOL.search(_left_side(label))
    named = (figure for figure, all_ in _SUBSCRIPTS.items() if symbol and symbol[1] in all_)
    return (next(named), False) if symbol else None


@lru_cache(maxsize=4096)
def field_region(label: str) -> Named | None:
    """Which boundary a distance marks. The transition region has two, so it marks neither."""
    found = words(label)
    fields = _fields(found)
    is_named = fields or _DISTANCE_SYMBOL.search(_left_side(label))
    if is_named and _NOT_A_BOUNDARY.intersection(found):
        return None, False
    if fields and Figure.TRANSITION not in fields:
        return _BOUNDARIES[fields[-1]], len(set(fields)) > 1
    if symbol := _DISTANCE_SYMBOL.search(_left_side(label)):
        is_near = symbol[1] or symbol[3]
        return Figure.NEAR_FIELD_EXTENT if is_near else Figure.FAR_FIELD_START, bool(fields)
    return (None, False) if fields else None


@lru_cache(maxsize=4096)
def is_plain(label: str) -> bool:
    """Whether a label names its region and no more, symbols and formulas aside."""
    spelled = (word for word in words(label) if len(word) > 4 and word.isalpha())
    return not _QUALIFIERS.intersection(words(label)) and all(
        word in _PLAIN or _DENSITY_SYMBOL.fullmatch(word) for word in spelled
    )


def _fields(found: tuple[str, ...]) -> list[Figure]:
    return [_FIELDS[name] for name in _FIELD.findall(" ".join(found))]


def _left_side(label: str) -> str:
    """The right side of an equation is made of the symbols of other regions."""
    return " ".join(words(label.partition("=")[0]))
