"""Bringing antennas from a file into the catalog, without a silent overwrite or a duplicate."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from antennas import catalog
from antennas.bulk_adding import add_with_history
from antennas.incoming import Incoming
from antennas.matching import (
    Comparison,
    compare_figures,
    pooled,
    updated_attachments,
    updated_columns,
)
from antennas.models import Antenna, catalog_key
from antennas.reverting import Ledger
from antennas.spec import ATTACHMENTS, AntennaSpec
from intake.changes import Difference, Stale, fingerprint
from intake.faults import Fault, Refusal
from intake.records import MOST_FAULTS, Data
from intake.values import Choice

BATCH = 500

_ALIKE = Comparison()
_MOST_NAMED = 5
_CHANGED_SINCE = (
    "One of these antennas was changed in the catalog after this preview was made. "
    "Reload the page to compare them again."
)


class OnConflict(Choice):
    KEEP = "keep", "Use the catalog's antenna"
    COPY = "copy", "Add the file's under a new name"
    REPLACE = "replace", "Overwrite the catalog's antenna"


class Conflict(Refusal):
    """An antenna differs from the catalog's, and nobody has said which is right."""


@dataclass(frozen=True)
class Match:
    incoming: Incoming
    existing: Antenna | None
    differences: list[Difference]  # those that can change a result
    comparison: Comparison = _ALIKE
    is_numbered: bool = False  # its name belongs to another antenna

    @cached_property
    def key(self) -> str:
        return _key(self.incoming.spec)

    @property
    def status(self) -> str:
        return (
            "new" if self.existing is None else "conflicting" if self.differences else "unchanged"
        )

    def overwrites(self, choice: OnConflict | None) -> bool:
        return choice is OnConflict.REPLACE and bool(self.differences or self.comparison.details)

    def overwritten(self) -> Data:
        """The columns of the catalog's antenna, and those of its attachments that would change."""
        assert self.existing is not None
        data = updated_columns(self.incoming, self.existing.spec())
        if self.incoming.stated.intersection(ATTACHMENTS):
            data |= updated_attachments(self.incoming, self.existing.attachments())
        return data


# What to do with an antenna that differs from the catalog's. None stops the import, unless only
# its details differ.
Decide = Callable[[Match], OnConflict | None]


def compare(antennas: Sequence[Incoming]) -> list[Match]:
    """Each antenna beside the catalog's one of the same name. Repeats share one match."""
    unlike, positions = pooled(antennas)
    keys = [_key(incoming.spec) for incoming in unlike]
    known = Antenna.objects.in_bulk(keys, field_name="key")
    matches = [_match(one, known.get(key)) for one, key in zip(unlike, keys, strict=True)]
    # A file may give one name to different antennas. That which the catalog has keeps it.
    owners: dict[str, Match] = {}
    for match in sorted(matches, key=lambda match: bool(match.differences)):
        if not (match.differences and match.incoming.stand_in):
            owners.setdefault(match.key, match)
    copies = _Copies(set(keys))
    named = [m if owners.get(m.key) is m else copies.of(m.incoming) for m in matches]
    return [named[position] for position in positions]


def distinct(matches: Sequence[Match]) -> list[Match]:
    return list({match.key: match for match in matches}.values())


def catalog_version(matches: Sequence[Match]) -> str:
    """Two digests: of which of the catalog's antennas were compared, and of their figures."""
    rows = {match.existing.pk: match.existing for match in matches if match.existing}
    figures = [(rows[pk].data(), rows[pk].cuts_stamp) for pk in sorted(rows)]
    return f"{fingerprint(sorted(rows))}-{fingerprint(figures)}"


def check_version(matches: Sequence[Match], seen: str) -> None:
    """`seen` is the version that a preview showed, or empty if there was no preview."""
    if seen and seen != catalog_version(matches):
        raise Stale(_CHANGED_SINCE)


def bring_in(
    matches: Sequence[Match], decide: Decide, ledger: Ledger | None = None
) -> Iterator[list[Antenna]]:
    """Store the antennas, yielding their rows a batch at a time. Call it inside a transaction."""
    _refuse_undecided(matches, decide)
    ledger, copies = ledger or Ledger(), _Copies({match.key for match in matches})
    rows: dict[str, Antenna] = {}
    for start in range(0, len(matches), BATCH):
        batch = matches[start : start + BATCH]
        waiting = [match for match in distinct(batch) if match.key not in rows]
        rows |= _add_new(waiting, ledger)
        for match in waiting:
            if match.existing:
                rows[match.key] = _settle(match, match.existing, decide(match), copies, ledger)
        yield [rows[match.key] for match in batch]


class _Copies:
    """The numbered names that tell apart antennas of one make and model."""

    def __init__(self, taken: set[str]) -> None:
        self.taken = taken
        self.numbers: dict[str, Iterator[int]] = {}

    @cached_property
    def _stored(self) -> dict[str, list[Antenna]]:
        """The catalog's numbered antennas, by the key of their original."""
        families: dict[str, list[Antenna]] = {}
        for row in Antenna.objects.filter(key__endswith=")").order_by("pk"):
            families.setdefault(row.key.rpartition(" (")[0], []).append(row)
        return families

    def of(self, incoming: Incoming) -> Match:
        """An earlier copy that is this same antenna, or else the first name that is free."""
        model = incoming.spec.printed_model[:90].strip()
        original = catalog_key(incoming.spec.manufacturer, model)
        for row in self._stored.get(original, ()):
            if row.key not in self.taken:
                match = _match(_named(incoming, row.model), row)
                if not match.differences:
                    self.taken.add(row.key)
                    return replace(match, is_numbered=True)
        stored = {row.key for row in self._stored.get(original, ())}
        for number in self.numbers.setdefault(original, count(2)):
            if (key := f"{original} ({number})") not in self.taken and key not in stored:
                break
        self.taken.add(key)
        return Match(_named(incoming, f"{model} ({number})"), None, [], is_numbered=True)


def _key(spec: AntennaSpec) -> str:
    return catalog_key(spec.manufacturer, spec.model)


def _named(incoming: Incoming, model: str) -> Incoming:
    return replace(incoming, spec=incoming.spec.model_copy(update={"model": model}))


def _match(incoming: Incoming, existing: Antenna | None) -> Match:
    if existing is None:
        return Match(incoming, None, [])
    existing = existing.merged_into or existing
    comparison = compare_figures(incoming, existing)
    return Match(incoming, existing, comparison.conflicts, comparison)


def _refuse_undecided(matches: Sequence[Match], decide: Decide) -> None:
    if open_ := [match for match in distinct(matches) if match.differences and not decide(match)]:
        raise Conflict(map(_conflict, open_[:MOST_FAULTS]))


def _conflict(match: Match) -> Fault:
    shown = "; ".join(
        f"{d.label} is {d.before[:80]} there and {d.after[:80]} here" for d in match.differences
    )
    message = f"{match.incoming.spec.catalog_name} differs from the catalog's: {shown}."
    assert match.existing is not None
    if titles := [study.title for study in match.existing.studies()]:
        others = f" and {len(titles[_MOST_NAMED:]):,} more" if titles[_MOST_NAMED:] else ""
        message += f" It is used by {'; '.join(titles[:_MOST_NAMED])}{others}."
    return Fault(match.incoming.where, f"{message} Choose to keep, copy or replace it.")


def _add_new(matches: Sequence[Match], ledger: Ledger) -> dict[str, Antenna]:
    new = {match.key: match.incoming for match in matches if match.existing is None}
    return dict(zip(new, _add(list(new.values()), ledger), strict=True))


def _add(antennas: list[Incoming], ledger: Ledger) -> list[Antenna]:
    rows = [Antenna() for _ in antennas]
    for row, incoming in zip(rows, antennas, strict=True):
        row.fill(catalog.columns_of(incoming.spec))
    added = add_with_history(rows)
    for row, incoming in zip(added, antennas, strict=True):
        catalog.store_attachments(row, incoming.spec, incoming.stated)
    ledger.added += [row.pk for row in added]
    return added


def _settle(
    match: Match, existing: Antenna, choice: OnConflict | None, copies: _Copies, ledger: Ledger
) -> Antenna:
    if match.overwrites(choice):
        return _overwrite(match, existing, ledger)
    if match.differences and choice is OnConflict.COPY:
        copy = copies.of(match.incoming)
        return copy.existing or _add([copy.incoming], ledger)[0]
    return existing


def _overwrite(match: Match, compared: Antenna, ledger: Ledger) -> Antenna:
    antenna = catalog.locked(compared)
    if antenna.data() != compared.data():
        raise Stale(_CHANGED_SINCE)
    data = match.overwritten()
    attachments = [name for name in ATTACHMENTS if name in data]
    try:
        with ledger.recording(antenna, attachments):
            return catalog.store(AntennaSpec.read(data), antenna, attachments)
    except Refusal as refusal:
        raise Refusal(Fault(match.incoming.where, str(f)) for f in refusal.faults) from None
