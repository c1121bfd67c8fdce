"""The power at the feed: as stated, or from an amplifier and its loss, or from the EIRP."""

import re
from collections.abc import Iterator
from dataclasses import replace

from drawing.rounding import plain
from review._confirming import FROM_THE_EIRP
from review.exhibit import Certainty, Input, Values
from review.reading._rules import Extra
from review.reading._weights import Weight
from review.reading.candidates import UNCONFIRMED, WEIGHTS, ByTopic, Candidate, readings, shortlist
from review.reading.mentions import Mention
from review.reading.units import NO_UNIT
from studies.exposure.equations import ratio
from vocabulary.labels import Quantity
from vocabulary.words import words

_CLEAR_SKY = re.compile(r"clear[- ]?(?:sky|air)|nominal", re.I)
_MOST_LOSS_DB = 20
_MOST_LOSSES = 4
_MOST_MENTIONS = 12


def power_candidates(found: ByTopic, scanned: bool) -> list[Candidate]:
    options = [*_at_the_feed(found, scanned), *_ahead_of_the_feed(found, scanned)]
    raised = [_with_control(power, m) for m in found[Extra.POWER_CONTROL][:2] for power in options]
    return shortlist(Input.FEED_POWER, [*options, *raised])


def _at_the_feed(found: ByTopic, scanned: bool) -> Iterator[Candidate]:
    for mention in _distinct(found[Quantity.FEED_POWER]):
        for stated in readings(mention, mention.value, Input.FEED_POWER, scanned):
            power = replace(stated, weight=stated.weight + Weight.AT_THE_FEED * (stated.weight > 0))
            yield from _for_all_carriers(power, mention, found[Quantity.CARRIERS])


def _ahead_of_the_feed(found: ByTopic, scanned: bool) -> Iterator[Candidate]:
    losses = line_losses(found)
    for mention in _distinct(found[Quantity.POWER] + found[Quantity.AMPLIFIER_POWER]):
        more = Weight.NOT_THE_AMPLIFIER * (mention.topic is Quantity.POWER)
        for stated in readings(mention, mention.value, Input.FEED_POWER, scanned):
            power = replace(stated, weight=min(stated.weight, Weight.MOST_ELSEWHERE) + more)
            for total in _for_all_carriers(power, mention, found[Quantity.CARRIERS]):
                yield from _less_losses(total, losses)


def _with_control(power: Candidate, control: Mention) -> Candidate:
    """Uplink power control adds to a clear-sky power. The figures show whether it is in already."""
    range_db = min(abs(control.value), _MOST_LOSS_DB)
    is_clear_sky = _CLEAR_SKY.search(power.source)
    more = Weight.CLEAR_SKY_PLUS_CONTROL if is_clear_sky else Weight.PLUS_POWER_CONTROL
    return replace(
        power,
        value=power.value * ratio(range_db),
        weight=power.weight + more,
        source=" … ".join(dict.fromkeys([power.source, control.source])),
        note=f"{_so_far(power)}, plus {plain(range_db)} dB of uplink power control.",
    )


def _so_far(power: Candidate) -> str:
    return power.note.rstrip(".") or f"{plain(power.value)} W"


def from_eirp(found: ByTopic, values: Values) -> list[Candidate]:
    if Input.GAIN not in values:
        return []
    net_gain = ratio(values[Input.GAIN] - values.get(Input.RADOME_LOSS, 0))
    options = [
        Candidate(
            mention.value / net_gain,
            min(WEIGHTS[mention.certainty], Weight.MOST_FROM_EIRP),
            mention.source,
            FROM_THE_EIRP,
            rests_on=Quantity.EIRP,
            spot=mention.spot,
        )
        for mention in _distinct(found[Quantity.EIRP])
        if mention.number.unit is not NO_UNIT
    ]
    return shortlist(Input.FEED_POWER, options)


def line_losses(found: ByTopic) -> list[Mention]:
    surest = sorted(found[Quantity.LINE_LOSS], key=lambda mention: -mention.certainty)
    by_label: dict[tuple[float, tuple[str, ...]], Mention] = {}
    for mention in (m for m in surest if 0 < abs(m.value) < _MOST_LOSS_DB):
        # Two losses may be equal. A sentence only repeats one that a row states.
        is_a_row = mention.certainty >= Certainty.ROW
        if is_a_row or all(mention.value != value for value, _ in by_label):
            by_label[mention.value, words(mention.label)] = mention
    return list(by_label.values())[:_MOST_LOSSES]


def _distinct(mentions: list[Mention]) -> list[Mention]:
    """Watts come before the decibels that restate them, which are rounded further."""
    kept: list[Mention] = []
    for mention in sorted(mentions, key=lambda m: (-m.certainty, _is_in_decibels(m))):
        within = min(mention.step, 0.03 * abs(mention.value)) if _is_in_decibels(mention) else 0
        if all(abs(mention.value - other.value) > within for other in kept):
            kept.append(mention)
        if len(kept) == _MOST_MENTIONS:
            break
    return kept


def _is_in_decibels(mention: Mention) -> bool:
    return mention.number.unit.name.startswith("dB")


def is_a_share(power: Mention) -> bool:
    """Whether a power is that of one carrier or one polarization."""
    label = set(words(power.label))
    is_for_each = bool(label & {"per", "each"}) and _counted(power) == "polarization"
    return ("carrier" in label or is_for_each) and not label & {"total", "all"}


def _counted(mention: Mention) -> str:
    label = mention.label.lower()
    return "polarization" if "polariz" in label and "carrier" not in label else "carrier"


def _for_all_carriers(
    power: Candidate, mention: Mention, counts: list[Mention]
) -> Iterator[Candidate]:
    is_for_one, counted = is_a_share(mention), _counted(mention)
    counts = [count for count in counts if _counted(count) == counted]
    carriers = next((count for count in counts if count.value in range(2, 1000)), None)
    if carriers is None:
        note = f"{plain(power.value)} W for one {counted}, as no count of them was found."
        yield replace(power, note=power.note or note) if is_for_one and not counts else power
        return
    yield _times(power, carriers, is_for_one)
    yield replace(power, weight=UNCONFIRMED) if is_for_one else power


def _times(power: Candidate, carriers: Mention, is_for_one: bool) -> Candidate:
    more = Weight.TIMES_ITS_CARRIERS if is_for_one else Weight.TIMES_CARRIERS_UNASKED
    return replace(
        power,
        value=power.value * carriers.value,
        weight=power.weight + more,
        source=f"{power.source} … {carriers.source}",
        note=f"{plain(carriers.value)} {_counted(carriers)}s of {plain(power.value)} W.",
    )


def _less_losses(power: Candidate, losses: list[Mention]) -> Iterator[Candidate]:
    """A single stated loss is taken off, unless the figures show that it already has been."""
    yield power
    is_sure = len(losses) == 1 and losses[0].certainty > Certainty.GUESS
    more = Weight.LESS_THE_ONE_LOSS if is_sure else Weight.LESS_A_DOUBTFUL_LOSS
    for taken in [*([loss] for loss in losses), *[losses] * (len(losses) > 1)]:
        loss_db = sum(abs(loss.value) for loss in taken)
        yield replace(
            power,
            value=power.value * ratio(-loss_db),
            weight=power.weight + more,
            source=" … ".join(dict.fromkeys([power.source, *(loss.source for loss in taken)])),
            note=f"{_so_far(power)}, less {plain(loss_db)} dB of loss.",
        )
