"""Positions for like antennas that stand in a row or a grid."""

import math
from typing import Annotated

from pydantic import Field

from intake import units
from intake.records import Record
from intake.values import Number
from studies.exposure.positions import MOST_POINTS, Point

_DECIMALS = 3


class AntennaGrid(Record):
    count: Annotated[int, Number(units.COUNT, 2, MOST_POINTS)] = Field(title="Antennas")
    in_a_row: Annotated[int | None, Number(units.COUNT, 1, MOST_POINTS)] = Field(
        None, title="In each row", description="All"
    )
    spacing: Annotated[float, Number(units.METRES, 0.1, 1000)] = Field(
        title="Spacing", description="Of centers"
    )
    bearing: Annotated[float, Number(units.DEGREES, 0, 360)] = Field(
        90.0, title="Row direction", description="90, east"
    )

    def positions(self, center: Point) -> list[Point]:
        """Row by row. Each row lies to the right of the one before, looking along it."""
        columns = min(self.in_a_row or self.count, self.count)
        rows = math.ceil(self.count / columns)
        sine, cosine = math.sin(math.radians(self.bearing)), math.cos(math.radians(self.bearing))
        found = []
        for index in range(self.count):
            row, column = divmod(index, columns)
            along_m = (column - (columns - 1) / 2) * self.spacing
            right_m = (row - (rows - 1) / 2) * self.spacing
            east_m = center[0] + along_m * sine + right_m * cosine
            north_m = center[1] + along_m * cosine - right_m * sine
            found.append((round(east_m, _DECIMALS), round(north_m, _DECIMALS)))
        return found
