"""Two properties that hold whatever the layout. RADHAZ_ALL_PROOFS=1 tries every case."""

import os
import random
from functools import cache
from itertools import permutations

import pytest

from review.files.opening import text_of
from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.exposure.study import StudySpec
from tests import reference
from tests.review import files, proofs

EVERY_CASE = bool(os.environ.get("RADHAZ_ALL_PROOFS"))
FACTORS = (0.01, 0.1, 0.25, 0.5, 0.6, 0.88, 1.12, 1.5, 2, 4, 10)

SOUND = [
    name
    for name, antennas in files.TRUTH.items()
    if not any(antenna["wrong"] or antenna["wrong_findings"] for antenna in antennas)
]
OWN = {"own hub": ("hub", "by_station"), "own network": ("vsat-network", "network")}


@cache
def sound(name):
    if name not in OWN:
        return files.text(name)
    study, layout = OWN[name]
    spec = StudySpec.read(reference.study(study) | {"layout": layout})
    return text_of(render(Document.EXHIBIT, spec))[0]


def sample(cases, count, seed):
    cases = list(cases)
    return cases if EVERY_CASE else random.Random(seed).sample(cases, min(count, len(cases)))


@pytest.mark.parametrize("name", [*SOUND, *OWN])
def test_a_spoiled_figure_is_never_cleared(name):
    text = sound(name)
    cases = [
        (printed.source, factor, spoiled)
        for printed in proofs.checked_figures(text)
        for factor in FACTORS
        if (spoiled := proofs.spoiled(text, printed, factor))
    ]
    assert cases
    for source, factor, spoiled in sample(cases, 4 if name in OWN else 8, name):
        assert proofs.verdict(spoiled) != "no_errors", (source, factor)


def test_most_sound_exhibits_are_cleared_before_they_are_spoiled():
    asked = {name for name in [*SOUND, *OWN] if proofs.verdict(sound(name)) != "no_errors"}
    assert asked == {"decibel-densities", "labels-then-values", "lost-point"}


def test_no_input_crosses_between_two_exhibits_and_neither_is_accused():
    own = [("own hub", SOUND[0]), (SOUND[1], "own network")]
    pairs = permutations([*SOUND, *OWN] if EVERY_CASE else SOUND, 2)
    for first, second in [*sample(pairs, 50, 20), *own]:
        assert list(proofs.faults_when_joined(sound(first), sound(second))) == [], (first, second)
