"""The plan as KML, for Google Earth. The study's latitude and longitude are its origin."""

import html
import math
from collections.abc import Iterable
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely
from geographiclib.geodesic import Geodesic

from drawing.canvas import BLUE, RED
from intake.faults import Refusal
from studies.exposure.coordinates import datum_warning
from studies.exposure.limits import Finding, Tier
from studies.exposure.positions import Point
from studies.exposure.results import PlaceResult
from studies.exposure.study import Filing
from studies.plan import symbols
from studies.plan.layout import (
    Antenna,
    Layout,
    finding_of,
    unlike_the_zones,
    zone_name,
    zones_meaning,
)
from studies.plan.zones import polygons, rings, zones_of

# Each style's color and how opaque its fill is. They are bright, to show on aerial pictures.
_STYLES = {
    Tier.GENERAL: ("#ffd23c", 0x66),
    Tier.OCCUPATIONAL: ("#ff6428", 0x99),
    Finding.MEETS: ("#ffffff", 0),
    Finding.EXCEEDS: (RED, 0),
    Finding.INCOMPLETE: (RED, 0),
    "antenna": (BLUE, 0),
}
# Each point's icon, from Google Earth's own set, and its size. Each differs by more than color.
_ICONS = {
    Finding.MEETS: ("placemark_square", 1.0),
    Finding.EXCEEDS: ("triangle", 1.4),
    Finding.INCOMPLETE: ("open-diamond", 1.4),
    "antenna": ("placemark_circle", 1.0),
}
_ICON_ADDRESS = "https://maps.google.com/mapfiles/kml/shapes/{}.png"
_POINTING_REACH_M = 6  # beyond the antenna's rim


@dataclass(frozen=True)
class _Origin:
    latitude_deg: float
    longitude_deg: float

    def coordinates(self, points: Iterable[Point]) -> str:
        """Each point lies at its bearing and its distance from the origin, on WGS 84."""
        ends = (
            Geodesic.WGS84.Direct(
                self.latitude_deg,
                self.longitude_deg,
                math.degrees(math.atan2(east, north)),
                math.hypot(east, north),
            )
            for east, north in points
        )
        return " ".join(f"{end['lon2']:.8f},{end['lat2']:.8f}" for end in ends)

    def add(self, parent: Element, tag: str, points: Iterable[Point]) -> None:
        shape = SubElement(parent, tag)
        if tag == "LineString":
            SubElement(shape, "tessellate").text = "1"  # so that it follows the terrain
        SubElement(shape, "coordinates").text = self.coordinates(points)


def plan_kml(filing: Filing, layout: Layout, floor_m: float, is_draft: bool) -> bytes:
    if filing.latitude_deg is None or filing.longitude_deg is None:
        message = "KML needs the study's latitude and longitude. State them in the filing details."
        raise Refusal.at("latitude_deg", message=message)
    origin = _Origin(filing.latitude_deg, filing.longitude_deg)
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    notes = ["DRAFT: not for filing."] * is_draft + [zones_meaning(floor_m), *layout.omissions]
    notes += filter(None, [datum_warning(filing.coordinates)])
    document = _feature(root, "Document", f"Site plan: {filing.title}", " ".join(notes))
    for name, (color, opacity) in _STYLES.items():
        _add_style(document, name, color, opacity)
    zones, antennas, places = (
        _feature(document, "Folder", name) for name in ("Zones", "Antennas", "Places")
    )
    for tier, zone in zones_of(layout, floor_m).items():
        if not zone.is_empty:
            _add_zone(_placemark(zones, zone_name(tier), "", tier), zone, origin)
    for antenna in layout.antennas:
        _add_antenna(antennas, antenna, origin)
    for result in layout.places:
        _add_place(places, result, floor_m, origin)
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))


def _add_zone(shapes: Element, zone: shapely.MultiPolygon, origin: _Origin) -> None:
    for polygon in polygons(zone):
        written = SubElement(shapes, "Polygon")
        for index, ring in enumerate(rings(polygon)):
            boundary = SubElement(written, "innerBoundaryIs" if index else "outerBoundaryIs")
            origin.add(boundary, "LinearRing", ring.tolist())


def _add_antenna(folder: Element, antenna: Antenna, origin: _Origin) -> None:
    count = 1 if antenna.number else antenna.physical.count
    words = f"{count:,} antennas, taken to stand here. " * (count > 1) + antenna.pointing
    shapes = _placemark(folder, antenna.name, words, "antenna")
    origin.add(shapes, "Point", [antenna.position])
    east, north = antenna.position
    if antenna.sectors_deg:
        reach_m = antenna.diameter_m / 2 + _POINTING_REACH_M
        for run in symbols.pointing((0, 0), reach_m, antenna.sectors_deg):
            origin.add(shapes, "LineString", [(east + x, north - down) for x, down in run])


def _add_place(folder: Element, result: PlaceResult, floor_m: float, origin: _Origin) -> None:
    place = result.place
    words = "; ".join(filter(None, [finding_of(result), unlike_the_zones(place, floor_m)]))
    is_line = len(place.points) > 1
    shapes = _placemark(folder, place.name, words, result.finding)
    origin.add(shapes, "LineString" if is_line else "Point", place.points)
    if is_line and result.worst_spot:
        shapes = _placemark(folder, f"{place.name}: worst spot", words, result.finding)
        origin.add(shapes, "Point", [result.worst_spot])


def _feature(parent: Element, tag: str, name: str, description: str = "") -> Element:
    feature = SubElement(parent, tag)
    SubElement(feature, "name").text = name
    if description:  # Google Earth reads it as HTML, so it is escaped for that as well as for XML
        SubElement(feature, "description").text = html.escape(description, quote=False)
    return feature


def _placemark(folder: Element, name: str, description: str, style: str) -> Element:
    """Returns the element that holds its shapes."""
    placemark = _feature(folder, "Placemark", name, description)
    SubElement(placemark, "styleUrl").text = f"#{style}"
    return SubElement(placemark, "MultiGeometry")


def _add_style(document: Element, name: str, color: str, opacity: int) -> None:
    blue_green_red = color[5:7] + color[3:5] + color[1:3]
    style = SubElement(document, "Style", id=str(name))
    if name in _ICONS:
        shape, scale = _ICONS[name]
        icon = SubElement(style, "IconStyle")
        SubElement(icon, "color").text = f"ff{blue_green_red}"
        SubElement(icon, "scale").text = str(scale)
        SubElement(SubElement(icon, "Icon"), "href").text = _ICON_ADDRESS.format(shape)
    line = SubElement(style, "LineStyle")
    SubElement(line, "color").text = f"ff{blue_green_red}"
    SubElement(line, "width").text = "2"
    SubElement(SubElement(style, "PolyStyle"), "color").text = f"{opacity:02x}{blue_green_red}"
