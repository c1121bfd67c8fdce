"""Figures and pictures, as images that every version of Word can show."""

import base64
import io
from itertools import count
from xml.etree import ElementTree

import resvg_py
from docx.oxml.shape import CT_Inline
from docx.parts.document import DocumentPart
from docx.shared import Pt

from studies.documents.fonts import SERIF_FAMILY, font_files
from studies.documents.word.markup import w
from studies.documents.word.page import Node
from studies.documents.word.stylesheet import points

_PIXELS_PER_POINT = 3  # 216 dots an inch
_POINTS_PER_PIXEL = 0.75  # as HTML sizes a picture
_TALLEST_PT = 600
_DECLARATION = "{http://www.w3.org/2000/xmlns/}"
_JPEG_START = b"\xff\xd8"
# Version 1.1, with square pixels and no thumbnail.
_JFIF_HEADER = b"\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"


class Pictures:
    """Adds images to a document, and gives the run that shows each."""

    def __init__(self, part: DocumentPart) -> None:
        self._part = part
        self._ids = count(1)

    def run(self, node: Node, room_pt: float) -> str:
        content = _rasterized(node, room_pt) if node.tag == "svg" else _decoded(node)
        link, image = self._part.get_or_add_image(io.BytesIO(content))
        aspect = image.px_width / image.px_height
        natural = room_pt if node.tag == "svg" else image.px_width * _POINTS_PER_PIXEL
        width = _width(node, natural, aspect, room_pt)
        inline = CT_Inline.new_pic_inline(
            next(self._ids), link, image.filename, Pt(width), Pt(width / aspect)
        )
        for side in "TBLR":  # LibreOffice leaves a margin around a picture that states none
            inline.set(f"dist{side}", "0")
        inline.docPr.set("descr", node.get("alt") or node.get("aria-label"))
        return w("r", w("drawing", inline.xml))


def _width(node: Node, natural_pt: float, aspect: float, room_pt: float) -> float:
    stated = points(node.css.get("width", ""), room_pt) or node.length("height") * aspect
    return min(
        stated or natural_pt,
        points(node.css.get("max-width", ""), room_pt) or room_pt,
        (node.length("max-height") or _TALLEST_PT) * aspect,
    )


def _decoded(node: Node) -> bytes:
    """The exhibit carries its pictures inside itself, so nothing is ever fetched."""
    return _with_jfif_header(base64.b64decode(node.get("src").partition(";base64,")[2]))


def _with_jfif_header(picture: bytes) -> bytes:
    """A JPEG may lack the header, but python-docx knows the format by nothing else."""
    if picture.startswith(_JPEG_START) and picture[6:11] != b"JFIF\0":
        return _JPEG_START + _JFIF_HEADER + picture.removeprefix(_JPEG_START)
    return picture


def _rasterized(node: Node, width_pt: float) -> bytes:
    svg = node.element
    # The parser keeps namespace declarations as attributes, and XML cannot write those back.
    svg.attrib = {name: value for name, value in svg.items() if _DECLARATION not in name}
    svg.tail = None
    return resvg_py.svg_to_bytes(
        ElementTree.tostring(svg, encoding="unicode"),
        width=round(width_pt * _PIXELS_PER_POINT),
        background="white",
        dpi=96,
        image_rendering="optimize_speed",  # smoothing a site drawing would take seconds
        font_files=[str(path) for path in font_files().values()],
        style_sheet=f'text {{ font-family: "{SERIF_FAMILY}" }}',
        # They are slow to load, and needed only for scripts past Cyrillic and the signs.
        skip_system_fonts=all(_is_usual(character) for character in "".join(svg.itertext())),
    )


def _is_usual(character: str) -> bool:
    return character < "\u0500" or "\u2000" <= character < "\u2300"
