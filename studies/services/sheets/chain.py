"""A station's power from its amplifier to its EIRP, in one line that shows a misread."""

from drawing.rounding import plain
from studies.exposure.source import source_of
from studies.exposure.station import StationSpec, Wavelength

__all__ = ["chain_line"]


def chain_line(station: StationSpec, wavelength: Wavelength) -> str:
    """Such as "400 W × 2 carriers − 1.5 dB = 566 W at the feed, 80.4 dBW EIRP"."""
    sent, source = station.transmitter, source_of(station, wavelength)
    watts = source.feed_power_w
    feed = f"{plain(watts, 3 if watts < 1000 else 4)} W at the feed"
    eirp = f"{plain(round(source.eirp_dbw, 1))} dBW EIRP"
    duty = sent.duty_cycle_percent
    end = f", {plain(duty)}% duty cycle" if duty < 100 else ""
    if sent.power_w is None:
        radome_db = station.antenna.radome_loss_db
        radome = f" + {plain(radome_db)} dB in the radome" if radome_db else ""
        gain = f"{plain(round(source.listed_gain_dbi, 2))} dBi"
        return f"{plain(round(sent.eirp_dbw or 0, 2))} dBW EIRP − {gain}{radome} = {feed}{end}"
    steps = f" × {sent.carriers:,} carriers" if sent.carriers > 1 else ""
    steps += f" − {plain(sent.line_loss_db)} dB" if sent.line_loss_db else ""
    start = f"{plain(sent.power_w, 4)} W"
    return f"{start}{steps} = {feed}, {eirp}{end}" if steps else f"{start} at the feed, {eirp}{end}"
