"""An exhibit's HTML as a reader meets it: its words, and the rows of its tables."""

import html
import re

from studies.documents.kinds import Document, document_html
from studies.exposure.study import StudySpec
from tests.builders import ALL_MEASURES, station, study

LAYOUTS = ("by_station", "network")


def markup(data):
    return document_html(Document.EXHIBIT, StudySpec.read(data))


def text_of(fragment):
    joined = re.sub(r"</?(i|b|sub|span)\b[^>]*>", "", fragment)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", joined)).split())


def words(data):
    return text_of(markup(data))


def summary_of(data):
    """The words of the first section."""
    return text_of(re.search('<h2 id="section-1">(.*?)<(h2|nav)', markup(data), re.DOTALL)[1])


def rows(data):
    found = re.findall(r"<tr\b.*?</tr>", markup(data), re.DOTALL)
    cells = re.compile(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", re.DOTALL)
    return [list(map(text_of, cells.findall(row))) for row in found]


def row(data, label):
    """The cells after the label, in the last row that has it."""
    return [cells[1:] for cells in rows(data) if cells[0] == label][-1]


def ready(*args, **changes):
    """A station with every measure that it can need."""
    return station(*args, **{"measures": ALL_MEASURES} | changes)


def place(distance_m, name="Gate", **changes):
    distances = distance_m if isinstance(distance_m, dict) else {"A": distance_m}
    return {"name": name, "distance_m": distances} | changes


def alone(*args, **changes):
    """The words of an exhibit for this one station."""
    return words(study(ready(*args, **changes)))
