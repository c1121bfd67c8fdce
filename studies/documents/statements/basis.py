"""The method in words. A sentence is printed only if the study uses what it describes."""

from studies.documents.maths import maths
from studies.exposure.categories import CATEGORIES
from studies.exposure.citations import CITATIONS, PART_100_NOTE

SPILLOVER = "Close to the dish, stray power from the feed can exceed that figure."
WITHIN_ONE_DIAMETER = "this exhibit assumes at least the figure between antenna and ground."
SPREAD_EVENLY = "it assumes at least {P}/(4π{R}²), the whole power spread evenly in all directions."


def rules_that_apply(uses: set[str]) -> str:
    asks = f"{CITATIONS['evaluation']} calls"
    if "part_25" in uses:
        asks = f"{CITATIONS['evaluation']} and {CITATIONS['earth_stations']} call"
    return _joined(
        f"{asks} for this evaluation.",
        bool(uses & {"part_25", "envelope"}) and PART_100_NOTE,
        "The occupational/controlled limit covers people who know of their exposure and can "
        "control it; the general population/uncontrolled limit covers everyone else.",
    )


def on_axis(uses: set[str]) -> str:
    judged = {"aperture": "in the beam", "point": "at the nearest approach"}
    where = " or ".join(words for use, words in judged.items() if use in uses)
    nearer = "the regions at the antenna" if "aperture" in uses else "nearer points"
    defined = "; ".join(f"{category.number} is {category.level}" for category in CATEGORIES)
    return _joined(
        f"Power density {{S}} at a distance {{R}} is estimated by section 2 of "
        f"{CITATIONS['bulletin']}. Its equations take SI units; 10\u00a0W/m² is 1\u00a0mW/cm².",
        "radome" in uses and "Outside a radome, the power {P}′ that passes it replaces {P}.",
        "area" in uses
        and "For an aperture that is not circular, the area method spreads the power over the "
        "true area, and takes the lesser of the near-field and far-field equations up to the far "
        "field.",
        "point" in uses
        and "An antenna with no aperture is taken to have its full gain in every direction"
        f"{', except where its side lobes are stated' * ('side_lobes' in uses)}.",
        "A power density meets a limit {S_lim} if it is at or below it, before rounding. The "
        "keep-out distance is that of the farthest point over a limit on the beam's axis, rounded "
        "up.",
        "highest_power" in uses
        and f"At the highest power per carrier, which is rounded down, the greatest power density "
        f"{where}, {{S_max}}, just meets a limit. That power says nothing of {nearer}, which may "
        "still exceed the limit.",
        "categories" in uses and f"Under {CITATIONS['categories']}, mitigation category {defined}.",
    )


def off_axis(uses: set[str]) -> str:
    """Side by side, this says once what a station's own section says with its figures."""
    oblong = " ({D}²/{d} if the dish is not circular)" * ("oblong_reflector" in uses)
    in_ka = ", with 3\u00a0dB more in the Ka band" * ("ka" in uses)
    return _joined(
        uses >= {"reflector", "side_by_side"}
        and "Off the axis of a reflector and short of the far field, the bulletin puts the power "
        "density at {S_nf}/100, or 20\u00a0dB below the near field, from a clearance of one "
        f"diameter outward{oblong}. {SPILLOVER} Within one diameter, {WITHIN_ONE_DIAMETER} "
        f"Farther out, {SPREAD_EVENLY} The tables give the distance beyond which {{S_nf}}/100 "
        "holds.",
        "envelope" in uses
        and "In the far field, a reflector's gain {θ} degrees off the axis, outside the main lobe, "
        "is 32\u00a0−\u00a025\u00a0log\u00a0{θ}\u00a0dBi and at least 0\u00a0dBi"
        f"{in_ka}, after {CITATIONS['envelope']}.",
        "occupancy" in uses
        and "Safe occupancy applies the on-axis and off-axis figures to every point up to the "
        "height to clear, with the beam at any azimuth, from its minimum elevation up"
        f"{'. It adds the transmitters that share an antenna' * ('set' in uses)}.",
    )


def _joined(*sentences: str | bool) -> str:
    return maths(" ".join(sentence for sentence in sentences if isinstance(sentence, str)).strip())
