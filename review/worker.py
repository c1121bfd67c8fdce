"""What the reading worker runs. The web process imports this, but never loads the readers."""

import gc
from dataclasses import replace
from importlib import import_module

from review.exhibit import Exhibit, Spot

_OBJECTS_PER_COLLECTION = 50_000


def start() -> None:
    for module in ("review.files.opening", "review.reading.reader"):
        import_module(module)
    gc.freeze()  # a reading makes many objects, and each collection would walk all of these too
    gc.set_threshold(_OBJECTS_PER_COLLECTION)


def read_exhibit(content: bytes) -> Exhibit:
    from review.files.opening import pages_of
    from review.reading.reader import read_text

    pages = pages_of(content)
    exhibit = read_text(pages.text)
    return replace(exhibit, notes=(*pages.notes, *exhibit.notes), page_starts=pages.starts)


def explain_exhibit(content: bytes) -> list[str]:
    from review.files.opening import text_of
    from review.reading._explaining import explanation

    return list(explanation(text_of(content)[0]))


def crop_pages(content: bytes, page_starts: tuple[int, ...], spots: list[Spot]) -> list[bytes]:
    from review.files._crops import crops

    return crops(content, page_starts, spots)
