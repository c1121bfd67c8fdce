"""Writes docs/validation.md. Run it as: python -m tests.reference.page"""

from collections import Counter
from pathlib import Path

from tests import reference

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"

_OPENING = """\
# Validation

Radhaz is checked against {total} values: {filed} as printed in exhibits filed with the FCC,
{corrected} that correct a mistake in such an exhibit, and {worked} that a separate program worked
out from the [method](method.md). The worked values have no outside source, so they check the
code and not the method.

A filed value must agree to one unit of its last digit, and any other to 0.01%. A few cases allow
more, up to 0.6%, where a filing rounded along the way or a distance was found by search.

This page is generated from `tests/reference/` by `python -m tests.reference.page`, and a test
fails when it is out of date. Keys are those of the [result JSON](files.md#result-json).

## Where a filing is wrong

| Study | Station | Value | Radhaz | What the filing did |
|---|---|---|---|---|"""


def _ours(expected):
    return expected.ours if isinstance(expected.ours, str) else f"{expected.ours:.6g}"


def _difference(expected):
    if isinstance(expected.ours, str) or not float(expected.value):
        return "none" if _ours(expected) == expected.value else "differs"
    return f"{round(100 * (expected.ours / float(expected.value) - 1), 3) + 0.0:+.3f}%"


def _row(*cells):
    return f"| {' | '.join(cells)} |"


def page():
    everything = [entry for name in reference.NAMES for entry in reference.expectations(name)]
    lines = [_OPENING.format(total=len(everything), **Counter(e.origin for e in everything))]
    lines += [
        _row(reference.study(e.study)["title"], e.item, f"`{e.key}`", _ours(e), e.why)
        for e in everything
        if e.origin == "corrected"
    ]
    for name in reference.NAMES:
        lines += ["", f"## {reference.study(name)['title']}", ""]
        lines += [f"Source: {reference.case(name)['source']}.", ""]
        lines += [_row("Station or place", "Value", "Origin", "Expected", "Radhaz", "Difference")]
        lines += ["|---|---|---|--:|--:|--:|"]
        lines += [
            _row(e.item, f"`{e.key}`", e.origin, e.value, _ours(e), _difference(e))
            for e in reference.expectations(name)
        ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
