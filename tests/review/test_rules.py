"""An example of each rule that places a number, and of each reason for a question."""

import pytest

from review._doubt import Doubt
from review.checking import review_of
from review.reading._explaining import placings_in
from review.reading._one_exhibit import Reading
from review.reading._rules import Rule
from review.reading.reader import read_text
from tests.review.files import TRUCK

# Some lines after the truck's, the digits of one number in them, and what that number is.
PLACED = {
    Rule.ROW_LABEL: ("Feed diameter   9.1 cm", "9.1", "feed diameter"),
    Rule.EARLIER_IN_ROW: ("Near field extent   68.4 m   224.4 ft", "224.4", "near field extent"),
    Rule.COLUMN: ("Case      Gain (dBi)    Power (W)\nNormal    49.3          451", "49.3", "gain"),
    Rule.WORDS_AFTER: ("9.1 cm   feed diameter", "9.1", "feed diameter"),
    Rule.GLOSS: ("D = 2.41 m (diameter)", "2.41", "diameter"),
    Rule.ABOVE_EQUATION: (
        "Surface density   S = 4P /\nAsurface\n    = 39.8 mW/cm2",
        "39.8",
        "surface",
    ),
    Rule.WRAPPED_BELOW: (
        "Region    S (mW/cm2)\nOther     7\n          39.8\nsurface",
        "39.8",
        "surface",
    ),
    Rule.CLAUSE: ("The density in the near field is at most 25.7 mW/cm2.", "25.7", "near field"),
    Rule.EARLIER_CLAUSE: (
        "The far field starts at 164 m, and the density there is 11.1 mW/cm2.",
        "11.1",
        "far field",
    ),
    Rule.WIDE_AND_HIGH: ("The panel is 0.62 m wide and 0.17 m high.", "0.17", "height"),
    Rule.CONTEXT: ("Near Field\n\nThe greatest level in it is 25.7 mW/cm2.", "25.7", "near field"),
    Rule.UNIT_ALONE: ("Spare   750 W", "750", "power"),
    Rule.LIMIT_VALUE: ("Public limit   1.0 mW/cm2", "1.0", "among limits"),
    Rule.MARGIN: ("Safety margin   2.6 mW/cm2", "2.6", "among limits"),
    Rule.OFF_AXIS_WORDS: ("Behind the dish   0.02 mW/cm2", "0.02", "among off-axis"),
    Rule.METER_WORDS: ("Measured at the door   0.03 mW/cm2", "0.03", "among meter"),
    Rule.SAME_VALUE: ("Worst case   39.8 mW/cm2", "39.8", "among repeats"),
    Rule.BESIDE_A_DISTANCE: ("Point A   500 m   1.19 mW/cm2", "1.19", "among figures at"),
    Rule.AT_A_PLACE: ("At the fence   0.04 mW/cm2", "0.04", "among figures at"),
    Rule.KEEP_WORDS: ("Safe distance in the far field   546 m", "546", "among distances to keep"),
    Rule.BESIDE_A_DENSITY: ("Zone B   300 m   3.31 mW/cm2", "300", "among figures at"),
    Rule.IN_THE_TRANSITION: ("Transition region length   95.8 m", "95.8", "among figures at"),
    Rule.OTHER_LENGTH: ("Cable run   12 m", "12", "among heights"),
    Rule.NONE: ("Hot spot   7.7 mW/cm2", "7.7", "not placed"),
}

# What in the truck's exhibit is replaced, by what, and the figure that is then a question.
SURFACE, NEAR = "Reflector surface density   39.79", "25.8 mW/cm2"
DOUBTED = {
    Doubt.LABEL: (SURFACE, "Reflector surface, both antennas   61.2", "surface"),
    Doubt.PRINTED_TWICE: (
        "Reflector to",
        "\nThe density at the reflector surface is 31.2 mW/cm2.\n\nReflector to",
        "surface",
    ),
    Doubt.SECOND_CASE: (
        "9.947 mW/cm2",
        "9.947 mW/cm2\n\nIn clear weather\n\n\n\n\nNear field   6.45 mW/cm2\nSurface   9.95 mW/cm2",
        "surface",
    ),
    Doubt.SCAN: (SURFACE, "Ref1ector at 3 d8 surface density   3979", "surface"),
    Doubt.OTHER_UNIT: ("39.79", "164.3", "surface"),
    Doubt.FAR_OFF: ("68.4", "0.31", "near_field_extent_m"),
    Doubt.OFF_AXIS: ("9.947", "0.2134", "ground"),
    Doubt.ELSEWHERE: (
        "Reflector to",
        "Transition region   18.3 mW/cm2\nReflector to",
        "transition",
    ),
    Doubt.EFFICIENCY: (NEAR, "21.88 mW/cm2", "near_field"),
    Doubt.MIXED: ("11.05 mW/cm2", "8.77 mW/cm2\nRadome loss   1 dB", "near_field"),
    Doubt.OUTLINE: (SURFACE, "Aperture area   2.0 m2\nSurface density   90.0", "surface"),
    Doubt.INPUTS: (
        "Reflector to",
        "Feed diameter   9.1 cm\nFeed   13838 mW/cm2\nReflector to",
        "feed",
    ),
    Doubt.POWER: ("450 W", "225 W\nEIRP   72.72 dBW\nGain ratio   83176", "surface"),
    Doubt.MOST_DISAGREE: (
        TRUCK[TRUCK.index("Near field density") :],
        "Gain ratio   83176\nEIRP   75.73 dBW\nNear field density   36.3 mW/cm2\n"
        "Far field density   7.13 mW/cm2\nReflector surface density   51.7 mW/cm2\n"
        "Reflector to ground   3.33 mW/cm2\n",
        "surface",
    ),
}


@pytest.mark.parametrize("rule", Rule)
def test_each_rule_places_its_example(rule):
    lines, digits, expected = PLACED[rule]
    reading = Reading(f"{TRUCK}\n{lines}\n")
    placed = {
        reading.statements[position].numbers[index].digits: placing
        for (position, index), placing in placings_in(reading).items()
    }
    what, by = placed[digits]
    assert (what[: len(expected)], by) == (expected, rule)


@pytest.mark.parametrize("doubt", Doubt)
def test_each_doubt_makes_a_question_of_its_example(doubt):
    old, new, figure = DOUBTED[doubt]
    [review] = review_of(read_text(TRUCK.replace(old, new)))
    assert [c.doubt for c in review.questions if c.printed.figure == figure] == [doubt]
    assert not any(comparison.is_error for comparison in review.comparisons)
