"""An exhibit's text as its antennas, each with its inputs and its printed figures."""

import re

from intake.faults import Refusal
from review.exhibit import Exhibit
from review.reading._one_exhibit import TOO_MANY as TOO_MANY
from review.reading._one_exhibit import Reading
from review.reading._particulars import particulars_in
from review.reading._several import exhibits_in, stations_of
from review.reading.cleaning import LONGEST_LINE
from review.reading.names import distinctly_named
from review.reading.statements import Statement
from studies.exposure.study import MOST_STATIONS

NO_ANTENNA = (
    "No antenna's figures were found in this text. It may be a cover letter or another part of "
    "the application. Use the radiation hazard exhibit itself: the one with the antenna's size, "
    "gain and power, and its power densities. If you pasted a table, try the file itself."
)
GARBLED = (
    "The text in this file comes out as signs, not words, because of how its fonts are stored. "
    "Run text recognition (OCR) on it, or use the Word file that it was made from."
)
_LONG_LINES = f"Lines of over {LONGEST_LINE:,} characters were not read to their end."


def read_text(text: str) -> Exhibit:
    readings = exhibits_in(text)
    stations = stations_of(readings)
    if not stations or len(stations) > MOST_STATIONS:
        raise Refusal(TOO_MANY if stations else GARBLED if _is_garbled(text) else NO_ANTENNA)
    is_cut_short = any(len(line) > LONGEST_LINE for line in text.splitlines())
    return Exhibit(
        stations=distinctly_named(stations),
        notes=(_LONG_LINES,) if is_cut_short else (),
        looks_scanned=any(reading.scanned for reading in readings),
        is_tallied=True,
        **particulars_in([line for reading in readings for line in reading.statements]),
    )


def statements_in(text: str) -> list[Statement]:
    return Reading(text).statements


def _is_garbled(text: str) -> bool:
    signs = "".join(text.split())
    return (
        len(signs) > 200
        and len(re.findall(r"[!#$%&*+;<>?@\ufffd\ue000-\uf8ff]", signs)) > len(signs) / 6
    )
