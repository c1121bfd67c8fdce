"""The method's rules for a point, written plainly from docs/method.md and tried on a grid.

It takes only the on-axis curve and the regions from the product. Filed exhibits check those.
"""

import math

import numpy as np

from tests.builders import result_of

KA_RANGES_MHZ = [(24_750, 25_250), (27_500, 30_000)]


def direction(azimuth_deg, elevation_deg):
    azimuth, elevation = np.broadcast_arrays(np.radians(azimuth_deg), np.radians(elevation_deg))
    flat = np.cos(elevation)
    return np.stack([flat * np.sin(azimuth), flat * np.cos(azimuth), np.sin(elevation)], axis=-1)


def satellites(latitude_deg, apart_deg):
    """Azimuths and elevations, by subtracting the site's position from each satellite's."""
    latitude, apart = math.radians(latitude_deg), np.radians(apart_deg)
    up = np.array([math.cos(latitude), 0, math.sin(latitude)])
    north = np.array([-math.sin(latitude), 0, math.cos(latitude)])
    sight = np.stack([np.cos(apart), np.sin(apart), 0 * apart], axis=-1) - 0.1512 * up
    elevation = np.arcsin(sight @ up / np.linalg.norm(sight, axis=-1))
    return np.degrees(np.arctan2(sight[:, 1], sight @ north)), np.degrees(elevation)


class Antenna:
    def __init__(self, data, **study):
        self.data = data
        alone = data | {"transmits_with": None, "alternative_to": None}
        self.result = result_of(alone, **study).stations[0]
        self.site, self.kind = data.get("site", {}), data["antenna"].get("kind", "reflector")
        self.source, self.lowest = self.result.source, self.site.get("min_elevation_deg")
        self.pointings = self._pointings(study)
        antenna = data["antenna"]
        sizes = [
            antenna.get("diameter_m") or antenna.get(axis, 0) for axis in ("width_m", "height_m")
        ]
        self.long, self.short = max(sizes), min(sizes)
        half = sizes[1] / 2 * math.cos(math.radians(self.lowest or 0))
        self.center = self.site.get(
            "center_height_m", self.site.get("lower_edge_height_m", 0) + half
        )
        frequency = data["transmitter"]["frequency_mhz"]
        self.ka_db = 3 * any(low <= frequency <= high for low, high in KA_RANGES_MHZ)

    def _pointings(self, study):
        """Many of the pointings that it may take; None if it may take every azimuth."""
        site = self.site
        if self.kind == "reflector" and "azimuth_from_deg" in site:
            first, last = site["azimuth_from_deg"], site["azimuth_to_deg"]
            azimuths = first + np.linspace(0, (last - first) % 360, 90)
            sides = [direction(end, np.linspace(self.lowest, 90, 200)) for end in azimuths[[0, -1]]]
            inside = direction(azimuths[:, None], np.linspace(self.lowest, 90, 20))
            return np.concatenate([*sides, inside.reshape(-1, 3)])
        if self.kind == "reflector" and "arc_west_deg" in site:
            arc = np.linspace(site["arc_west_deg"], site["arc_east_deg"], 1500)
            azimuths, elevations = satellites(study["latitude_deg"], arc - study["longitude_deg"])
            usable = elevations >= (self.lowest or 0)
            self.lowest = elevations[usable].min()
            return direction(azimuths[usable], elevations[usable])
        return None

    def level(self, r, theta):
        """At one point or at many."""
        r, theta = np.broadcast_arrays(np.asarray(r, dtype=float), theta)
        axis = self.source.beam.levels(r)
        iso = self.source.radiated_power_w / (4 * math.pi * r**2) / 10
        rule = {"other": self._no_aperture, "array": self._array, "reflector": self._reflector}
        return rule[self.kind](r, theta, axis, iso)

    def _side_lobes(self, theta):
        """k, and where it may be taken."""
        if "side_lobe_db" not in self.data or self.lowest is None:
            return 1, theta < 0
        k = 10 ** (-(min(self.data["side_lobe_db"], 20) - 3) / 10)
        return k, theta >= self.data["side_lobe_from_deg"]

    def _no_aperture(self, r, theta, axis, iso):
        k, wide = self._side_lobes(theta)
        formed = r >= 10 ** (self.source.gain_dbi / 10) * self.source.wavelength_m / 5
        reflection = 2.56 if self.data.get("ground_reflection", True) else 1
        beside = np.minimum(axis, np.maximum(k * axis, reflection * iso))
        return np.where(wide & formed, beside, axis)

    def _array(self, r, theta, axis, iso):
        k, wide = self._side_lobes(theta)
        clear = r * np.sin(np.radians(theta)) >= self.long**2 / self.short
        factor = np.select([theta > 90, wide & clear], [0.01, k], 1)
        level = np.minimum(axis, np.maximum(factor * axis, iso))
        return np.where(r < self.long, max(self.source.levels.values()), level)

    def _reflector(self, r, theta, axis, iso):
        source, size = self.source, self.long
        ahead, rho = theta <= 90, r * np.sin(np.radians(theta))
        side = np.full(r.shape, source.beam.near_level / 100)
        if self.data.get("meets_25_209"):
            from_rim = np.degrees(np.arctan2(rho - size / 2, r * np.cos(np.radians(theta))))
            side = np.minimum(side, 4 * iso * self._gain(from_rim))
        side = np.where(ahead, side, np.minimum(side, 4 * iso))
        level = np.select(
            [ahead & (rho < size**2 / self.short), r < 0.6 * size**2 / source.wavelength_m],
            [axis, np.minimum(axis, np.maximum(side, iso))],
            iso * self._gain(theta),
        )
        ground = source.average_power_w / source.area_m2 / 10
        level = np.where(r < size, np.maximum(level, ground), level)
        offset = self.data["antenna"].get("design") == "offset"
        feed_space = 0.75 * size if offset else size / 2 + min(size / 4, 0.75)
        at_antenna = (r < size / 2) | (ahead & (r < size) & (rho < feed_space))
        return np.where(at_antenna, max(source.levels.values()), level)

    def _gain(self, theta):
        envelope = np.maximum(32 - 25 * np.log10(np.maximum(theta, 1)), 0) + self.ka_db
        in_main_lobe = theta <= max(1, 100 * self.source.wavelength_m / self.short)
        peak = self.source.gain_dbi
        return 10 ** (np.where(in_main_lobe, peak, np.minimum(envelope, peak)) / 10)

    def _ranges_and_angles(self, east, north, heights):
        east, north, up = np.broadcast_arrays(east, north, np.asarray(heights) - float(self.center))
        out = np.hypot(east, north)
        ranges = np.maximum(np.hypot(out, up), 0.001)
        if self.pointings is not None:
            toward = np.stack([east, north, up], axis=-1) / ranges[..., None]
            cosines = (toward @ self.pointings.T).max(axis=-1)
            return ranges, np.degrees(np.arccos(np.clip(cosines, -1, 1)))
        if self.lowest is None:
            return ranges, 0 * up
        return ranges, np.maximum(self.lowest - np.degrees(np.arctan2(up, out)), 0)

    def sights(self, east, north, heights):
        """The range and the least angle to each height above its ground, east and north of it."""
        return list(zip(*self._ranges_and_angles(east, north, heights), strict=True))

    def at(self, east, north, heights):
        return self.level(*self._ranges_and_angles(east, north, heights))

    def column(self, east, north, floor, height, points=120):
        bottom = floor - self.site.get("base_m", 0)
        top = bottom + height
        if not {"center_height_m", "lower_edge_height_m"} & set(self.site):
            bottom = min(bottom, 0)
        return max(self.at(east, north, np.linspace(bottom, top, points)))
