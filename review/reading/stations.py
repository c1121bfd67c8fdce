"""One antenna's numbers as a station: its names, its printed figures and the clues to errors."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from review._confirming import FROM_THE_EIRP
from review.exhibit import (
    Aside,
    Certainty,
    Clues,
    Figure,
    Input,
    Printed,
    Stated,
    Station,
    Verdict,
    Witness,
)
from review.reading._rules import Rule
from review.reading.candidates import ByTopic, by_topic
from review.reading.groups import Group
from review.reading.mentions import Mention
from review.reading.names import description_of, kind_named
from review.reading.power import line_losses
from review.reading.regions import is_plain
from review.reading.statements import Statement
from review.reading.tiers import tiers_in
from review.reading.units import Dimension, units_in
from review.reading.verdicts import verdicts_on
from studies.exposure.limits import Tier
from vocabulary.labels import Quantity

# What may bear out an input, and the words in the note of an input that was worked out from it.
_WITNESSES = {
    Quantity.AREA: (Input.DIAMETER, "from the area"),
    Quantity.FEED_AREA: (Input.FEED_DIAMETER, "from the area"),
    Quantity.SUBREFLECTOR_AREA: (Input.SUBREFLECTOR_DIAMETER, "from the area"),
    Quantity.WAVELENGTH: (Input.FREQUENCY, "the wavelength"),
    Quantity.GAIN_RATIO: (Input.GAIN, "as a ratio"),
    Quantity.EIRP: (Input.FEED_POWER, FROM_THE_EIRP),
}
_MOST_CLUES = 6


@dataclass
class Document:
    statements: list[Statement]
    has_one_antenna: bool

    @cached_property
    def only_tier(self) -> Tier | None:
        tiers = tiers_in("\n".join(statement.text for statement in self.statements))
        return tiers.pop() if len(tiers) == 1 else None

    @cached_property
    def names_an_efficiency(self) -> bool:
        return any("ffici" in s.text and (s.numbers or not s.is_sentence) for s in self.statements)

    def station(self, group: Group, inputs: dict[Input, Stated]) -> Station:
        found = by_topic(group.mentions)
        described = description_of(group, self.statements, self.has_one_antenna)
        has_parts = bool({Input.FEED_DIAMETER, Input.SUBREFLECTOR_DIAMETER} & inputs.keys())
        has_size = bool({Input.DIAMETER, Input.WIDTH} & inputs.keys())
        return Station(
            name=described.name,
            inputs=inputs,
            printed=tuple(self._printed(found)),
            clues=_clues(found, self.names_an_efficiency),
            manufacturer=described.manufacturer,
            model=described.model,
            kind=kind_named("" if has_parts else described.text, has_size),
            witnesses=tuple(_witnesses(found, inputs)),
        )

    def _printed(self, found: ByTopic) -> Iterator[Printed]:
        for figure in Figure:
            for mention in (m for m in found[figure] if m.may_be is not Aside.METER):
                number = mention.number
                other = number.other_value and number.unit.standard(number.other_value)
                verdicts = () if figure.is_distance else self._verdicts_on(mention)
                yield Printed(
                    figure=figure,
                    value=mention.value,
                    step=mention.step,
                    source=mention.source,
                    certainty=mention.certainty,
                    other_values=(other,) if other else (),
                    distances_m=_distances_beside(mention),
                    verdicts=verdicts,
                    spot=mention.spot,
                    is_qualified=_is_qualified(mention),
                    may_be=mention.may_be,
                )

    def _verdicts_on(self, mention: Mention) -> tuple[Verdict, ...]:
        return verdicts_on(mention, self.statements, self.only_tier)


def _is_qualified(mention: Mention) -> bool:
    is_a_length = mention.number.unit.dimension is Dimension.LENGTH
    if is_a_length and mention.rule is Rule.ABOVE_EQUATION and "density" in mention.label:
        return True
    if mention.certainty is Certainty.PLAIN_ROW:
        return False
    return mention.rule is Rule.CONTEXT or not is_plain(mention.label)


def _witnesses(found: ByTopic, inputs: dict[Input, Stated]) -> Iterator[Witness]:
    for quantity, (key, words) in _WITNESSES.items():
        if key not in inputs or words not in inputs[key].note:
            stated = dict.fromkeys((mention.value, mention.step) for mention in found[quantity])
            yield from (Witness(quantity, *number) for number in list(stated)[:_MOST_CLUES])
    for fraction in (Quantity.EFFICIENCY, Quantity.DUTY_CYCLE):
        for mention in found[fraction][:_MOST_CLUES]:
            scale = 100 if mention.value > 1 else 1
            yield Witness(fraction, mention.value / scale, mention.step / scale)


def _distances_beside(mention: Mention) -> tuple[float, ...]:
    row = mention.statement
    lengths = (
        unit.standard(value)
        for number in row.numbers[:_MOST_CLUES]
        for unit in (number.unit, *units_in(row.heading_over(number)))
        if unit.dimension is Dimension.LENGTH
        for value in filter(None, (number.range_from, number.value))
    )
    first = row.numbers[0]
    leads_the_row = first.start == row.cells[0].start and first is not row.numbers[mention.index]
    return (*filter(None, lengths), *[first.value] * leads_the_row)


def _clues(found: ByTopic, names_an_efficiency: bool) -> Clues:
    def values(*topics: Quantity) -> tuple[float, ...]:
        distinct = dict.fromkeys(m.value for topic in topics for m in found[topic] if m.value)
        return tuple(distinct)[:_MOST_CLUES]

    return Clues(
        wavelengths_m=values(Quantity.WAVELENGTH),
        gain_ratios=values(Quantity.GAIN_RATIO),
        areas_m2=values(Quantity.AREA),
        powers_w=values(Quantity.FEED_POWER, Quantity.POWER, Quantity.AMPLIFIER_POWER),
        losses_db=tuple(abs(mention.value) for mention in line_losses(found)),
        diameters_m=values(Quantity.DIAMETER),
        names_an_efficiency=names_an_efficiency,
    )
