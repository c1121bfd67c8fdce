"""The antennas of real installations. The tests' figures for them come from a separate program."""

from tests.builders import ALL_MEASURES, result_of, station

BY_HEIGHT = ["out_of_reach", "clear_beam", "off_for_maintenance"]
NO_BEAM_MEASURE = ["restricted_access", "off_for_maintenance"]


def transmitter(antenna, gain_dbi, power_w, frequency_mhz=14250, **changes):
    named = {"manufacturer": "Acme", "model": "Model"} | antenna
    defaults = {"gain_dbi": gain_dbi, "measures": ALL_MEASURES}
    return station(named, power_w, frequency_mhz, **defaults | changes)


def vsat(power_w, **changes):
    return transmitter({"diameter_m": 1.2}, 43.2, power_w, **changes)


def hub(elevation_deg=20, at=None, power_w=200, site=None, **changes):
    """A 3.7 m dish whose beam gives 475% of the public's limit."""
    mount = {"center_height_m": 2.7, "min_elevation_deg": elevation_deg} | (site or {})
    if at:
        mount |= {"east_m": at[0], "north_m": at[1], "barrier": "fence"}
    return transmitter({"diameter_m": 3.7}, 52.9, power_w, site=mount, **changes)


def gateway(site, **changes):
    mount = {"center_height_m": 2, "min_elevation_deg": 25} | site
    antenna = {"diameter_m": 1.85, "radome_loss_db": 0.3}
    return transmitter(antenna, 52.6, 50, 28500, site=mount, **changes)


def two_bands(link=None, **changes):
    """X band and Ka band on a 2.4 m dish. Each beam alone meets the public's limit."""
    dish, linked = {"diameter_m": 2.4}, {link: "A"} if link else {}
    return [
        transmitter(dish, 44.4, 15, 8150, **changes),
        transmitter(dish, 55.2, 15, 30500, name="B", **linked | changes),
    ]


def panel(center_m, site=None, **changes):
    mount = {"center_height_m": center_m, "min_elevation_deg": 25} | (site or {})
    return transmitter({"diameter_m": 0.82, "kind": "array"}, 34.5, 16, site=mount, **changes)


def flat(diameter_m, gain_dbi, power_w, antenna=None, **changes):
    outline = {"diameter_m": diameter_m, "kind": "array"} | (antenna or {})
    return transmitter(outline, gain_dbi, power_w, **changes)


def yagi(gain_dbi, power_w, frequency_mhz=437, **changes):
    return transmitter({"kind": "other"}, gain_dbi, power_w, frequency_mhz, **changes)


def two_yagis(center_m, link="transmits_with"):
    mast = {"site": {"center_height_m": center_m}, "measures": BY_HEIGHT}
    linked = {link: "A"} if link else {}
    return [yagi(16, 25, **mast), yagi(12, 40, 149, name="B", **mast | linked)]


def roof_yagi(base_m, **changes):
    roof = {"base_m": base_m, "barrier": "locked_roof"}
    return yagi(18.9, 100, site=roof | {"center_height_m": 3, "min_elevation_deg": 10}, **changes)


def fence(east_m, north_m=None, name="Fence", **changes):
    """A closed rectangle about the origin."""
    signs = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    points = [[across * east_m, along * (north_m or east_m)] for across, along in signs]
    return {"name": name, "points": points} | changes


def gate(distance_m, names="A", **changes):
    return {"name": "Gate", "distance_m": dict.fromkeys(names, distance_m)} | changes


def survey(mw_cm2, power_w=None, **changes):
    return {
        "date": "2026-06-01",
        "surveyor": "Field engineer",
        "meter": "Broadband meter",
        "calibrated": "2025-09-01",
        "power_w": power_w or {"A": 200},
        "worst_case": True,
        "readings": [{"place": "Gate", "mw_cm2": mw_cm2}],
    } | changes


def site_of(stations, *places, **study):
    """The result for one station or a list of them."""
    listed = stations if isinstance(stations, list) else [stations]
    return result_of(*listed, places=list(places), **study)


def blocking(result):
    return {remark.code for _, remark in result.blockers}
