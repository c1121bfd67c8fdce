import time

import psutil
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


def test_the_workers_are_replaced_after_a_long_study(printer):
    def worker_of(spec):
        return int(printer.pdf(Document.EXHIBIT, spec).split()[1])

    long = StudySpec.read(study(*(station(name=f"S{n}") for n in range(21))))
    spent = worker_of(long)
    deadline = time.monotonic() + 60
    while psutil.pid_exists(spent) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not psutil.pid_exists(spent)
    assert worker_of(titled("next")) != spent
