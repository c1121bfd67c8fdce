"""The page that ends an import into the catalog, and undoes it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from antennas.models import Antenna, Receipt
from antennas.receipts import ledger_of, proposed_undo, undo_import
from antennas.views.effect_step import EffectStep
from intake.faults import Refusal

_MOST_NAMED = 50


def show_receipt(request: HttpRequest, receipt_id: int) -> HttpResponse:
    receipt, step = get_object_or_404(Receipt, pk=receipt_id), EffectStep(request)
    if request.method == "POST" and (receipt.undone or step.allows(proposed_undo(receipt))):
        try:
            messages.success(request, _undone_in_words(undo_import(receipt.pk)))
        except Refusal as refusal:
            messages.error(request, f"Nothing was undone. {refusal}")
        return redirect(receipt)
    ledger = ledger_of(receipt)
    ids = {"Overwritten": [change["id"] for change in ledger.changes], "Added": ledger.added}
    groups = [
        (label, Antenna.objects.filter(pk__in=found[:_MOST_NAMED]), len(found[_MOST_NAMED:]))
        for label, found in ids.items()
        if found
    ]
    context = {"receipt": receipt, "groups": groups, "step": step}
    return render(request, "antennas/receipt.html", context)


def _undone_in_words(staying: int) -> str:
    if not staying:
        return "The import is undone."
    return f"The import is undone, but for the added antennas in use or edited since: {staying:,}."
