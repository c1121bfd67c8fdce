"""A Word paragraph as runs of the shared text layer, with its equations written out."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from lettering import Run, shown

UNSEEN = {
    *map(qn, ("w:del", "w:moveFrom", "w:pPr", "w:rPr")),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}

_VALUE, _ID, _FORMAT = map(qn, ("w:val", "w:id", "w:rPr"))
_RUNS, _TEXTS = (qn("w:r"), qn("m:r")), (qn("w:t"), qn("m:t"))
_MARKS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}
_NOTES = {
    qn("w:footnoteReference"): RELATIONSHIP_TYPE.FOOTNOTES,
    qn("w:endnoteReference"): RELATIONSHIP_TYPE.ENDNOTES,
}
# What stands before and after each part of an equation, when it is written on one line.
_EQUATION_PARTS = {
    qn("m:den"): ("/", ""),
    qn("m:d"): ("(", ")"),
    qn("m:rad"): ("√(", ")"),
    qn("m:sup"): ("^", ""),
}
_WINGDINGS = {0xFC: "✓", 0xFE: "✓", 0xFB: "✗", 0xFD: "✗"}
_RAISED_BY = 4  # half-points
_MOST_STYLES_DEEP = 8


class WordRuns:
    def __init__(self, document: Any) -> None:
        styles = document.styles.element.iterfind(qn("w:style"))
        self._styles = {style.get(qn("w:styleId")): style for style in styles}
        self._notes = {
            (reference, note.get(_ID)): note
            for reference, kind in _NOTES.items()
            for relation in document.part.rels.values()
            if relation.reltype == kind
            for note in parse_xml(relation.target_part.blob)
        }
        self._attached: list[Any] = []

    def text_of(self, paragraph: Any) -> str:
        return shown(self._runs(paragraph, Run("")))

    def take_attached(self) -> list[Any]:
        """The text boxes and footnotes that were met since the last call."""
        attached, self._attached = self._attached, []
        return attached

    def _runs(self, parent: Any, style: Run) -> Iterator[Run]:
        for element in parent:
            tag = element.tag
            if tag in _TEXTS or tag in _MARKS:
                yield replace(style, text=_MARKS.get(tag, element.text or ""))
            elif tag == qn("w:sym"):
                yield _symbol(element, style)
            elif tag in _RUNS:
                yield from self._runs(element, self._style_of(element))
            elif tag in _NOTES or tag == qn("w:txbxContent"):
                self._attach(element, style)
            elif tag not in UNSEEN:
                before, after = _EQUATION_PARTS.get(tag, ("", ""))
                yield from (Run(before), *self._runs(element, style), Run(after))

    def _attach(self, element: Any, style: Run) -> None:
        is_a_note = element.tag in _NOTES
        attached = self._notes.pop((element.tag, element.get(_ID)), None) if is_a_note else element
        if attached is not None and not (style.struck or style.hidden):
            self._attached.append(attached)

    def _style_of(self, run: Any) -> Run:
        settings = self._settings(run)

        def is_on(name: str) -> bool:
            return name in settings and settings[name].get(_VALUE, "1") in ("1", "true", "on")

        def value_of(name: str, attribute: str = _VALUE) -> str:
            return str(settings[name].get(attribute, "")) if name in settings else ""

        lift = value_of("position")
        is_lifted = lift.isdecimal() and len(lift) < 4 and int(lift) >= _RAISED_BY
        return Run(
            "",
            raised=value_of("vertAlign") == "superscript" or is_lifted,
            lowered=value_of("vertAlign") == "subscript",
            struck=is_on("strike") or is_on("dstrike"),
            hidden=is_on("vanish"),
            symbol=value_of("rFonts", qn("w:ascii")) == "Symbol",
        )

    def _settings(self, run: Any) -> dict[str, Any]:
        """The run's own formatting, over that of its character style and the styles under that."""
        settings: dict[str, Any] = {}
        holder, named = run, run.find(f"{_FORMAT}/{qn('w:rStyle')}")
        for _ in range(_MOST_STYLES_DEEP):
            for setting in holder.iterfind(f"{_FORMAT}/*"):
                settings.setdefault(setting.tag.rpartition("}")[2], setting)
            holder = None if named is None else self._styles.get(named.get(_VALUE))
            if holder is None:
                break
            named = holder.find(qn("w:basedOn"))
        return settings


def _symbol(element: Any, style: Run) -> Run:
    try:
        code = int(element.get(qn("w:char"), ""), 16)
    except ValueError:
        return Run(" ")
    font = element.get(qn("w:font"), "Symbol")
    if font == "Symbol":
        return replace(style, text=chr(code & 0xFF), symbol=True)
    if font.startswith("Wingdings") or not 0x20 <= code < 0xD800:
        return replace(style, text=_WINGDINGS.get(code & 0xFF, " "), symbol=False)
    return replace(style, text=chr(code), symbol=False)
