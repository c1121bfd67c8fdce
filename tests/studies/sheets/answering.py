"""Short ways to see a sheet's questions, and what it gives once they are answered."""

from intake.sheets.table import Scope
from studies.exposure.source import source_of
from studies.services.reading import Holds, from_table, read_sheet
from tests.studies.sheets.kept import HEAD, ROW


def sheet(headings, values):
    """One 2.4 m dish of 49.2 dBi, with these further columns."""
    return f"{HEAD},{headings}\n{ROW},{values}\n"


def table(content, answers=(), corrections=None):
    content = content if isinstance(content, bytes) else content.encode()
    return read_sheet(content, Holds.STATIONS, corrections, Scope(answers=tuple(answers)))[0]


def answered(content, *answers, corrections=None):
    """The study, with its queries given these answers in their order."""
    keys = [query.key for query in table(content, (), corrections).queries]
    settled = table(content, zip(keys, answers, strict=True), corrections)
    return from_table(settled, Holds.STATIONS, "sheet").study


def watts(study):
    return [source_of(station, study.wavelength).feed_power_w for station in study.stations]
