"""What a sheet's rows say of the whole study: its site, its license and its call sign."""

from dataclasses import replace

from intake.faults import Refusal
from intake.fields import describe
from intake.numbers import tidy
from intake.records import Data
from intake.sheets.grid import Row
from intake.sheets.table import Table
from intake.values import squash
from studies.exposure.coordinates import datum_warning, read_coordinates
from studies.exposure.study import Filing
from studies.services.sheets import columns

# About 1 km, across which a look angle changes by a hundredth of a degree.
SAME_SITE_DEG = 0.01
_MOST_CALL_SIGNS = 200

_COORDINATES = ("latitude_deg", "longitude_deg")
_PARTS_OF_AN_ADDRESS = ("site_address", "city", "state", "zip")
# What changes figures must be the same in every row. The rest is left out if it is not.
_BINDING = {"license_type": "license type", "wavelength_rule": "wavelength rule"}
_DESCRIBING = ("call_sign", "applicant", "file_number", "license_expires", "site_address")


def filing_fields(table: Table, rows: list[tuple[int, Data]], notes: list[str]) -> Data:
    stated = [(number, _as_filed(row.get("study", {}))) for number, row in rows]
    filing = _binding(table, stated) | _describing(stated, notes)
    site = _site(
        table, stated, any("arc_west_deg" in row.get("site", {}) for _, row in rows), notes
    )
    if site:
        texts = (cell for row in table.grid.rows for cell in row.cells if isinstance(cell, str))
        notes += [found for text in texts if (found := datum_warning(text[:300]))][:1]
    return filing | site


def _as_filed(study: Data) -> Data:
    """With the address in one line, and coordinates that share a cell taken apart."""
    street, city, state, code = (study.get(key, "") for key in _PARTS_OF_AN_ADDRESS)
    if street or city:
        parts = (street, city, f"{state} {code}".strip())
        study = study | {"site_address": ", ".join(filter(None, parts))}
    if both := read_coordinates(study.get("coordinates", "")):
        study = dict(zip(_COORDINATES, both, strict=True)) | study
    return study


def _binding(table: Table, stated: list[tuple[int, Data]]) -> Data:
    filing: Data = {}
    for number, study in stated:
        for key in (key for key in _BINDING if key in study):
            if filing.setdefault(key.removesuffix("_rule"), study[key]) != study[key]:
                message = f"A study has one {_BINDING[key]}, and an earlier row has another."
                raise Refusal([table.locate(number, f"study.{key}", f"{message} Split the sheet.")])
    return filing


def _describing(stated: list[tuple[int, Data]], notes: list[str]) -> Data:
    filing: Data = {}
    for key in _DESCRIBING:
        info = describe(Filing, key)
        texts = {squash(study[key]): study[key] for _, study in stated if key in study}
        if len(texts) > 1:
            notes.append(
                f"Left out each row's {info.label.lower()}: they differ, and a study has one."
            )
        elif texts:
            try:
                filing[key] = info.read(texts.popitem()[1].removesuffix(" 00:00:00"))
            except Refusal as refusal:
                notes.append(f'Left out "{info.label}". {refusal}')
    return filing


def _site(table: Table, stated: list[tuple[int, Data]], has_arc: bool, notes: list[str]) -> Data:
    site: Data = {}
    for _, study in stated:
        site = {key: study[key] for key in _COORDINATES if key in study} | site
    for number, study in stated:
        if not (key := _elsewhere(study, site)):
            continue
        if has_arc:
            message = (
                "This is not where the first station stands, and a study's satellite arcs are "
                "seen from one site. Give each site a sheet of its own."
            )
            raise Refusal([table.locate(number, f"study.{key}", message)])
        notes.append("Left out the latitudes and longitudes: they differ, and a study has one.")
        return {}
    if not site and any("coordinates" in study for _, study in stated):
        notes.append("Left out the coordinates. Write them like 39 16 34 N, 104 48 27 W.")
    return site


def call_signs(table: Table) -> list[str]:
    """The different ones, in their order."""
    return [found[0] for key, found in _rows_by_call_sign(table).items() if key]


def tables_by_call_sign(table: Table) -> dict[str, Table]:
    """A table of each call sign's rows."""
    groups = _rows_by_call_sign(table)
    if columns.CALL_SIGN not in table.used:
        raise Refusal('The sheet has no call signs. Add a column headed "Call sign".')
    if "" in groups:
        message = "This row has no call sign. Fill it in."
        rows = groups[""][1][:20]
        raise Refusal(table.locate(row.number, columns.CALL_SIGN, message) for row in rows)
    if len(groups) > _MOST_CALL_SIGNS:
        count = f"The sheet has {len(groups):,} call signs; the most is {_MOST_CALL_SIGNS}."
        raise Refusal(f"{count} Split the sheet.")
    mark = table.mark_shown
    return {sign: replace(table, rows=rows, mark=mark) for sign, rows in groups.values()}


def _rows_by_call_sign(table: Table) -> dict[str, tuple[str, list[Row]]]:
    groups: dict[str, tuple[str, list[Row]]] = {}
    for row in table.rows:
        sign = tidy(str(table.value_for(row, columns.CALL_SIGN) or "")[:200])
        groups.setdefault(squash(sign), (sign, []))[1].append(row)
    return groups


def is_same_site(filing: Data, other: Data) -> bool:
    return not _elsewhere(filing, other)


def _elsewhere(stated: Data, filing: Data) -> str:
    """The coordinate in which the two differ; else nothing."""
    both = (key for key in _COORDINATES if None not in (stated.get(key), filing.get(key)))
    return next((key for key in both if abs(stated[key] - filing[key]) > SAME_SITE_DEG), "")
