"""Studies from filed exhibits, with the values that they must give.

A `filed` value is as the exhibit printed it. A `corrected` one replaces a filing's mistake.
A `worked` one was computed from the method by a separate program.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.services.result_file import result_data

FOLDER = Path(__file__).parent
NAMES = sorted(path.stem for path in FOLDER.glob("*.json"))


def case(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def study(name):
    return case(name)["study"]


@cache
def results(name):
    return json.loads(json.dumps(result_data(evaluate(StudySpec.read(study(name))))))


@dataclass(frozen=True)
class Expectation:
    study: str
    item: str
    key: str
    value: str
    origin: str
    slack: float = 1e-4
    why: str = ""

    def __str__(self):
        return f"{self.study}-{self.item}-{self.key}"

    @property
    def ours(self):
        result = results(self.study)
        found = next(x for x in result["stations"] + result["places"] if x["name"] == self.item)
        for step in self.key.split("."):
            found = found[int(step) if step.isdigit() else step]
        return found

    @property
    def tolerance(self):
        """A filed value is also allowed one unit of its last digit."""
        last_digit = 10 ** -len(self.value.partition(".")[2]) if self.origin == "filed" else 0
        return max(last_digit, self.slack * abs(float(self.value)))


def expectations(name):
    return [Expectation(name, **entry) for entry in case(name)["expected"]]
