"""A station as a study takes it: with no less power than the exhibit's own figures imply."""

from dataclasses import replace
from math import isclose

from drawing.rounding import plain
from review._confirming import Confirmation
from review._power import agreeing_formulas, density_shares, is_worked_without, rival_powers
from review.bulletin import RELATIVE_TOLERANCE, terms_of
from review.exhibit import Input, Station
from studies.exposure.equations import W_M2_PER_MW_CM2
from vocabulary.labels import Quantity

_LOWER_THE_POWER = (Input.DUTY_CYCLE, Input.RADOME_LOSS)


def at_full_power(station: Station) -> tuple[Station, tuple[str, ...]]:
    """With a note for each input that the study does not take as it was read.

    A value that the reviewer typed is always taken.
    """
    inputs, notes = dict(station.inputs), []
    for key in (key for key in _LOWER_THE_POWER if key in inputs and not inputs[key].is_typed):
        if is_worked_without(key, station):
            del inputs[key]
            notes.append(
                f"The study leaves out the {key.label.lower()}, as the exhibit's figures do."
            )
    power = inputs.get(Input.FEED_POWER)
    if power and not power.is_typed and (factor := _factor(station)) > 1 + RELATIVE_TOLERANCE:
        implied = float(f"{power.value * factor:.4g}")
        inputs[Input.FEED_POWER] = replace(power, value=implied)
        notes.append(
            f"The study takes {plain(implied)} W at the feed of {station.name}, not "
            f"{plain(power.value, 4)} W, since the exhibit's own figures imply that much."
        )
    return replace(station, inputs=inputs), tuple(notes)


def _factor(station: Station) -> float:
    """How many times the power that was read the figures need."""
    factors = [rival.factor for rival in rival_powers(station)]
    if not agreeing_formulas(station):
        shares = (share for _, share in density_shares(station))
        factors.append(min(shares, default=_of_the_eirp(station)))
    if not all(map(_is_no_slip_of_units, factors)) and _is_borne_out(station):
        factors = list(filter(_is_no_slip_of_units, factors))
    return max(factors, default=1)


def _is_borne_out(station: Station) -> bool:
    return Input.FEED_POWER in Confirmation(station).borne_out_by


def _is_no_slip_of_units(factor: float) -> bool:
    return not isclose(factor, W_M2_PER_MW_CM2, rel_tol=RELATIVE_TOLERANCE)


def _of_the_eirp(station: Station) -> float:
    ours = terms_of(station.values).workings().get(Quantity.EIRP)
    stated = [w.value - w.step / 2 for w in station.witnesses if w.quantity is Quantity.EIRP]
    return max(stated) / ours if ours and stated else 1
