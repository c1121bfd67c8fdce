"""Ways to change a sound exhibit that do not depend on its layout."""

import re
from math import isclose

from review.checking import review_of
from review.reading.reader import read_text
from review.result_file import review_data


def checked_figures(text):
    """Every appearance of a figure that agrees, with its place in the text."""
    for review in review_of(read_text(text)):
        agreeing = {c.printed.figure: c for c in review.comparisons if c.agrees}
        for printed in review.station.printed:
            if printed.figure in agreeing and printed.restates(agreeing[printed.figure].printed):
                yield from [printed] * (
                    printed.may_be is None and " to " not in printed.source[-25:]
                )


def spoiled(text, printed, factor):
    """None if that would change the number by under 10%, or by under two last digits."""
    spot, lines = printed.spot, text.splitlines(keepends=True)
    before, rest = "".join(lines[: spot.line]), "".join(lines[spot.line :])
    places = [found.start() for found in re.finditer(re.escape(spot.digits), rest)]
    if (
        not re.fullmatch(r"\d*\.?\d+|\d{1,3}(,\d{3})+(\.\d+)?", spot.digits)
        or not places[spot.nth :]
    ):
        return None
    decimals = len(spot.digits.partition(".")[2])
    old = float(spot.digits.replace(",", ""))
    new = round(old * factor, decimals)
    if abs(new - old) < max(0.1 * old, 1.99 * 10**-decimals) or not new:
        return None
    at, digits = places[spot.nth], f"{new:.{decimals}f}"
    after = rest[at + len(spot.digits) :]
    if after.startswith("   "):  # a table's columns stay lined up
        after = " " * (len(spot.digits) + 3 - len(digits)) + after[3:]
    return before + rest[:at] + digits + after


def verdict(text):
    return review_data(read_text(text))["verdict"]


def faults_when_joined(first, second):
    """Each accusation, and each input that is not of any one antenna of the two."""
    own = [station.values for text in (first, second) for station in read_text(text).stations]
    for review in review_of(read_text(f"{first}\n\n{second}")):
        name, values = review.station.name, review.station.values
        if not any(_are_among(values, known) for known in own):
            yield f"{name} has {values}"
        yield from (f"{name}: {c.printed.source}" for c in review.comparisons if c.is_error)
        yield from (f"{name}: {finding.printed.source}" for finding in review.wrong_findings)


def _are_among(values, known):
    return all(isclose(value, known.get(key, 0), rel_tol=0.005) for key, value in values.items())
