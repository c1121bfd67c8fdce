"""The reasons for which a figure that disagrees is a question, and not an error."""

from intake.values import Choice


class Doubt(Choice):
    LABEL = "label", "Its label or unit leaves doubt about which figure it is."
    PRINTED_TWICE = "printed_twice", "The exhibit also prints this figure rightly."
    SECOND_CASE = "second_case", "It is one of a second set, which may be for another power."
    SCAN = "scan", "The text looks scanned, and a digit or the point may be misread."
    OTHER_UNIT = "other_unit", "It equals another figure, so its unit may be misread."
    FAR_OFF = "far_off", "It is so far off that it may be some other length."
    OFF_AXIS = "off_axis", "It is so low that it may be meant for a point off the axis."
    ELSEWHERE = "elsewhere", "It may be meant for another distance from the antenna."
    EFFICIENCY = "efficiency", "It may rest on an efficiency that was not found in the exhibit."
    MIXED = "mixed", "It agrees only with a duty cycle, radome loss or efficiency unlike the rest."
    OUTLINE = "outline", "The stated area is less than a circle's, so the aperture may not be one."
    INPUTS = "inputs", "Nothing else in the exhibit bears out an input that it rests on."
    POWER = "power", "No power density fits the power that was read, which may be the wrong one."
    MOST_DISAGREE = "most_disagree", "Most figures disagree, so an input may have been misread."

    @property
    def is_about_the_number(self) -> bool:
        """Whether the number may be misread itself, so that a finding on it may be too."""
        return self in (Doubt.LABEL, Doubt.SCAN, Doubt.OTHER_UNIT, Doubt.FAR_OFF)
