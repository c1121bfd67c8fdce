"""What an ODS workbook's styles say: number formats, the formats of text and hidden sheets."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from intake.sheets.books._book import Look, is_symbol_font
from intake.sheets.books._colors import WHITE, is_invisible
from lettering import Run

_DEEPEST = 20  # styles inherit, and a damaged file may loop
_DIGITS = ("number", "scientific-number", "fraction")
# A format with a section for text is stored as a text style, with the others as its conditions.
_DATA_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")


def local(name: str) -> str:
    """A tag or an attribute's name, less its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


@dataclass
class Styles:
    properties: dict[str, dict[str, str]] = field(default_factory=dict)
    formats: dict[str, str] = field(default_factory=dict)  # in Excel's notation
    conditions: dict[str, list[tuple[str, str]]] = field(default_factory=dict)

    def add(self, style: Element) -> None:
        own = attributes(style)
        name = own.get("name", "")
        if local(style.tag) == "style":
            for child in style:
                own = attributes(child) | own
            self.properties[name] = own
        elif local(style.tag) in _DATA_STYLES:
            self.formats[name] = "".join(_pieces(style)) or '""'
            self.conditions[name] = [
                (re.sub(r"value\(\)|\s", "", rule["condition"]), rule["apply-style-name"])
                for rule in map(attributes, style)
                if "condition" in rule
            ]

    def get(self, name: str, key: str) -> str:
        """A style's property, or else the one that it inherits."""
        for _ in range(_DEEPEST):
            found = self.properties.get(name)
            if found is None or key in found:
                return found[key] if found else ""
            name = found.get("parent-style-name", "")
        return ""

    def is_struck(self, name: str) -> bool:
        return self.formatted(Run(""), name).struck

    def look(self, name: str) -> Look:
        fill = self.get(name, "background-color").removeprefix("#")
        fill = WHITE if fill in ("", "transparent") else fill
        return Look(self.formatted(Run(""), name, fill), self.number_format(name), fill)

    def formatted(self, outer: Run, name: str, fill: str = WHITE) -> Run:
        """The format of text in a style, which keeps what that style does not set."""
        run = outer
        lines = {self.get(name, f"text-line-through-{key}") for key in ("style", "type")} - {""}
        if lines:
            run = replace(run, struck="none" not in lines)
        if position := self.get(name, "text-position").split():
            is_level = not position[0].strip("-+0.%")
            lowered = not is_level and position[0].startswith(("sub", "-"))
            run = replace(run, raised=not (is_level or lowered), lowered=lowered)
        if font := self.get(name, "font-name") or self.get(name, "font-family"):
            run = replace(run, symbol=is_symbol_font(font.rstrip("0123456789")))
        if self.get(name, "use-window-font-color") == "true":
            run = replace(run, hidden=False)
        elif ink := self.get(name, "color").removeprefix("#"):
            run = replace(run, hidden=is_invisible(ink, fill))
        return replace(run, hidden=True) if self.get(name, "display") == "none" else run

    def number_format(self, name: str) -> str:
        data_style = self.get(name, "data-style-name")
        sections = [
            f"[{test.replace('!=', '<>')}]{self.formats.get(other, '')}"
            for test, other in self.conditions.get(data_style, [])
        ]
        return ";".join([*sections, self.formats.get(data_style, "")])


def _pieces(style: Element) -> Iterator[str]:
    for part in style:
        if local(part.tag) in _DIGITS:
            factor = attributes(part).get("display-factor", "1")
            yield _digits(part) + "," * (len(factor.partition(".")[0]) // 3)
        elif local(part.tag) == "text-content":
            yield "@"
        elif attributes(part).get("color", "").upper() == f"#{WHITE}":
            yield "[White]"
        elif local(part.tag) in ("text", "currency-symbol"):
            scales = local(style.tag) == "percentage-style"
            yield "".join(c if c == "%" and scales else f"\\{c}" for c in part.text or "")


def _digits(part: Element) -> str:
    places = attributes(part).get("decimal-places", "")
    if not places.isdecimal():
        return "General" if "display-factor" not in attributes(part) else "0"
    fixed = f"0.{'0' * min(int(places), 15)}".rstrip(".")
    return f"{fixed}E+00" if local(part.tag) == "scientific-number" else fixed
