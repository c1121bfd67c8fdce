"""Merging two catalog entries for one real antenna."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q, QuerySet

from antennas import catalog
from antennas.effects import Proposal
from antennas.incoming import Incoming
from antennas.matching import combined, compare_figures, is_another_size
from antennas.models import Antenna, catalog_key
from antennas.spec import ATTACHMENTS, AntennaSpec
from intake.changes import Difference
from intake.faults import Refusal


@dataclass(frozen=True)
class Merger:
    """The kept antenna as a merge would leave it."""

    kept: Antenna
    duplicate: Antenna
    spec: AntennaSpec

    @property
    def proposal(self) -> Proposal:
        data = catalog.columns_of(self.spec) | {"patterns": [c.data() for c in self.spec.patterns]}
        return {self.kept.pk: data, self.duplicate.pk: data}

    def changes_to(self, antenna: Antenna) -> list[Difference]:
        comparison = compare_figures(Incoming.of(self.spec, ()), antenna)
        return comparison.conflicts + comparison.details


def likely_duplicates(antenna: Antenna) -> QuerySet[Antenna]:
    """Those whose name differs only by a copy's number."""
    original = catalog_key(antenna.manufacturer, antenna.spec().printed_model)
    family = Q(key=original) | Q(key__startswith=f"{original} (")
    return Antenna.objects.filter(family, merged_into=None).exclude(pk=antenna.pk)


def merger_of(kept: Antenna, duplicate: Antenna) -> Merger:
    if kept == duplicate:
        raise Refusal("An antenna cannot be merged with itself. Pick another.")
    for antenna in (kept, duplicate):
        if antenna.merged_into:
            raise Refusal(f"{antenna} is already merged into {antenna.merged_into}.")
    ours, theirs = kept.spec(attachments=True), duplicate.spec(attachments=True)
    if ours.kind is not theirs.kind or is_another_size(ours, theirs):
        raise Refusal(
            f"{kept} and {duplicate} differ in kind or size, so they are not one antenna. "
            "To move a station from one to the other, change its antenna in the study."
        )
    try:
        return Merger(kept, duplicate, combined(ours, theirs))
    except Refusal as refusal:
        reason = refusal.faults[0].message
        raise Refusal(f"The two cannot be one antenna until one is corrected. {reason}") from None


@transaction.atomic
def merge_antennas(kept: Antenna, duplicate: Antenna) -> Antenna:
    """The duplicate's stations move to the kept antenna, and the duplicate is archived."""
    kept, duplicate = catalog.locked(kept), catalog.locked(duplicate)
    spec, before = merger_of(kept, duplicate).spec, kept.spec(attachments=True)
    changed = [name for name in ATTACHMENTS if getattr(spec, name) != getattr(before, name)]
    catalog.store(spec, kept, changed)
    for station in duplicate.stations.select_for_update():
        station.antenna = kept
        station.save()
    duplicate.duplicates.update(merged_into=kept)
    if kept.archived and not duplicate.archived:
        catalog.set_archived(kept, False)
    duplicate.archived, duplicate.merged_into = True, kept
    duplicate.save()
    return kept
