"""Made-up exhibits, and the same text as the files that users have."""

import html
import io
import json
import re
from itertools import groupby
from pathlib import Path

import docx

from review.result_file import review_data
from review.worker import read_exhibit
from studies.documents.pdf import load_weasyprint

FOLDER = Path(__file__).parent / "exhibits"

# A line for each antenna. Its figures were worked by a separate program, and then made wrong.
# Those that are `unconfirmed` rest on an input that nothing else in the exhibit bears out.
_LINES = (FOLDER / "truth.jsonl").read_text(encoding="utf-8").splitlines()
TRUTH = {
    name.removesuffix(".txt"): list(antennas)
    for name, antennas in groupby(map(json.loads, _LINES), key=lambda antenna: antenna["file"])
}

# A 2.4 m dish, whose figures are those of the uplink truck in tests/reference.
TRUCK = """
Antenna diameter            2.4 m
Frequency                   14250 MHz
Antenna gain                49.2 dBi
Power at the flange         450 W

Near field extent           68.4 m
Far field distance          164.2 m
Near field density          25.8 mW/cm2
Far field density           11.05 mW/cm2
Reflector surface density   39.79 mW/cm2
Reflector to ground         9.947 mW/cm2
"""


def text(name):
    return (FOLDER / f"{name}.txt").read_text(encoding="utf-8")


def review_in(content):
    return review_data(read_exhibit(content.encode() if isinstance(content, str) else content))


def stations_in(content):
    return review_in(content)["stations"]


def inputs_in(content):
    return [
        {key: found["value"] for key, found in s["inputs"].items()} for s in stations_in(content)
    ]


def pdf_of(markup):
    return load_weasyprint().HTML(string=markup).write_pdf()


def as_typed_pdf(typed):
    return pdf_of(f'<pre style="font: 7pt monospace; tab-size: 26">{html.escape(typed)}</pre>')


def as_pdf_with_tables(typed, style=""):
    markup = f"<style>body {{ font: 10pt serif }} td {{ padding: 2pt 5pt }} {style}</style>"
    for is_table, rows in _blocks(typed):
        if is_table:
            cells = ("<td>".join(map(html.escape, row)) for row in rows)
            markup += f"<table><tr><td>{'<tr><td>'.join(cells)}</table>"
        else:
            markup += "".join(f"<div>{html.escape(row[0]) or '&nbsp;'}</div>" for row in rows)
    return pdf_of(markup)


def as_word_with_tables(typed):
    document = docx.Document()
    for is_table, rows in _blocks(typed):
        table = document.add_table(0, max(map(len, rows))) if is_table else None
        for row in rows:
            if table is None:
                document.add_paragraph(row[0])
            else:
                for cell, words in zip(table.add_row().cells, row, strict=False):
                    cell.text = words
    return saved(document)


def as_copied_from_a_viewer(typed):
    return "\n".join(" ".join(line.split()) for line in typed.splitlines() if line.strip())


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _blocks(typed):
    rows = (re.split(r"\t| {2,}", line.strip(" ")) for line in typed.splitlines())
    return ((is_table, list(run)) for is_table, run in groupby(rows, lambda row: len(row) > 1))
