"""The "Limits and method" section: only the limits and equations that this study uses."""

from collections import defaultdict
from dataclasses import dataclass

from drawing.rounding import plain
from studies.documents.figures.regions_diagram import regions_diagram
from studies.documents.maths import maths
from studies.exposure.regions import Region
from studies.exposure.results import StudyResult
from studies.exposure.source import ApertureSource

# What calls for the equation, what it gives, the equation, and its number in the bulletin.
_EQUATIONS = (
    ("aperture", "Aperture efficiency", "{η} = [{Gλ}²|4π{A}]", "(14)"),
    ("aperture", "End of the near field", "{R_nf} = [{D}²|4{λ}]", "(12)"),
    ("aperture", "Start of the far field", "{R_ff} = [0.6{D}²|{λ}]", "(16)"),
    ("disc", "Level in the near field", "{S_nf} = [16{ηP}|π{D}²]", "(13)"),
    ("disc", "Level in the transition region", "{S} = [{S_nf}{R_nf}|{R}]", "(17)"),
    ("area", "Level in the near field, by the true area", "{S_nf} = [4{ηP}|{A}]", "from (13)"),
    ("aperture", "Level in the far field", "{S} = [{PG}|4π{R}²]", "(18)"),
    ("aperture", "Level at a surface of area {A}", "{S} = [4{P}|{A}]", "(11)"),
    ("aperture", "Level between the antenna and the ground", "{S} = [{P}|{A}]", ""),
    ("point", "Level from an antenna with no aperture", "{S} = [{FPG}|4π{R}²]", "from (18)"),
)


@dataclass(frozen=True)
class Method:
    limits: list[list[str]]
    equations: list[tuple[str, str, str]]
    uses: set[str]
    diagram: str


def method(result: StudyResult) -> Method:
    uses = set()
    frequencies = defaultdict(set)
    for station in result.stations:
        source = station.source
        if isinstance(source, ApertureSource):
            uses |= {"aperture", "area" if source.by_area else "disc"}
        else:
            uses.add("point")
        if Region.RADOME in station.regions:
            uses.add("radome")
        if station.surroundings.off_axis:
            uses.add("reflector")
            if station.station.site.is_stated or result.places:
                uses.add("off_axis")
        limits = tuple(station.limits[tier] for tier in result.study.tiers)
        frequencies[limits].add(station.station.transmitter.frequency_mhz)
    return Method(
        limits=[
            [_span(used), *(f"{plain(limit)} mW/cm²" for limit in limits)]
            for limits, used in sorted(frequencies.items(), key=lambda row: min(row[1]))
        ],
        equations=[
            (maths(name), maths(equation), number)
            for need, name, equation, number in _EQUATIONS
            if need in uses
        ],
        uses=uses,
        diagram=regions_diagram("reflector" in uses) if "aperture" in uses else "",
    )


def _span(frequencies: set[float]) -> str:
    ends = dict.fromkeys(plain(end, 9) for end in (min(frequencies), max(frequencies)))
    return f"{' to '.join(ends)} MHz"
