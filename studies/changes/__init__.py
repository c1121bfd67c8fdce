"""What an application changes in a license, station by station. Plain Python, like the physics."""

from studies.changes._station_changes import Change, StationChange, changes_of, licensed_result

__all__ = ["Change", "StationChange", "changes_of", "licensed_result"]
