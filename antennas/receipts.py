"""The record of an import that made no single study, and undoing what it did to the catalog."""

import datetime
import json
from dataclasses import asdict

from django.db import transaction
from django.utils import timezone

from antennas.effects import Proposal
from antennas.models import Antenna, Receipt
from antennas.reverting import Ledger, put_back
from intake.changes import Stale

_KEPT_FOR = datetime.timedelta(days=30)


def keep_receipt(summary: str, ledger: Ledger) -> Receipt:
    Receipt.objects.filter(made_at__lt=timezone.now() - _KEPT_FOR).delete()
    return Receipt.objects.create(summary=summary, ledger=json.dumps(asdict(ledger)))


def ledger_of(receipt: Receipt) -> Ledger:
    return Ledger(**json.loads(receipt.ledger))


def proposed_undo(receipt: Receipt) -> Proposal:
    return {change["id"]: change["before"] for change in ledger_of(receipt).changes}


@transaction.atomic
def undo_import(receipt_id: int) -> int:
    """Returns how many added antennas stay, because they have been used or changed since."""
    receipt = Receipt.objects.select_for_update().get(pk=receipt_id)
    if receipt.undone:
        raise Stale("This import is already undone.")
    ledger = ledger_of(receipt)
    for change in reversed(ledger.changes):
        put_back(change["id"], change["after"], change["before"])
    receipt.undone = True
    receipt.save()
    added = Antenna.objects.filter(pk__in=ledger.added)
    edited = Antenna.history.filter(history_date__gt=receipt.made_at).values("id")
    untouched = added.filter(stations=None, cuts=None, pictures=None, duplicates=None)
    untouched.exclude(pk__in=edited).delete()
    return added.count()
