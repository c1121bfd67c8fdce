"""An antenna from a file, and which of its fields the file speaks about."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from antennas.spec import PHYSICAL, AntennaSpec
from intake.faults import Path


@dataclass(frozen=True)
class Incoming:
    spec: AntennaSpec
    stated: frozenset[str]  # dotted keys; only these can conflict with the catalog
    where: Path
    some_bands: bool = False  # has no effect: any file may list only some
    stand_in: bool = False  # its name was made up, so another antenna may have it

    @classmethod
    def of(cls, spec: AntennaSpec, where: Path, physical: Collection[str] = PHYSICAL) -> "Incoming":
        """An empty physical field says "there is none"; an empty descriptive one says nothing."""
        described = {name for name in spec.stated() if name not in PHYSICAL}
        keys = described - {"manufacturer", "model", "datasheet"}
        keys |= {f"datasheet.{name}" for name in spec.datasheet.stated()}
        return cls(spec, frozenset(keys | set(physical)), where)

    def as_stand_in(self) -> "Incoming":
        """It must borrow nothing from an antenna that only shares its made-up name."""
        return replace(self, stated=self.stated.union(PHYSICAL), some_bands=False, stand_in=True)

    def physical_only(self) -> "Incoming":
        """The same antenna, content with any catalog entry that gives the same levels."""
        return replace(self, stated=self.stated.intersection(PHYSICAL))
