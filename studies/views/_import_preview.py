"""An upload read as the user directs, and what the preview shows of that."""

from dataclasses import dataclass, field, replace
from typing import Any

from fleet.services import call_signs_in_use
from intake import units
from intake.faults import Fault, Refusal
from intake.models import Upload
from intake.sheets.corrections import AS_READ
from intake.sheets.grid import as_text
from intake.sheets.heading import ANSWERED, ASSUMED, Heading
from intake.sheets.queries import answers_in
from intake.sheets.table import Table
from intake.text import is_json
from studies.exposure.coordinates import show_latitude, show_longitude
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec
from studies.forms.importing import ImportChoices, antenna_context
from studies.models import Study
from studies.services import reading
from studies.services.importing import combined
from studies.services.reading import Delivery, Holds
from studies.services.sheets.chain import chain_line
from studies.services.sheets.in_catalog import antennas_by_name


@dataclass
class ImportReading:
    """`table` and `call_signs` are set by `deliveries`, even where that then refuses."""

    upload: Upload
    choices: ImportChoices
    into: Study | None
    table: Table | None = None
    holds: Holds | None = None
    call_signs: list[str] = field(default_factory=list)

    @property
    def by_call_sign(self) -> bool:
        return len(self.call_signs) > 1 and self.choices.posted.get("studies") != "one"

    def deliveries(self) -> list[Delivery]:
        """One, unless each call sign gets a study."""
        content, name, choices = bytes(self.upload.content), self.upload.name, self.choices
        if is_json(content) and not self.into:
            return [reading.read_delivery(content, name)]
        holds = Holds.STATIONS if self.into else choices.holds
        scope = replace(choices.scope, answers=answers_in(choices.posted))
        self.table, self.holds = reading.read_sheet(content, holds, choices.corrections, scope)
        if self.holds is Holds.STATIONS and not self.into:
            self.call_signs = reading.call_signs(self.table)
        if self.by_call_sign:
            return reading.by_call_sign(self.table, name, antennas_by_name())
        site = {key: getattr(self.into, key, None) for key in ("latitude_deg", "longitude_deg")}
        return [reading.from_table(self.table, self.holds, name, site, antennas_by_name())]

    def context(self) -> dict[str, Any]:
        try:
            deliveries = self.deliveries()
        except Refusal as refusal:
            return self._sheet_context() | self._questions(refusal.faults)
        studies = [delivery.study for delivery in deliveries if delivery.study]
        whole = combined(deliveries)
        return (
            self._sheet_context()
            | self._questions(())
            | antenna_context(whole, self.choices)
            | {
                "delivery": whole,
                "notes": [*self._warnings(studies), *whole.notes],
                "studies": [_summary(study) for study in studies],
                "station_count": sum(len(study.stations) for study in studies),
            }
        )

    def _sheet_context(self) -> dict[str, Any]:
        table, holds = self.table, self.holds
        if table is None or holds is None:
            names = reading.worksheets_in(bytes(self.upload.content))
            return {"worksheets": names, "worksheet": self.choices.scope.worksheet}
        is_asked = any(query.key == "worksheet" for query in table.queries)
        return {
            "holds": holds,
            "kinds": list(Holds),
            "offered": sorted(holds.columns, key=lambda column: column.label.casefold()),
            "worksheets": () if is_asked else table.grid.worksheets,
            "worksheet": table.grid.worksheet,
            "down": table.down,
            "headings": [(heading, _first_value(table, heading)) for heading in table.headings],
            "has_withdrawn": any(skipped.on_request for skipped in table.skipped)
            or any(row.struck for row in table.rows),
            "notes": table.notes,
            "call_signs": self.call_signs,
            "by_call_sign": self.by_call_sign,
            "as_read": AS_READ,
            "assumed": ASSUMED,
            "answered": ANSWERED,
        }

    def _questions(self, faults: tuple[Fault, ...]) -> dict[str, Any]:
        """Each fault that an answer can cure becomes a question; only the rest are listed."""
        if (table := self.table) is None:
            return {"faults": faults}
        of_headings = [str(heading.question) for heading in table.headings if heading.question]
        unanswered = [query.fault for query in table.queries if not query.answer]
        others = [f for f in faults if f.message not in of_headings and f not in unanswered]
        retyping = table.retyping(others) if others else {}
        # A cell that was typed again and is still wrong keeps its one question, with the fault.
        by_place = {query.place: query for query in retyping.values()}
        cells_at_fault = len(by_place)
        queries = [
            replace(query, doubt=f"{query.doubt} {by_place.pop(query.place).doubt}")
            if not query.options and query.place in by_place
            else query
            for query in sorted(table.queries, key=lambda query: not query.options)
        ]
        return {
            "faults": [fault for fault in others if fault not in retyping],
            "queries": [*queries, *by_place.values()],
            "questions": len(of_headings) + len(unanswered) + cells_at_fault,
        }

    def _warnings(self, studies: list[StudySpec]) -> list[str]:
        if self.table is None or not studies:
            return []
        if self.into:
            stated = studies[0].wavelength
            if "study.wavelength_rule" not in self.table.used or stated == self.into.wavelength:
                return []
            return [f"The sheet's wavelength is {stated.label}. Its stations take this study's."]
        taken = call_signs_in_use([study.call_sign for study in studies if study.call_sign])
        return (
            [f"These already have a study, and get another: {', '.join(taken)}."] if taken else []
        )


def _first_value(table: Table, heading: Heading) -> str:
    return next((as_text(cell) for row in table.rows if (cell := row[heading.index]) != ""), "")


def _summary(study: StudySpec) -> dict[str, Any]:
    site = [study.site_address]
    if study.latitude_deg is not None and study.longitude_deg is not None:
        site.append(f"{show_latitude(study.latitude_deg)}, {show_longitude(study.longitude_deg)}")
    return {
        "title": study.title,
        "call_sign": study.call_sign,
        "site": " · ".join(filter(None, site)),
        "stations": [_figures(station, study) for station in study.stations],
    }


def _figures(station: StationSpec, study: StudySpec) -> dict[str, str]:
    aperture, gain = station.antenna.aperture, station.listed_gain_dbi
    figures = (
        aperture.size if aperture else "",
        "" if gain is None else units.DBI.show(gain),
        units.MEGAHERTZ.show(station.transmitter.frequency_mhz),
        station.transmits_with and f"together with {station.transmits_with}",
        station.alternative_to and f"never with {station.alternative_to}",
    )
    return {
        "name": station.name,
        "figures": " · ".join(filter(None, figures)),
        "chain": chain_line(station, study.wavelength),
    }
