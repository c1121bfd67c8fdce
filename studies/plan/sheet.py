"""The plan as SVG: a figure for a document, or a file that stands alone and says everything."""

import textwrap
from collections.abc import Callable

from drawing.canvas import INK, RED, Canvas, Point
from studies.plan.figure import WIDTH, Figure
from studies.plan.labels import LEADING, SIZE, shortened, width_of
from studies.plan.layout import floor_name, legend, zones_meaning

OVERVIEW = "The whole extent of the zones and places. The box is the part drawn at a larger scale."

_MARGIN = 18
_TITLE_SIZE = 13


def site_svg(figure: Figure) -> str:
    return _alone(f"Site plan, with the zones on {floor_name(figure.floor_m)}", figure.draw_site)


def overview_svg(figure: Figure) -> str:
    return _alone("Overview of the site plan", figure.draw_overview) if figure.has_overview else ""


def file_svg(figure: Figure, title: str, is_draft: bool) -> str:
    canvas = Canvas(WIDTH + 2 * _MARGIN, 0, f"Site plan: {title}")
    canvas.add("rect", width="100%", height="100%", fill="white")
    heading = shortened(f"Site plan: {title}", WIDTH * SIZE / _TITLE_SIZE)
    canvas.text((_MARGIN, _MARGIN + 10), heading, size=_TITLE_SIZE)
    y = _write(canvas, _MARGIN + 14, ["DRAFT: not for filing"] * is_draft, RED)
    y = figure.draw_site(canvas, (_MARGIN, y + 6))
    y = _write(canvas, y, [zones_meaning(figure.floor_m), *figure.layout.omissions])
    if figure.has_overview:
        y = _write(canvas, figure.draw_overview(canvas, (_MARGIN, y + 10)), [OVERVIEW])
    canvas.end_at(_write(canvas, y, legend(figure.layout, figure.tags)) + _MARGIN)
    canvas.fix_size()
    return canvas.svg()


def _alone(description: str, draw: Callable[[Canvas, Point], float]) -> str:
    canvas = Canvas(WIDTH + 2, 0, description)
    canvas.end_at(draw(canvas, (1, 1)))
    return canvas.svg()


def _write(canvas: Canvas, top: float, paragraphs: list[str], color: str = INK) -> float:
    """Returns the bottom of the text."""
    for paragraph in paragraphs:
        top += 2
        for line in textwrap.wrap(paragraph, int(len(paragraph) * WIDTH / width_of(paragraph))):
            top += LEADING + 1
            canvas.text((_MARGIN, top), line, colour=color, size=SIZE)
    return top
