"""What holds away from the beam's axis: the bulletin's figure, and the rules for a point."""

from drawing.rounding import paced
from studies.documents import summary
from studies.documents.maths import maths
from studies.documents.statements import basis as in_words
from studies.documents.statements.phrases import listed
from studies.exposure.field import Basis
from studies.exposure.limits import Finding, judge
from studies.exposure.off_axis import OffAxis
from studies.exposure.results import Level, StationResult

_ISOTROPIC = "{P}/(4π{R}²)"


def rules(used: set[Basis], uses: set[str]) -> list[tuple[str, str]]:
    """The name of each of these rules, with what it gives and where."""
    reach = {
        "reflector": "within {D}/2 of a reflector's center, or in the space that holds its feed: "
        "ahead of it within {D}, and less than 0.75{D} from its axis"
        + " (at most {D}/2\u00a0+\u00a00.75\u00a0m, unless the feed is offset)"
        * ("large" in uses),
        "array": "within {D} of an array's center",
    }
    where = "; or ".join(words for kind, words in reach.items() if kind in uses)
    clearance = "{D}²/{d}" if "oblong_reflector" in uses else "{D}"
    texts = {
        Basis.AT_ANTENNA: f"the highest of any region, {where}.",
        Basis.CLOSE_BY: "at least {P}/{A}.",
        Basis.NO_CREDIT: "the figure at {R} on the axis, whatever the angle.",
        Basis.IN_BEAM: f"the on-axis figure at {{R}}, within {clearance} of the axis.",
        Basis.BESIDE_NEAR: f"the greater of {{S_nf}}/100 and {_ISOTROPIC}, up to the on-axis "
        "figure.",
        Basis.ENVELOPE: "the lesser of {S_nf}/100 and four times equation\u00a018, with the "
        f"envelope's gain at the angle seen from the nearest rim; at least {_ISOTROPIC}.",
        Basis.SIDE_LOBES: "the on-axis figure, less the stated depth of the side lobes (at most "
        "20\u00a0dB) with 3\u00a0dB kept in hand; never less than with a gain of 0\u00a0dBi.",
        Basis.BEHIND: f"{{S_nf}}/100, but held between one and four times {_ISOTROPIC}.",
        Basis.BEHIND_ARRAY: f"the greater of {_ISOTROPIC} and 1/100 of the on-axis figure.",
        Basis.BESIDE_FAR: "equation\u00a018, with the gain at {θ}.",
    }
    return [(basis.value, maths(text)) for basis, text in texts.items() if basis in used]


def off_axis_statement(result: StationResult) -> str:
    if (credit := result.surroundings.off_axis) is None:
        return ""
    level = summary.shown(Level(credit.near_level, result.limits))
    return maths(
        f"Short of the far field and at least {paced(summary.clearance_m(credit))} from the beam's "
        f"axis, the bulletin puts the power density at {{S_nf}}/100, or {level}\u00a0mW/cm², which "
        f"{_findings(result, credit.near_level)}. {_close_to_the_dish(credit)}"
    )


def _close_to_the_dish(credit: OffAxis) -> str:
    within_m = summary.higher_within_m(credit)
    sentences = [f"{in_words.SPILLOVER} Within one diameter, {in_words.WITHIN_ONE_DIAMETER}"]
    if within_m > credit.source.aperture.major_m:
        sentences.append(f"Out to {paced(within_m)}, {in_words.SPREAD_EVENLY}")
    return " ".join(sentences)


def _findings(result: StationResult, level: float) -> str:
    return "by itself " * result.together.is_set + _own_findings(result, level)


def _own_findings(result: StationResult, level: float) -> str:
    found = {tier: judge(level, result.limits[tier]) for tier in result.filing.tiers}
    for finding in (Finding.MEETS, Finding.EXCEEDS):
        if list(found.values()) == [finding, finding]:
            return f"{finding} both MPE limits"
    return listed([f"{finding} the {tier.label.lower()} limit" for tier, finding in found.items()])
