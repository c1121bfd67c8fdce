"""A power that a remark names. One over the row's own is asked about, whatever its words."""

import re
from contextlib import suppress

from drawing.rounding import plain
from intake import units
from intake.faults import Refusal, quoted
from intake.sheets.table import Table
from studies.exposure.equations import decibels, ratio
from studies.services.sheets import columns
from studies.services.sheets._sheet_remarks import A_POWER, Remark
from studies.services.sheets._stated_power import StatedPower, raising

SLACK = 1.05  # a ratio of powers that is only rounding
IN_FILE = "state the highest total as the power, and remove these words"
AMP = r"(?:hpa|twta?|sspa|sspb|buc|kpa|klystron|amp(?:lifier)?|transmitter)"
_ELECTRIC = (
    r"de-?ic|heat|consum|mains|[ad]c\b|gen(?:erator|set)|ups\b|draw|solar|supply|psu\b|electri"
    r"|batter|inverter|hvac|lamp|lighting|motor|pump|blower|poe\b|turbine"
)
ELECTRIC = re.compile(rf"\b(?:{_ELECTRIC})", re.I)

_SLACK_BY_GAIN = 1.12  # a gain varies across its band
_MOST_AMPLIFIER_W = 10_000  # any more is an EIRP
# A power that is not this station's, or no longer.
_ANOTHER = (
    rf"{_ELECTRIC}|replaces|was\b|formerly|previously|down from|handl|rated for|threshold|downlink"
    r"|rx\b|receive|sat(?:ellite)? eirp|transponder eirp|beacon|horizon|contour"
)
_ANOTHER_BEFORE = re.compile(rf"\b(?:{_ANOTHER})(?:(?!{AMP}|\bnow\b)[^,;]){{0,25}}$", re.I)
_ANOTHER_AFTER = re.compile(rf" ?(?:of )?(?:{_ELECTRIC})", re.I)
_A_LONGITUDE = re.compile(r"(?:1[0-7]\d|\d\d?)(?:\.\d+)? ?W")
_PLACE_BEFORE = re.compile(
    r"(?:\b(?:\w*sat(?:ellite)?|galaxy|ses|amc|\w+star|anik|is|g|orbit\w*|slot|arc|point\w*|hwy"
    r"|lon(?:g|gitude)?|gso|geo|spacecraft|moved)\b(?:[ -]?[A-Z]?\d{1,3}[A-Z]?)?|\d ?°? ?[NS],?)"
    r"[ :(@]*(?:(?:at|to|from|position:?) )?(?:[\d.]+ ?W (?:to|and) )?$",
    re.I,
)
_STREET_AFTER = re.compile(r"\.? (?:\w+ ){1,3}(?:st|street|ave|avenue|rd|road|blvd|dr|way)\b", re.I)
_POWER_AFTER = re.compile(rf"[ -]?(?:\w+ )?(?:{AMP}|carrier|in rain)", re.I)
_AT_TIMES = re.compile(r"rain|fade|upc|power control|up to|boost|burst|upgrad|rais|increas", re.I)
_FOR_ALL = re.compile(r"\b(?:total|in all|composite|aggregate)\b", re.I)
_EIRP = re.compile(r"\bei?rp\b", re.I)


def with_wattage_asked(table: Table, remark: Remark) -> Table:
    if not (watts := most_watts(remark.text, remark.label)):
        return table
    is_eirp = watts > _MOST_AMPLIFIER_W or bool(_EIRP.search(f"{remark.label} {remark.text}"))
    ratios = _ratios(table, remark, watts, is_eirp)
    if not ratios:
        return table
    shown = f"{plain(decibels(watts), 4)} dBW of EIRP" if is_eirp else units.WATTS.show(watts, 4)
    if remark.names_equipment and not _AT_TIMES.search(remark.text):
        return table.noting(
            f"Took {shown} in {remark.place} for part of a name, and used the stated power. "
            "Check that no more can be transmitted."
        )
    doubt = (
        f"{quoted(remark.text)} tells of a higher power. Which is the most that can be transmitted?"
    )
    options = {"higher": shown, "stated": "The power as it was read"}
    table, answer = table.ask("higher", remark.place, doubt, options, IN_FILE)
    return raising(table, ratios) if answer == "higher" else table


def most_watts(text: str, label: str = "") -> float:
    """The highest power in a text, less those that are plainly something else's; or 0."""
    watts = [0.0]
    lead = "" if label in text else f"{label}: "
    for found in A_POWER.finditer(text):
        before, after = (lead + text[: found.start()])[-60:], text[found.end() :]
        if not _is_something_else(found[0], before, after):
            with suppress(Refusal):
                watts.append(units.WATTS.parse(re.sub(r"(?<=\d)-", " ", found[0])))
    return max(watts)


def _is_something_else(figure: str, before: str, after: str) -> bool:
    if _ANOTHER_BEFORE.search(before) or _ANOTHER_AFTER.match(after):
        return True
    if figure.endswith("W") and _STREET_AFTER.match(after):
        return True
    is_longitude = _A_LONGITUDE.fullmatch(figure) and _PLACE_BEFORE.search(before)
    return bool(is_longitude) and not _POWER_AFTER.match(after)


def _ratios(table: Table, remark: Remark, watts: float, is_eirp: bool) -> dict[int, float]:
    """For each row whose own figure is lower, by how many times."""
    slack = _SLACK_BY_GAIN if is_eirp else SLACK
    own = {n: _comparable_w(s, remark.text, is_eirp) for n, s in remark.powers(table).items()}
    is_outside = remark.heading is None or (remark.heading.row and not table.down)
    is_general = is_outside and not _AT_TIMES.search(remark.text)
    if is_general and any(stated and 1 / slack < watts / stated < slack for stated in own.values()):
        return {}  # such as "40 W hubs", which is about the rows that state as much
    return {n: watts / stated for n, stated in own.items() if stated and watts > stated * slack}


def _comparable_w(stated: StatedPower, text: str, is_eirp: bool) -> float | None:
    if is_eirp:
        return None if stated.eirp_dbw is None else ratio(min(stated.eirp_dbw, 300))
    if _FOR_ALL.search(text):
        return stated.source_w
    if _AT_TIMES.search(text) or not re.search(AMP, text, re.I):
        return stated.own_w
    # An amplifier's size covers all its carriers, and says nothing against a power at the flange.
    return stated.source_w if stated.has(columns.POWER, columns.TOTAL_POWER) else None
