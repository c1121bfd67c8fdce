"""The rules that place a number, each by its name. `radhaz review --explain` prints them."""

from intake.values import Choice


class Rule(Choice):
    # Where its label stands.
    ROW_LABEL = "row label", "the words before it in its row"
    EARLIER_IN_ROW = "earlier in row", "the label of an earlier number in its row"
    COLUMN = "column", "the heading of its column"
    WORDS_AFTER = "words after", "the words that follow it"
    GLOSS = "gloss", "the words in brackets that explain its symbol"
    ABOVE_EQUATION = "above equation", "the line above its equation"
    WRAPPED_BELOW = "wrapped below", "a label that wrapped onto the next line"
    CLAUSE = "clause", "its own clause"
    EARLIER_CLAUSE = "earlier clause", "an earlier clause of its sentence"
    WIDE_AND_HIGH = "wide and high", "“wide” and “high” in one sentence"
    CONTEXT = "context", "an earlier sentence, or its section's heading"
    UNIT_ALONE = "unit alone", "its unit, with no label"
    # What a power density or a distance is, if it is none of the bulletin's figures.
    LIMIT_VALUE = "limit value", "it has a limit's value"
    MARGIN = "margin", "its label calls it a margin or a share of a limit"
    OFF_AXIS_WORDS = "off-axis words", "the words around it put it off the axis"
    METER_WORDS = "meter words", "the words around it say that it was measured"
    SAME_VALUE = "same value", "it equals a figure or a size that is placed"
    BESIDE_A_DISTANCE = "beside a distance", "it is for a distance that is no region's boundary"
    AT_A_PLACE = "at a place", "the words around it name a place at the site"
    KEEP_WORDS = "keep words", "the words around it make it a distance to keep"
    BESIDE_A_DENSITY = "beside a density", "it is the distance for a power density beside it"
    IN_THE_TRANSITION = "in the transition", "it is a point or the length of the transition region"
    OTHER_LENGTH = "other length", "nothing around it speaks of the bulletin's regions"
    NONE = "no rule", "nothing explains it"


class Extra(Choice):
    """What an exhibit may state besides the quantities that it shares with sheets."""

    POWER_CONTROL = "power_control"  # in dB above the clear-sky power
