import base64
import io
import random
import zipfile
from contextlib import closing, suppress

import docx
import pypdf
import pytest

from intake.faults import Refusal
from review.apart import Reader
from review.files.opening import text_of
from review.paper import review_html
from review.study import study_of
from review.worker import read_exhibit
from tests.builders import picture
from tests.review import files
from tests.review.files import TRUCK, TRUTH, stations_in

LETTER = """Dear Ms. Secretary:

The applicant asks to add a 2.4 meter antenna, which will transmit 40 watts at 14.25 GHz.
A study is attached. It shows that the limit of 1 mW/cm2 is met wherever the public can go.
"""


def scan():
    image = base64.b64encode(picture()).decode()
    return files.pdf_of(f'<img src="data:image/png;base64,{image}"><p>Page 1</p>')


def rewritten(change):
    writer, file = pypdf.PdfWriter(io.BytesIO(files.as_typed_pdf(TRUCK))), io.BytesIO()
    change(writer)
    writer.write(file)
    return file.getvalue()


def zipped(name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (scan, "is a scan"),
        (picture, "is a picture"),
        (lambda: rewritten(lambda pdf: pdf.encrypt("secret")), "locked with a password"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "locked"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "Save it as .docx or PDF"),
        (LETTER.encode, "cover letter"),
        (lambda: b"80+! *19:! 6*! ;)::+,,! <! .=1>6?3! " * 20, "signs, not words"),
        (lambda: b" \n", "is empty"),
        (lambda: b"%PDF-1.7 and no more", "damaged"),
        (lambda: zipped("ppt/presentation.xml", "<a/>"), "not a Word file"),
        (lambda: zipped("xl/workbook.xml", "<a/>"), "not a whole XLSX workbook"),
        (lambda: files.saved(docx.Document()), "no text to read"),
        (lambda: bytes(range(256)), "not a PDF, a Word file"),
        (lambda: rewritten(lambda pdf: [pdf.add_blank_page() for _ in range(200)]), "201 pages"),
        (lambda: b"a" * (20 * 1024 * 1024 + 1), "larger than 20 MB"),
        (lambda: b"a\n" * 800_000, "longer than 1,500,000 characters"),
        (lambda: zipped("word/document.xml", bytes(101 << 20)), "unpacks to over 100 MB"),
    ],
)
def test_a_file_that_cannot_be_reviewed_gets_its_reason(make, message):
    with pytest.raises(Refusal, match=message):
        read_exhibit(make())


def test_a_pdf_that_only_forbids_changes_is_read():
    restricted = rewritten(lambda pdf: pdf.encrypt("", owner_password="secret"))
    assert stations_in(restricted)[0]["missing"] == []


def test_a_scanned_page_among_others_is_named():
    mixed = rewritten(lambda pdf: pdf.append(io.BytesIO(scan())))
    assert read_exhibit(mixed).notes == ("Pages that are pictures were not read: 2.",)


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_page_that_is_shown_turned_is_read(degrees):
    turned = rewritten(lambda pdf: pdf.pages[0].rotate(degrees))
    assert stations_in(turned) == stations_in(TRUCK)


def test_a_page_that_is_printed_sideways_is_read():
    turn = pypdf.Transformation().rotate(90).translate(842, 0)

    def print_sideways(pdf):
        pdf.pages[0].add_transformation(turn)
        pdf.pages[0].mediabox = pdf.pages[0].cropbox = pypdf.generic.RectangleObject(
            [0, 0, 842, 595]
        )

    assert stations_in(rewritten(print_sideways)) == stations_in(TRUCK)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_is_read_as_windows_saves_it(encoding):
    saved = TRUCK.replace("cm2", "cm²").replace("\n", "\r\n").encode(encoding)
    assert stations_in(saved)[0]["printed"]["surface"]["agrees"]


def test_struck_text_in_word_is_left_out_and_raised_text_stays_apart():
    document = docx.Document()
    paragraph = document.add_paragraph("Diameter ")
    paragraph.add_run("3.8").font.strike = True
    paragraph.add_run("2.4")
    paragraph.add_run("1").font.superscript = True
    assert text_of(files.saved(document))[0] == "Diameter 2.4^1"


def test_reading_stops_at_its_time_limit():
    slow = (files.text("numbered-equations") * 200).encode()
    with closing(Reader(seconds=0.01)) as reader, pytest.raises(Refusal, match="was stopped"):
        reader.read(slow)


def review_or_refuse(content):
    with suppress(Refusal):
        exhibit = read_exhibit(content)
        assert "</html>" in review_html(exhibit, "Exhibit")
        assert study_of(exhibit, "exhibit.pdf").stations
        return True
    return False


def test_damaged_text_is_reviewed_or_refused():
    chance = random.Random(12)
    pieces = [
        "0",
        "-",
        "1e99",
        "9" * 30,
        ".",
        ",",
        "\n",
        "\t",
        "  ",
        "=",
        "(",
        " dBW",
        " m",
        "1e-99",
    ]
    reviewed = 0
    for _ in range(150):
        damaged = files.text(chance.choice(sorted(TRUTH)))
        for _ in range(chance.randint(1, 12)):
            at = chance.randrange(len(damaged))
            damaged = damaged[:at] + chance.choice(pieces) + damaged[at + chance.randrange(4) :]
        reviewed += review_or_refuse(damaged.encode())
    assert 50 < reviewed < 150


@pytest.mark.parametrize("form", [files.as_typed_pdf, files.as_word_with_tables])
def test_a_damaged_file_is_reviewed_or_refused(form):
    chance, whole = random.Random(12), form(TRUCK)
    outcomes = set()
    for _ in range(60):
        damaged = bytearray(whole[: chance.choice([len(whole), chance.randrange(len(whole))])])
        for _ in range(chance.randrange(3) if damaged else 0):
            damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        outcomes.add(review_or_refuse(bytes(damaged)))
    assert outcomes == {True, False}
