"""A fault as a page says it: with the names and labels that the user sees, instead of keys."""

import re

from intake.faults import Fault
from intake.fields import trail
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec

# A message may add keys in parentheses, for those who write study files.
_KEYS = re.compile(r" \([a-z]+_[a-z_]+(?: and [a-z]+_[a-z_]+)+\)")


def without_keys(fault: Fault) -> Fault:
    return Fault(fault.path, _KEYS.sub("", fault.message))


def in_words(fault: Fault, study: StudySpec | None = None) -> str:
    """`stations[0].gain_dbi` becomes "Hub, Own gain". `study` is what the path leads into."""
    fault = without_keys(fault)
    match fault.path:
        case ():
            return fault.message
        case ("stations", int(index), *inner) if study and index < len(study.stations):
            name = study.stations[index].name
        case (str(key), *_) if key in StudySpec.model_fields:
            return f"{trail(StudySpec, fault.key)}: {fault.message}"
        case (first, *inner):
            name = str(first)
    field = trail(StationSpec, ".".join(map(str, inner))) if inner else ""
    return f"{', '.join(filter(None, (name, field)))}: {fault.message}"
