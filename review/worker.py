"""What the reading worker runs. The web process imports this, but never loads the readers."""

from dataclasses import replace
from importlib import import_module

from review.exhibit import Exhibit, Spot


def start() -> None:
    for module in ("review.files.opening", "review.reading.reader"):
        import_module(module)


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
