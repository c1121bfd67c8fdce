"""NSMA files (.adf), as Recommendation WG16.99.050 and TIA-804 lay them out."""

import re
from dataclasses import dataclass

from antennas.patterns.cut import Component, Plane, Points
from antennas.patterns.scaling import in_dbi
from antennas.patterns.tagged_lines import DIPOLE_DBI, Block, Line, check_room, lines_of
from antennas.patterns.traces import Scale, Trace
from intake.faults import Refusal
from intake.records import Data

_OPENS_A_CUT = re.compile(r"\bPATCUT ?:", re.I)
_ENDS_THE_FILE = re.compile(r"\bENDFIL\b", re.I)
_FREQUENCY = re.compile(r"[1-9][0-9]*(\.[0-9]+)?")
_PLANES = dict.fromkeys(("AZ", "H"), Plane.AZIMUTH) | dict.fromkeys(("EL", "V"), Plane.ELEVATION)
_POLARIZATIONS = {"H": "horizontal", "V": "vertical", "RCP": "RHCP", "LCP": "LHCP"}
_OVER_ISOTROPIC_DB = {"DBI": 0, "DBD": DIPOLE_DBI}
_FROM_THE_PEAK = {"DBR": Scale.RELATIVE, "LIN": Scale.VOLTAGE}  # LIN is a relative field
_MOST_FROM_THE_PEAK = 1.05  # in either of those scales
# These describe one cut. Every other key holds until it is stated again.
_OF_ONE_CUT = ("POLARI", "NUPOIN")


@dataclass(frozen=True)
class _Fields:
    """The keyed lines that hold for a cut."""

    lines: dict[str, Line]

    def text(self, key: str) -> str:
        return "".join(self.lines[key].words[1:]).upper() if key in self.lines else ""

    def frequency_mhz(self, key: str) -> float | None:
        return float(self.text(key)) if _FREQUENCY.fullmatch(self.text(key)) else None


def is_nsma(head: str) -> bool:
    return bool(_OPENS_A_CUT.search(head))


def read_nsma(text: str) -> tuple[list[Trace], list[str]]:
    cuts = _cuts(text)
    if not cuts:
        raise Refusal("No cut was found. In an NSMA file, a line that starts PATCUT opens each.")
    stated = cuts[-1][1].text("NUMCUT")
    if stated.isdecimal() and len(cuts) < int(stated):
        counts = f"NUMCUT is {stated[:10]}, but the file has {len(cuts)}"
        raise Refusal(f"{counts}. It may be cut short.")
    is_envelope = cuts[0][1].text("PATTYP") == "ENVELOPE"
    notes = ["These are the maker's envelopes, not measured levels."] if is_envelope else []
    # Many files count 180° twice, and list it once. Only a whole one is given that doubt.
    may_lack = 1 if _ENDS_THE_FILE.search(text) else 0
    return [_trace(block, fields, may_lack) for block, fields in cuts], notes


def _cuts(text: str) -> list[tuple[Block, _Fields]]:
    shared: dict[str, Line] = {}
    blocks: list[Block] = []
    fields: list[_Fields] = []
    for line in lines_of(text):
        key = line.words[0].upper()
        if key == "PATCUT":
            check_room(blocks)
            blocks.append(Block(line))
            fields.append(_Fields(shared | {key: line}))
        elif blocks and line.is_point:
            blocks[-1].add(line)
        elif blocks and key in _OF_ONE_CUT:
            fields[-1].lines[key] = line
        else:
            shared[key] = line
    return list(zip(blocks, fields, strict=True))


def _trace(block: Block, fields: _Fields, may_lack: int) -> Trace:
    plane = _PLANES.get(fields.text("PATCUT"))
    if plane is None:
        raise block.start.refusal("Only the cuts AZ, EL, H and V are read. Export those.")
    levels = block.finished(fields.lines.get("NUPOIN"), may_lack)
    points, scale = _scaled(levels, fields)
    name = f"{plane.label} {fields.text('POLARI')[:20]}".strip()
    hints = _hints(fields) | {"plane": plane} | ({"scale": scale} if scale else {})
    return Trace(name, points, hints)


def _hints(fields: _Fields) -> Data:
    own, _, received = fields.text("POLARI").partition("/")
    hints = Data()
    if received and received != own:
        hints["component"] = Component.CROSS
    if own in _POLARIZATIONS:
        hints["polarization"] = _POLARIZATIONS[own]
    if frequency_mhz := _frequency_mhz(fields):
        hints["frequency_mhz"] = f"{frequency_mhz:.10g}"
    return hints


def _frequency_mhz(fields: _Fields) -> float | None:
    low, high = fields.frequency_mhz("LOWFRQ"), fields.frequency_mhz("HGHFRQ")
    return fields.frequency_mhz("PATFRE") or ((low + high) / 2 if low and high else None)


def _scaled(levels: Points, fields: _Fields) -> tuple[Points, Scale | None]:
    """The levels in dBi if the file gives the means, or else as they are, with their scale."""
    of_gain, _, of_levels = fields.text("GUNITS").partition("/")
    if of_levels in _OVER_ISOTROPIC_DB:
        return in_dbi(levels, Scale.RELATIVE, lambda: _OVER_ISOTROPIC_DB[of_levels]), Scale.DBI
    scale, key = _FROM_THE_PEAK.get(of_levels), _gain_key(fields)
    if scale and max(level for _, level in levels) > _MOST_FROM_THE_PEAK:
        raise fields.lines["PATCUT"].refusal(
            "Its levels rise above the peak, though GUNITS makes them relative to it. "
            "Correct GUNITS, or give the cut as columns headed Angle and Gain (dBi)."
        )
    if scale is None or not fields.text(key) or of_gain not in _OVER_ISOTROPIC_DB:
        return levels, scale
    peak_dbi = fields.lines[key].figure(1) + _OVER_ISOTROPIC_DB[of_gain]
    return in_dbi(levels, scale, lambda: peak_dbi), Scale.DBI


def _gain_key(fields: _Fields) -> str:
    """A cut at an edge of the band counts from that edge's gain, if the file has one."""
    at_mhz = fields.frequency_mhz("PATFRE")
    for edge, key in (("LOWFRQ", "LWGAIN"), ("HGHFRQ", "HGGAIN")):
        if at_mhz and at_mhz == fields.frequency_mhz(edge) and fields.text(key):
            return key
    return "MDGAIN"
