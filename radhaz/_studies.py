"""A study, from its file to its exhibit."""

import warnings
from os import PathLike
from pathlib import Path

from intake.faults import Refusal
from intake.text import read_path
from radhaz_site.files import replacing
from studies.documents.glyphs import glyph_faults
from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.exposure.evaluate import evaluate as evaluate
from studies.exposure.results import StudyResult
from studies.exposure.study import StudySpec
from studies.services.reading import read_any_study


def read_study(path: str | PathLike[str], worksheet: str = "") -> StudySpec:
    """The study in a study file or a station sheet. Each note on the reading is a warning."""
    file = Path(path)
    study, notes = read_any_study(read_path(file), file.name, worksheet)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return study


def write_exhibit(study: StudySpec, path: str | PathLike[str]) -> StudyResult:
    """Write the exhibit as `.pdf` or `.docx`. The result says whether it is marked DRAFT."""
    file = Path(path)
    content = _exhibit(study, file.suffix.lower())
    with replacing(file) as output:
        output.write(content)
    for fault in glyph_faults(study):
        warnings.warn(str(fault), stacklevel=2)
    return evaluate(study)


def _exhibit(study: StudySpec, suffix: str) -> bytes:
    if suffix == ".pdf":
        return render(Document.EXHIBIT, study)
    if suffix == ".docx":
        from studies.documents.word.converting import word_copy  # slow to load

        return word_copy(study)
    raise Refusal.at("path", message="End the name in .pdf, or in .docx for Word.")
