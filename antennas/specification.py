"""An antenna's specification table, for its page and its chapter of the appendix."""

from antennas.bands import Band
from antennas.spec import AntennaSpec
from drawing.rounding import decibels, plain
from intake.fields import describe


def specification(antenna: AntennaSpec) -> list[tuple[str, str]]:
    """Label and value. An empty item leaves no trace."""
    sheet, aperture = antenna.datasheet, antenna.aperture
    broadside = " at 0° scan" if sheet.scan_range_deg else ""

    def row(key: str, form: str = "{}") -> tuple[str, str]:
        holder, _, name = key.rpartition(".")
        value, field = getattr(sheet if holder else antenna, name), describe(AntennaSpec, key)
        return field.label, "" if value in (None, "") else form.format(field.show(value))

    rows = [
        ("Type", antenna.type),
        (
            "Transmit aperture" if sheet.receive_aperture else "Aperture",
            f"{aperture.size}, {aperture.shape}" if aperture else "",
        ),
        row("datasheet.receive_aperture"),
        row("feed_diameter_cm"),
        row("subreflector_diameter_cm"),
        row("radome_loss_db"),
        *_band_rows("Transmit", antenna.bands),
        *_band_rows("Receive", sheet.receive_bands),
        row("datasheet.eirp_dbw", "{}" + broadside),
        row("datasheet.g_over_t_db_k", "{}" + broadside),
        row("datasheet.frequency_tolerance_khz", "±{}"),
        row("datasheet.polarization"),
        row("datasheet.steering"),
        row("datasheet.pointing_error_deg", "{} at most"),
        row("datasheet.mute_threshold_deg"),
        row("datasheet.mute_time_ms", "{} at most"),
        row("datasheet.scan_range_deg", "To {} from broadside"),
    ]
    return [(label, value) for label, value in rows if value]


def _band_rows(direction: str, bands: tuple[Band, ...]) -> list[tuple[str, str]]:
    return [
        row
        for band in bands
        for row in ((f"{direction} band", band.span), (f"{direction} gain", band.gain))
    ]


def scan_table(antenna: AntennaSpec) -> list[list[str]]:
    """A heading row and a row for each scan angle; nothing if the antenna does not scan."""
    sheet = antenna.datasheet
    columns = {f"Gain, {band.span} (dBi)": band.gain_dbi for band in antenna.bands}
    if sheet.eirp_dbw is not None:
        columns["EIRP (dBW)"] = sheet.eirp_dbw
    rows = [
        [f"{plain(angle)}°", decibels(loss), *(decibels(peak - loss) for peak in columns.values())]
        for angle, loss in sheet.scan_losses_db().items()
    ]
    return [["Scan angle", "Scan loss (dB)", *columns], *rows] if rows else []
