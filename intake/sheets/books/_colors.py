"""Whether text can be told from the fill behind it. A color is six hexadecimal digits."""

import re

WHITE = "FFFFFF"

_NEARLY_WHITE = re.compile("(?:F[0-9A-F]){3}")


def is_invisible(ink: str, fill: str) -> bool:
    """An automatic color is given as "", and always shows. Any other name matches only itself."""
    ink, fill = ink.upper(), fill.upper()
    are_white = _NEARLY_WHITE.fullmatch(ink) and _NEARLY_WHITE.fullmatch(fill)
    return bool(ink and (ink == fill or are_white))
