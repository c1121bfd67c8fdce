"""Planet files (.msi, .pln): a gain, then the loss from it at each angle of two planes."""

import re

from antennas.patterns.cut import Plane, Points
from antennas.patterns.headings import hints_in
from antennas.patterns.tagged_lines import DIPOLE_DBI, Block, Line, check_room, lines_of
from antennas.patterns.traces import Scale, Trace
from intake.faults import Refusal
from intake.records import Data

_PLANES = {"HORIZONTAL": Plane.AZIMUTH, "VERTICAL": Plane.ELEVATION}
_OPENS_A_CUT = re.compile(
    r'^[ \t"]{0,9}(HORIZONTAL|VERTICAL)[ \t",;|]{1,40}\d+[ \t",;|]{0,40}$', re.I | re.M
)
_UNIT = re.compile(r"[(\[]?(dbic?|dbd|db)[)\]]?", re.I)
_GAIN_THEN_UNIT = re.compile(r"GAIN(?=[(\[])", re.I)
_FREQUENCY = re.compile(r"[1-9][\d.,]*( ?[mg]hz)?", re.I)


def is_planet(head: str) -> bool:
    return bool(_OPENS_A_CUT.search(head.replace("\r", "\n")))


def read_planet(text: str) -> tuple[list[Trace], list[str]]:
    header, blocks = _parts(text)
    gain_dbi, notes = _gain_dbi(header)
    hints, traces = _hints(header), []
    for block in blocks:
        name, losses = block.start.words[0].upper(), _losses(block)
        if gain_dbi is None:
            points, scale = losses, Scale.ATTENUATION
        else:
            points = tuple((angle, round(gain_dbi - loss, 9)) for angle, loss in losses)
            scale = Scale.DBI
        traces.append(Trace(name.title(), points, hints | {"plane": _PLANES[name], "scale": scale}))
    if not traces:
        raise Refusal("No cut was found. A Planet file has one after HORIZONTAL and VERTICAL.")
    return traces, notes


def _parts(text: str) -> tuple[dict[str, Line], list[Block]]:
    header: dict[str, Line] = {}
    blocks: list[Block] = []
    for line in lines_of(_GAIN_THEN_UNIT.sub("GAIN ", text)):
        key = line.words[0].upper()
        if key in _PLANES and line.words[-1].isdecimal():
            check_room(blocks)
            blocks.append(Block(line))
        elif blocks and line.is_point:
            if len(line.words) > 2:
                raise line.refusal("It should hold an angle and a loss. Check its separators.")
            blocks[-1].add(line)
        elif key == "GAIN" and key in header:
            raise line.refusal("This is a second gain. Give each antenna a file of its own.")
        else:
            header[key] = line
    return header, blocks


def _gain_dbi(header: dict[str, Line]) -> tuple[float | None, list[str]]:
    """Makers write its unit after the figure, before it, or on a line of its own."""
    written = _stated(header, "GAIN")
    figures = _UNIT.sub(" ", written).split()
    if not figures:
        return None, ["The file states no gain, so its levels count from the listed one."]
    if len(figures) > 1:
        raise header["GAIN"].refusal("Write the gain as one number, with dBi or dBd after it.")
    gain = Line(header["GAIN"].number, figures).figure(0)
    unit = f"{written} {_stated(header, 'GAIN_UNIT')}".lower()
    if "dbd" in unit:
        return gain + DIPOLE_DBI, []
    if "dbi" in unit:
        return gain, []
    return gain + DIPOLE_DBI, ["The gain has no reference, which in a Planet file means dBd."]


def _stated(header: dict[str, Line], key: str) -> str:
    return " ".join(header[key].words[1:]) if key in header else ""


def _losses(block: Block) -> Points:
    """The format leaves the minus sign out, but some makers write it."""
    points = block.finished(block.start)
    levels = [level for _, level in points]
    if min(levels) > -1:
        return points
    if max(levels) < 1:
        return tuple((angle, -level) for angle, level in points)
    raise block.start.refusal(
        "This cut has levels of both signs, so they are no losses from the peak. "
        "Give it as columns headed Angle and Gain (dBi)."
    )


def _hints(header: dict[str, Line]) -> Data:
    hints = Data()
    if _FREQUENCY.fullmatch(frequency := _stated(header, "FREQUENCY")):
        hints["frequency_mhz"] = frequency
    if polarization := hints_in(_stated(header, "POLARIZATION")).get("polarization"):
        hints["polarization"] = polarization
    return hints
