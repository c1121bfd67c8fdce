"""The fleet's pages. The list and the page that issues a revision are among those of `studies`."""

from fleet.views._licensed_figures import modification_or_ask

__all__ = ["modification_or_ask"]
