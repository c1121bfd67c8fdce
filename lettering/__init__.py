"""Text as its reader sees it, for typed cells, sheets and exhibits alike.

A file's adapter gives `Run`s, and `shown` joins them into a string in which what is raised or
lowered stays so, as Unicode. That is also how a person types it. `plain` then settles what each
raised digit means, and gives the text that numbers, units and labels are read from.
"""

from lettering._plain import marks_in, plain
from lettering._runs import Run, shown

__all__ = ["Run", "marks_in", "plain", "shown"]
