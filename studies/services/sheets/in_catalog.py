"""Finding the catalog's antenna from its make and model in one text."""

import re
from functools import lru_cache

from antennas.models import Antenna, catalog_key
from antennas.spec import AntennaSpec
from studies.services.sheets._named_antennas import Known

__all__ = ["antennas_by_name"]

_BETWEEN = re.compile(r"[\s,/:-]+(?:model\s+)?", re.IGNORECASE)
_MOST_WORDS_IN_A_MAKE = 6


def antennas_by_name() -> Known:
    """A look-up for one reading of a sheet, which asks the database once for each name."""
    return lru_cache(maxsize=None)(_named)


def _named(text: str) -> AntennaSpec | None:
    name = " ".join(text[:300].split())
    gaps = list(_BETWEEN.finditer(name))[:_MOST_WORDS_IN_A_MAKE]
    keys = [catalog_key(name[: gap.start()], name[gap.end() :]) for gap in gaps]
    found = list(Antenna.objects.filter(key__in=keys)[:2])
    return (found[0].merged_into or found[0]).spec() if len(found) == 1 else None
