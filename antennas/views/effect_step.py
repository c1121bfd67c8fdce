"""The step before a change to an antenna is saved: its effect on studies is shown first."""

from django.http import HttpRequest

from antennas.effects import Effects, Proposal, effects_of
from antennas.models import Antenna
from intake.changes import fingerprint


class EffectStep:
    """A page draws it inside its form, with antennas/effect_step.html."""

    def __init__(self, request: HttpRequest) -> None:
        # A script that posts without the field is not stopped.
        self.seen = request.POST.get("effect_seen")
        self.version = ""
        self.effects: Effects | None = None

    def show(self, proposal: Proposal) -> Effects:
        self.version, self.effects = _version_of(proposal), effects_of(proposal)
        return self.effects

    def was_seen(self, proposal: Proposal) -> bool:
        """Whether the page showed this very change, to the antennas as they now are."""
        return self.seen is None or self.seen == _version_of(proposal)

    def allows(self, proposal: Proposal) -> bool:
        """Whether its effect was seen, or there is none to see."""
        return self.was_seen(proposal) or not self.show(proposal).need_a_look


def _version_of(proposal: Proposal) -> str:
    stored = Antenna.objects.filter(pk__in=list(proposal)).order_by("pk")
    return fingerprint([(row.data(), row.cuts_stamp, proposal[row.pk]) for row in stored])
