"""What an import did to the catalog, kept so that it can be undone."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from antennas import catalog
from antennas.models import Antenna
from antennas.spec import ATTACHMENTS, PHYSICAL, AntennaSpec
from intake.faults import Refusal
from intake.records import Data


@dataclass
class Ledger:
    """Each entry of `changes` has an antenna's id, and its values before and after."""

    added: list[int] = field(default_factory=list)
    changes: list[Data] = field(default_factory=list)

    @contextmanager
    def recording(self, antenna: Antenna, attachments: Collection[str]) -> Iterator[None]:
        before = _values(antenna, attachments)
        yield
        after = _values(antenna, attachments)
        names = {name for name in before if before[name] != after[name]}
        if names.intersection(PHYSICAL):  # a size must not come back under a later gain
            names.update(PHYSICAL)
        was, now = ({name: values[name] for name in sorted(names)} for values in (before, after))
        if names:
            self.changes.append({"model": "antenna", "id": antenna.pk, "before": was, "after": now})


def put_back(antenna_id: int, expected: Data, values: Data) -> None:
    """Give the antenna these values, if it still has the expected ones. Needs a transaction."""
    antenna = Antenna.objects.select_for_update().filter(pk=antenna_id).first()
    if antenna is None:
        raise Refusal("One of its antennas has been deleted from the catalog.")
    attachments = [name for name in ATTACHMENTS if name in values]
    now = _values(antenna, attachments)
    if any(now[name] != value for name, value in expected.items()):
        raise Refusal(f"{antenna} has been changed since. Edit it in the catalog.")
    catalog.store(AntennaSpec.read(now | values), antenna, attachments)


def _values(antenna: Antenna, attachments: Collection[str]) -> Data:
    attached = antenna.attachments() if attachments else {}
    return catalog.columns_of(antenna.spec()) | {name: attached[name] for name in attachments}
