"""Every remark that the calculation can raise, and what it does to the exhibit."""

from dataclasses import dataclass
from enum import Enum, auto


class RaisedOn(Enum):
    STATION = auto()
    PLACE = auto()


class Blocks(Enum):
    """When a remark keeps the exhibit a draft."""

    ALWAYS = auto()
    SOMETIMES = auto()  # in the cases that err toward "complies"
    NEVER = auto()


@dataclass(frozen=True)
class RemarkRule:
    """`reason_key` is where a reason in words clears it. `cures` names its one-click changes."""

    code: str
    raised_on: RaisedOn
    blocks: Blocks
    reason_key: str = ""
    cures: tuple[str, ...] = ()


_STATION, _PLACE = RaisedOn.STATION, RaisedOn.PLACE
_BASIS = "transmitter.duty_cycle_basis"


def _blocker(code: str, raised_on: RaisedOn, *cures: str) -> RemarkRule:
    """Only a change of the inputs clears it."""
    return RemarkRule(code, raised_on, Blocks.ALWAYS, "", cures)


def _doubt(
    code: str, raised_on: RaisedOn, *cures: str, blocks: Blocks = Blocks.ALWAYS
) -> RemarkRule:
    """It blocks until the inputs change or a reason is given."""
    return RemarkRule(code, raised_on, blocks, f"accepted_warnings.{code}", cures)


def _warning(code: str, raised_on: RaisedOn, *cures: str) -> RemarkRule:
    return RemarkRule(code, raised_on, Blocks.NEVER, "", cures)


_ALL = (
    _blocker("measure_missing", _STATION),
    _blocker("within_reach", _STATION, "untick the measure"),
    _blocker("height_does_not_protect", _STATION),
    _blocker("too_near_to_estimate", _STATION),  # and on a place that comes that near
    _blocker("public_distance_unknown", _STATION),
    _blocker("plan_needs_elevation", _STATION),
    _blocker("blanket_needs_clearance", _STATION),
    _blocker("place_exceeds", _PLACE),
    _blocker("place_incomplete", _PLACE),
    _blocker("nearer_than_nearest_approach", _PLACE),
    _blocker("alternatives_apart", _PLACE),
    _blocker("public_has_access", _PLACE),
    RemarkRule("duty_cycle_doubtful", _STATION, Blocks.ALWAYS, _BASIS, ("read it as a fraction",)),
    RemarkRule("duty_cycle_unexplained", _STATION, Blocks.ALWAYS, _BASIS, ("use 100%",)),
    _doubt("same_antenna_twice", _STATION, "together", "one at a time", "separate antennas"),
    _doubt("antennas_not_placed", _STATION),
    _doubt("exceeds_below_roof", _STATION),
    _doubt("exceeds_farther_out", _STATION, blocks=Blocks.SOMETIMES),
    _doubt("beam_above_terrain", _STATION, "untick the measure"),
    _doubt("line_loss_implausible", _STATION, "use no line loss"),
    _doubt("array_power_from_eirp", _STATION),
    _doubt("array_gain_reduced", _STATION, "use the greater gain"),
    _doubt("scan_may_exceed", _STATION),
    _doubt("ends_swapped", _STATION, "swap the ends"),
    _doubt("side_lobes_implausible", _STATION, "withdraw the statement"),
    _doubt("pattern_peak_disagrees", _STATION),
    _doubt("efficiency_disagrees", _STATION, "use the implied one", blocks=Blocks.SOMETIMES),
    _doubt("efficiency_unusual", _STATION, blocks=Blocks.SOMETIMES),
    _doubt("area_overstated", _STATION, "use the aperture's own area"),
    _doubt("frequency_implausible", _STATION, "read it as GHz"),
    _doubt("power_implausible", _STATION, "read it as an EIRP"),
    _doubt("form_312_disagrees", _STATION, blocks=Blocks.SOMETIMES),
    _doubt("exceeds_outside_fence", _PLACE),
    _doubt("place_too_low", _PLACE, "use the height of a person"),
    _doubt("typed_distance_hides_excess", _PLACE, "use the positions"),
    _doubt("reading_exceeds", _PLACE),  # no reason clears a reading that is itself over the limit
    _warning("eirp_above_datasheet", _STATION),
    _warning("feed_implausible", _STATION),
    _warning("major_axis_understates", _STATION, "use the true area"),
    _warning("pattern_above_envelope", _STATION),
    _warning("low_elevation", _STATION),
    _warning("sector_faces_pole", _STATION, "swap the ends"),
    _warning("pointing_not_limited", _STATION),
    _warning("side_lobes_need_elevation", _STATION),
    _warning("faa_height_too_short", _STATION),
    _warning("asr_number_unclear", _STATION),
    _warning("renewal_differs", _STATION),
    _warning("statement_may_clear", _PLACE),
    _warning("reading_does_not_settle", _PLACE),
)

RULES = {rule.code: rule for rule in _ALL}


def acceptable_codes(raised_on: RaisedOn) -> tuple[str, ...]:
    """The keys that `accepted_warnings` may have. A mere warning may be given a reason too."""
    return tuple(
        rule.code
        for rule in _ALL
        if rule.raised_on is raised_on
        and (rule.blocks is Blocks.NEVER or rule.reason_key.startswith("accepted_warnings."))
    )
