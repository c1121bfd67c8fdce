"""The Word copy, read back as Word would read it."""

import html
import io
import json
import re

import docx
import pytest

from radhaz_site.cli import main
from studies.documents.kinds import Document, document_html
from studies.documents.word.converting import html_to_word, word_copy
from studies.exposure.study import StudySpec
from tests import reference
from tests.builders import ALL_MEASURES, picture, station, study


def opened(content):
    return docx.Document(io.BytesIO(content))


def converted(body):
    return opened(html_to_word(f'<link rel="stylesheet" href="report.css"><body>{body}'))


def letters(words):
    return re.sub(r"\W", "", words)


def all_text(document):
    return "".join(document.element.xpath("//w:t/text()"))


def footer_text(document):
    return "".join(document.sections[0].footer.part.element.xpath(".//w:t/text()"))


@pytest.mark.parametrize("name", ["hub", "vsat-network", "aircraft", "teleport"])
def test_it_has_every_word_heading_table_and_figure_of_the_exhibit(name):
    spec = StudySpec.read(reference.study(name) | {"logo": picture(), "preparer_block": "A\nB"})
    markup = document_html(Document.EXHIBIT, spec).partition("<body")[2].partition(">")[2]
    document = opened(word_copy(spec))
    words = html.unescape(re.sub(r"<svg.*?</svg>|<[^>]+>", "", markup, flags=re.DOTALL))
    numbers = r"(Table|Figure)\d+"  # the stylesheet adds those of the captions
    assert re.sub(numbers, "", letters(words))[:400] in re.sub(
        numbers, "", letters(all_text(document))
    )
    remaining = iter(letters(all_text(document)))
    assert all(letter in remaining for letter in letters(words))
    styles = [paragraph.style.name for paragraph in document.paragraphs]
    assert styles.count("Title") == 1
    assert styles.count("Heading 1") == markup.count("<h2") > 2
    assert len(document.element.xpath("//w:tbl")) == markup.count("<table")
    assert len(document.inline_shapes) == markup.count("<svg") + markup.count("<img")
    assert all(document.element.xpath("//wp:docPr/@descr"))


def test_only_a_draft_is_marked_on_every_page():
    draft, ready = (
        opened(word_copy(StudySpec.read(study(station(measures=measures)))))
        for measures in ([], ALL_MEASURES)
    )
    assert "DRAFT" in footer_text(draft)
    assert "DRAFT" in all_text(draft)
    assert "DRAFT" not in footer_text(ready) + all_text(ready)


def test_the_same_inputs_give_the_same_bytes():
    spec = StudySpec.read(reference.study("hub"))
    assert word_copy(spec) == word_copy(spec)


def test_a_jpeg_with_no_jfif_header_is_a_logo_like_any_other():
    whole = picture(format="JPEG")
    bare = whole[:2] + whole[20:]
    assert b"JFIF" not in bare
    document = opened(word_copy(StudySpec.read(study(station(), logo=bare))))
    logo = document.inline_shapes[0]
    assert logo.width / logo.height == pytest.approx(1.5, abs=0.01)


def test_the_appendix_starts_its_contents_chapters_and_attachment_on_new_pages():
    document = opened(word_copy(StudySpec.read(study(station())), Document.APPENDIX))
    assert len(document.element.xpath("//w:pageBreakBefore[not(@w:val='0')]")) == 3


def test_a_users_text_stays_text():
    name = '</w:t>& <b>"公司" {PAGE}'
    document = opened(word_copy(StudySpec.read(study(station(name=name), applicant=name))))
    assert all_text(document).count(name) > 1
    assert document.core_properties.author == name


def test_a_table_keeps_its_spans_and_repeats_its_heading():
    [table] = converted(
        '<table><thead><tr><th rowspan="2">A</th><th colspan="2">B</th></tr>'
        "<tr><th>C</th><th>D</th></tr></thead><tr><td>1</td><td>2</td><td>3</td></tr></table>"
    ).tables
    assert [[cell.text for cell in row.cells] for row in table.rows] == [
        ["A", "B", "B"],
        ["A", "C", "D"],
        ["1", "2", "3"],
    ]
    assert len(table._tbl.xpath(".//w:tblHeader")) == 2


def test_a_subscript_in_an_exponent_stays_in_the_exponent():
    [paragraph] = converted("<p>10<sup>G<sub>dBi</sub>/10</sup></p>").paragraphs
    assert [run.font.superscript for run in paragraph.runs] == [None, True, True, True]


def test_the_download_is_a_word_file(client, hub):
    response = client.get(f"/studies/{hub.pk}/exhibit.docx")
    assert response["Content-Disposition"].endswith('-radiation-hazard-exhibit.docx"')
    assert "360.8" in all_text(opened(response.getvalue()))


@pytest.mark.parametrize("kind", ["faa", "appendix"])
def test_the_other_documents_download_as_word_files_too(client, hub, kind):
    response = client.get(f"/studies/{hub.pk}/{kind}.docx")
    assert opened(response.getvalue()).core_properties.title.startswith(Document(kind).label)


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, output, data):
        (tmp_path / "study.json").write_text(json.dumps(data), encoding="utf-8")
        status = main([command, str(tmp_path / "study.json"), "-o", str(tmp_path / output)])
        return status, capsys.readouterr().err, tmp_path / output

    return run


@pytest.mark.parametrize("command", ["exhibit", "faa", "appendix"])
def test_a_command_writes_word_by_the_name_of_its_output(run, command):
    status, said, path = run(command, "out.DOCX", study(station()))
    assert (status, said[:9]) == (0, "DRAFT: A:")
    assert Document(command).label in all_text(docx.Document(str(path)))


@pytest.mark.parametrize(("command", "output"), [("signs", "out.docx"), ("exhibit", "out.doc")])
def test_a_pdf_is_never_written_under_a_word_name(run, command, output):
    status, said, path = run(command, output, study(station()))
    assert (status, path.exists()) == (2, False)
    assert "name in ." in said


@pytest.mark.parametrize("command", ["exhibit", "faa", "signs", "appendix"])
def test_every_command_names_a_character_that_no_font_has(run, command):
    status, said, _ = run(command, "out.pdf", study(station(name="A\U0010fffd")))
    assert status == 0
    assert re.search(r"Warning: stations.*name.*U\+10FFFD", said)
