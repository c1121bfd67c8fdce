"""Every weight by which one reading of an input is preferred to another.

A set of inputs scores the weights of its values and of the numbers that agree with it, and the
best set is taken. The scale is that of a printed figure that agrees, which counts 2.
"""

from typing import Final


class Weight:
    # A number that agrees with the inputs.
    AGREES: Final = 2.0
    AGREES_AS_A_GUESS: Final = 1.6
    TO_THE_LAST_DIGIT: Final = 0.3  # more; it can tell a band's middle from its edge
    USUAL_EFFICIENCY: Final = 1.0  # as size, frequency and gain imply it
    IMPOSSIBLE_EFFICIENCY: Final = -3.0

    # A value, by its label. No number of figures outweighs a label that the vocabulary knows whole.
    PLAIN_ROW: Final = 20.0
    ROW: Final = 4.0
    SENTENCE: Final = 2.0
    GUESS: Final = -0.9  # a usual efficiency is enough to bear it out
    UNCONFIRMED: Final = -1.5  # only a figure is
    FIRST_TRIED: Final = -1.0  # the search starts from values above this
    TIE: Final = 0.05  # readings that are closer than this are asked about

    # A value that does not stand in the text as it is taken.
    OTHER_DECIMAL_MARK: Final = -3.5  # added
    DERIVED: Final = 0.6  # from an area or a ratio in a row
    TWO_SIDES: Final = 1.0  # at least, for "0.6 × 0.9 m"
    RECTANGLE: Final = -0.1

    # The frequency.
    ONLY_FREQUENCY: Final = 1.0  # at least, with a unit
    ONE_OF_THE_FREQUENCIES: Final = 0.7
    BAND_MIDDLE: Final = 0.4
    BAND_TOP: Final = 0.3
    BAND_BOTTOM: Final = 0.2
    FROM_THE_WAVELENGTH: Final = 0.1

    # The power. The feed's own outranks an amplifier's, and that one worked out from the EIRP.
    AT_THE_FEED: Final = 4.0  # added
    MOST_ELSEWHERE: Final = 3.0
    MOST_FROM_EIRP: Final = 1.0
    NOT_THE_AMPLIFIER: Final = 0.3  # added, as are the rest
    TIMES_ITS_CARRIERS: Final = 0.2
    TIMES_CARRIERS_UNASKED: Final = -0.5  # where its label does not say that it is for one
    LESS_THE_ONE_LOSS: Final = 0.4
    LESS_A_DOUBTFUL_LOSS: Final = -0.4
    CLEAR_SKY_PLUS_CONTROL: Final = 0.3
    PLUS_POWER_CONTROL: Final = -0.3
