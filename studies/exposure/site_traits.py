"""What the editor needs to know about each key of a site. It stands on the key's field."""

from dataclasses import dataclass
from enum import Enum, auto


class SiteGroup(Enum):
    """The part of the editor in which a key is shown."""

    MOUNTING = auto()
    ACCESS = auto()
    POSITION = auto()
    POINTING = auto()
    FAA = auto()


@dataclass(frozen=True)
class SiteTraits:
    group: SiteGroup
    copied: bool = True  # by "Apply a site"
    shared_by_set: bool = False  # stations that transmit together must agree on it
    shared_by_alternatives: bool = False  # so must the states of one transmitter
