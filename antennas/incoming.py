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

    @classmethod
    def of(cls, spec: AntennaSpec, where: Path, physical: Collection[str] = PHYSICAL) -> "Incoming":
        """An empty physical field says "there is none"; an empty descriptive one says nothing."""
        described = {name for name in spec.stated() if name not in PHYSICAL}
        keys = described - {"manufacturer", "model", "datasheet"}
        keys |= {f"datasheet.{name}" for name in spec.datasheet.stated()}
        return cls(spec, frozenset(keys | set(physical)), where)

    def physical_only(self) -> "Incoming":
        """The same antenna, content with any catalog entry that gives the same levels."""
        return replace(self, stated=self.stated.intersection(PHYSICAL))
