"""Where one antenna's part of an exhibit ends and the next one's begins."""

from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile

from review.exhibit import Certainty, Figure
from review.reading.mentions import Mention
from review.reading.topics import Topic
from vocabulary.labels import Quantity

# The inputs that tell one antenna from another, by what each states.
CORE: dict[Topic, str] = {
    Quantity.DIAMETER: "size",
    Quantity.WIDTH: "size",
    Quantity.FREQUENCY: "frequency",
    Quantity.WAVELENGTH: "frequency",
    Quantity.GAIN: "gain",
    Quantity.POWER: "power",
    Quantity.AMPLIFIER_POWER: "power",
    Quantity.FEED_POWER: "power",
    Quantity.EIRP: "power",
}
_TELLING = {*CORE, Quantity.FEED_DIAMETER, Quantity.SUBREFLECTOR_DIAMETER}
_ENOUGH = 3  # kinds of input, or figures, for a part to be an antenna of its own
_LOOK_AROUND = 20  # numbers
_SAME_WITHIN = 0.012

Section = list[Mention]


def sections_of(mentions: list[Mention]) -> list[Section]:
    """Cut wherever an input is stated anew, then rejoin the parts that cannot stand alone."""
    cuts = [0, *_cuts(mentions), len(mentions)]
    sections: list[Section] = []
    for start, end in pairwise(cuts):
        part = mentions[start:end]
        if sections and not _stands_alone(part, sections[-1]):
            sections[-1] += part
        else:
            sections.append(part)
    return sections


def _cuts(mentions: list[Mention]) -> Iterator[int]:
    stated: dict[Topic, Section] = {}
    start = 0
    last_density = -1
    for first, row in _rows(mentions):
        inputs = _inputs(row)
        anew = _restates(inputs, stated)
        if not anew and _kinds_that_differ(inputs, stated):
            window = _window(mentions, first, last_density)
            anew = _describes_another(window, stated, is_worked=last_density >= start)
        if anew and not (last_density < start and _continues_columns(row[0], stated)):
            cut = _start_of_inputs(mentions, first, start, last_density)
            if cut > start:
                yield cut
                start, stated = cut, _inputs(mentions[cut:first])
        _keep_the_surest(stated, inputs)
        densities = (at for at, mention in enumerate(row, first) if _is_density(mention))
        last_density = max(densities, default=last_density)


def _rows(mentions: Section) -> Iterator[tuple[int, Section]]:
    """The numbers of each statement, and the place of its first."""
    first = 0
    for _, same in groupby(mentions, key=lambda mention: mention.statement):
        row = list(same)
        yield first, row
        first += len(row)


def _keep_the_surest(stated: dict[Topic, Section], inputs: dict[Topic, Section]) -> None:
    for topic, new in inputs.items():
        if topic not in stated or new[0].certainty > stated[topic][0].certainty:
            stated[topic] = new


def _restates(inputs: dict[Topic, Section], stated: dict[Topic, Section]) -> bool:
    return any(_begins_anew(new, stated.get(topic, [])) for topic, new in inputs.items())


def _window(mentions: Section, at: int, last_density: int) -> Section:
    """The numbers around a place, between two power densities."""
    start = max(last_density + 1, at - _LOOK_AROUND)
    return list(takewhile(lambda m: not _is_density(m), mentions[start : at + _LOOK_AROUND]))


def _describes_another(window: Section, stated: dict[Topic, Section], is_worked: bool) -> bool:
    """A sentence may only mention another size or gain. With a second input, it begins an antenna.

    So does a whole new list of inputs after an antenna is worked out, if any of them differs.
    """
    differing = _kinds_that_differ(_inputs(window), stated)
    if differing & {"size", "gain"} and len(differing) > 1:
        return True
    return is_worked and bool(differing) and _kinds_in_rows(_inputs(window)) > _ENOUGH


def _kinds_that_differ(new: dict[Topic, Section], old: dict[Topic, Section]) -> set[str]:
    """Of size, frequency, gain and power, those for which the two have no value in common."""
    fresh, known = _by_kind(new), _by_kind(old)
    shared = fresh.keys() & known.keys()
    return {kind for kind in shared if all(_differ([one], known[kind]) for one in fresh[kind])}


def _by_kind(inputs: dict[Topic, Section]) -> dict[str, Section]:
    found: dict[str, Section] = {}
    for topic in inputs.keys() & CORE.keys() - {Quantity.WAVELENGTH, Quantity.EIRP}:
        found.setdefault(CORE[topic], []).extend(inputs[topic])
    return found


def _begins_anew(new: Section, old: Section) -> bool:
    if not old or _rank(new[0]) < _rank(old[0]):
        return False
    return _differ(new, old) or new[0].statement.subject != old[0].statement.subject


def _continues_columns(mention: Mention, stated: dict[Topic, Section]) -> bool:
    """Side by side, an input may have two rows: as stated for some, and as derived for others."""
    row = mention.statement
    wide = [old[0].statement for old in stated.values() if len(old) > 1]
    return any(
        len(other.cells) == len(row.cells) > 2
        and other.header.text.split() == row.header.text.split()
        for other in wide
    )


def _start_of_inputs(mentions: Section, at: int, start: int, last_density: int) -> int:
    """The first of the inputs that are stated again, with the words that introduce them."""
    after = max(last_density + 1, start)
    if last_density < start:
        return _after_the_last_gap(mentions, at, start)
    first = next(
        index for index in range(after, len(mentions)) if index >= at or _is_input(mentions[index])
    )
    while first > after and not mentions[first - 1].is_figure:
        first -= 1
    return first


def _after_the_last_gap(mentions: Section, at: int, start: int) -> int:
    """With no figures between two lists of inputs, a heading or a blank line parts them."""
    for index in range(at, start, -1):
        if mentions[index].statement.line - mentions[index - 1].statement.line > 1:
            return index
    return at


def _stands_alone(part: Section, previous: Section) -> bool:
    new, old = _inputs(part), _inputs(previous)
    if not _are_told_apart(new, old):
        return False
    if len(_figures(part) & _figures(previous)) >= _ENOUGH:
        return any(found[0].certainty >= Certainty.SENTENCE for found in old.values())
    if len(_kinds_that_differ(new, old)) > 1 and min(_kinds(part), _kinds(previous)) >= _ENOUGH:
        return True
    return min(_kinds_in_rows(new), _kinds_in_rows(old)) >= _ENOUGH


def _are_told_apart(new: dict[Topic, Section], old: dict[Topic, Section]) -> bool:
    if _kinds_that_differ(new, old):
        return True
    shared = new.keys() & old.keys()
    names = {found[topic][0].statement.subject for topic in shared for found in (new, old)}
    return len(names - {""}) > 1 or any(_differ(new[topic], old[topic]) for topic in shared)


def _kinds(section: Section) -> int:
    return len({CORE[mention.topic] for mention in section if mention.topic in CORE})


def _inputs(mentions: Section) -> dict[Topic, Section]:
    """For each telling input, the values in the first statement that is surest of it."""
    found: dict[Topic, Section] = {}
    for mention in filter(_is_input, mentions):
        known = found.get(mention.topic)
        if known is None or (_rank(mention) > _rank(known[0])):
            found[mention.topic] = [mention]
        elif mention.statement is known[0].statement:
            known.append(mention)
    return found


def _is_input(mention: Mention) -> bool:
    is_believable = mention.certainty > Certainty.GUESS or mention.topic is Quantity.DIAMETER
    return mention.topic in _TELLING and is_believable and not mention.by_column


def _is_density(mention: Mention) -> bool:
    is_density = isinstance(mention.topic, Figure) and not mention.topic.is_distance
    return is_density and mention.certainty > Certainty.GUESS


def _rank(mention: Mention) -> Certainty:
    return min(mention.certainty, Certainty.ROW)


def _differ(new: Section, old: Section) -> bool:
    return not all(
        any(abs(one.value - other.value) <= _tolerance(one) for other in old) for one in new
    )


def _tolerance(mention: Mention) -> float:
    return 0.05 if mention.topic is Quantity.GAIN else _SAME_WITHIN * abs(mention.value)


def _figures(section: Section) -> set[Topic]:
    return {m.topic for m in section if m.is_figure and m.certainty > Certainty.GUESS}


def _kinds_in_rows(inputs: dict[Topic, Section]) -> int:
    in_rows = (topic for topic, found in inputs.items() if _rank(found[0]) is Certainty.ROW)
    return len({CORE[topic] for topic in in_rows if topic in CORE})
