"""Timing two things fairly, and reporting their ratio."""

import statistics
import time
from dataclasses import dataclass

_UNITS = {"ms": "{:,.1f} ms", "s": "{:,.2f} s", "MB": "{:,.0f} MB", "queries": "{} queries"}


@dataclass(frozen=True)
class Row:
    work: str
    value: float
    baseline: float
    unit: str
    most: float | None = None

    def __str__(self):
        scale = 1000 if self.unit == "ms" else 1
        both = " / ".join(_UNITS[self.unit].format(v * scale) for v in (self.value, self.baseline))
        ratio = self.value / self.baseline
        verdict = "" if self.most is None else "met" if ratio <= self.most else "**missed**"
        shown = f"{ratio:.2f}" if ratio >= 0.1 else f"{ratio:.3f}"
        return f"| {self.work} | {both} | {shown} | {self.most or 'none'} | {verdict} |"


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def medians(rounds, *timers):
    """Each timer's median. They take turns, so that a slow spell of the machine hits all alike."""
    samples = [[timer() for timer in timers] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]
