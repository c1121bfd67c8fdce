import pytest

from studies.documents.kinds import Document
from studies.documents.pdf import RenderFailed
from studies.exposure.study import StudySpec
from studies.services.printing import Printer
from tests.builders import station, study
from tests.faulty import render_as_titled


@pytest.fixture(scope="module")
def printer():
    printer = Printer(seconds=3, render=render_as_titled)
    yield printer
    printer.close()


def titled(title):
    return StudySpec.read(study(station(), title=title))


@pytest.mark.parametrize(
    ("title", "words"), [("crash", "stopped"), ("hang", "more than 3 seconds")]
)
def test_a_failed_render_is_explained_and_the_next_one_works(printer, title, words):
    for _ in range(2 if title == "crash" else 1):  # a failure is not kept as a result
        with pytest.raises(RenderFailed, match=words):
            printer.pdf(Document.EXHIBIT, titled(title))
    assert printer.pdf(Document.EXHIBIT, titled(f"after {title}")).startswith(b"after")


def test_only_the_same_document_of_the_same_inputs_is_reused(printer):
    printer.prepare(titled("one"))
    first = printer.pdf(Document.EXHIBIT, titled("one"))
    assert printer.pdf(Document.EXHIBIT, titled("one")) == first
    assert printer.pdf(Document.FAA, titled("one")) != first
    assert printer.pdf(Document.EXHIBIT, titled("two")).startswith(b"two")
