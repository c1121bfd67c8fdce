"""The figures that are surely what they were taken for."""

from collections.abc import Iterator

from review._disagreement import Disagreement
from review.bulletin import Figures
from review.comparison import Comparison
from review.exhibit import Station


def believed(
    appearances: list[Comparison], station: Station, ours: Figures, scanned: bool
) -> Iterator[Comparison]:
    """Each of the others is set aside as something known, or becomes a question."""
    right = [comparison.printed for comparison in appearances if comparison.agrees]
    for comparison in appearances:
        case = Disagreement(comparison, right, station, ours, scanned)
        if comparison.agrees or not (case.aside() or case.doubt()):
            yield comparison
