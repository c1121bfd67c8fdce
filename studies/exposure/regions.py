"""The regions around an antenna, in the order that tables list them."""

from intake.values import Choice


class Region(Choice):
    NEAR_FIELD = "near_field", "Near field"
    TRANSITION = "transition", "Transition region"
    FAR_FIELD = "far_field", "Far field"
    FEED = "feed", "Feed"
    SUBREFLECTOR = "subreflector", "Subreflector"
    SURFACE = "surface", "Antenna surface"
    RADOME = "radome", "Radome surface"
    GROUND = "ground", "Between antenna and ground"
    NEAREST_APPROACH = "nearest_approach", "Nearest approach"
