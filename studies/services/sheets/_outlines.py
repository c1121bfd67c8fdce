"""The shape of an array whose width and height are all that a sheet gives."""

from antennas.aperture import Shape
from antennas.sheet_rows import antenna_fields
from antennas.spec import Kind
from intake.sheets.grid import Row
from intake.sheets.table import Table


def with_shapes_asked(table: Table) -> Table:
    """An oval has 79% of the rectangle's area, so a guess would move every power density."""
    if not {"antenna.kind", "antenna.design"} & set(table.used):
        return table
    rows = [row.number for row in table.rows if _lacks_a_shape(table, row)]
    if not rows:
        return table
    place = ", ".join(map(table.place, rows[:8])) + (" and others" if rows[8:] else "")
    options = {Shape.RECTANGULAR.value: "Rectangular", Shape.ELLIPTICAL.value: "Round or oval"}
    doubt = "This array has a width and a height. What is its shape?"
    in_file = 'add a column "Shape" that says rectangular or elliptical'
    table, answer = table.ask("shape", place, doubt, options, in_file)
    return table.adding("antenna.shape", dict.fromkeys(rows, answer or Shape.RECTANGULAR.value))


def _lacks_a_shape(table: Table, row: Row) -> bool:
    antenna = antenna_fields(table.known(row))
    is_array = antenna.get("kind", getattr(antenna.get("design"), "kind", None)) is Kind.ARRAY
    return is_array and {"width_m", "height_m"} <= set(antenna) and "shape" not in antenna
