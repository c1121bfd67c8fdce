"""The files of field solvers. They hold fields and components, so none is read as gain."""

import re

from intake.faults import Refusal

_NUMBER = r"[-+]?[\d.]{1,30}(?:e[-+]?\d{1,3})?"
_STEPS = rf"{_NUMBER} +{_NUMBER} +\d+"  # two angles, and a count of points
_SIGNATURES = {
    "CST": r"CST Farfield Source|Theta ?\[deg\.\].{0,80}Abs\(",
    "GRASP": rf"^ *Field data in (cuts|grid)|\A.{{0,200}}\n *{_STEPS} +{_NUMBER}( +-?\d){{3}} *$",
    "Feko": r"^## ?File Type: ?Far ?field|Re\(Etheta\)",
    "NEC": r"NUMERICAL ELECTROMAGNETICS CODE|- RADIATION PATTERNS -",
    "HFSS": rf"\A *{_STEPS} *\n *{_STEPS} *\n *Frequenc",
}


def refuse_solver_file(head: str) -> None:
    lines = head.replace("\r\n", "\n").replace("\t", " ")
    for solver, signature in _SIGNATURES.items():
        if re.search(signature, lines, re.IGNORECASE | re.MULTILINE):
            raise Refusal(
                f"This is a solver's own file, from {solver}. Export the realized gain of each cut "
                "instead, as CSV: a column of angles from the beam's axis, and one of gains in dBi."
            )
