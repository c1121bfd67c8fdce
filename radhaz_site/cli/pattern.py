"""`radhaz pattern`: a file of gain patterns, read as the catalog's page reads it. No database."""

import json
import sys
from argparse import Namespace

from antennas.bands import Band
from antennas.patterns.cut import Cut, Plane
from antennas.patterns.reading import read_traces
from antennas.patterns.scaling import UNKNOWN_SCALE, in_dbi, peak_question, with_peaks_set
from antennas.patterns.traces import Scale, Trace
from drawing.rounding import plain
from intake.faults import Fault, Refusal, refuse_any, within
from intake.fields import describe
from intake.records import Data
from intake.text import read_path

# A cut must have a frequency. This one is never printed, and decides nothing here.
_ANY_FREQUENCY_MHZ = 14_250


def run_pattern(options: Namespace) -> None:
    with within("--gain-dbi"):
        gain_dbi = describe(Band, "gain_dbi").read(str(options.gain_dbi))
    traces, notes = read_traces(read_path(options.file))
    notes += _assumed_planes(traces)
    sys.stderr.writelines(f"Note: {note}\n" for note in notes)
    cuts = [_cut(trace, Scale.named(options.scale or ""), gain_dbi) for trace in traces]
    disagreeing = [at for at, cut in enumerate(cuts) if cut.peak_disagrees(gain_dbi)]
    if options.set_peak:
        cuts = with_peaks_set(cuts, dict.fromkeys(disagreeing, gain_dbi))
    elif not options.keep_peak:
        answer = "Give --set-peak, --keep-peak or another --scale."
        refuse_any(
            Fault((traces[at].name,), f"{peak_question(cuts[at], gain_dbi)} {answer}")
            for at in disagreeing
        )
    if options.json:
        print(json.dumps({"cuts": list(map(_cut_data, traces, cuts))}))
    else:
        print(*map(_cut_in_words, traces, cuts), sep="\n")


def _assumed_planes(traces: list[Trace]) -> list[str]:
    return [
        f"{trace.name}: no plane is named, so it was taken as azimuth."
        for trace in traces
        if "plane" not in trace.hints
    ]


def _cut(trace: Trace, chosen: Scale | None, gain_dbi: float) -> Cut:
    with within(trace.name):
        scale = chosen or Scale.named(trace.hints.get("scale", ""))
        if scale is None:
            raise Refusal(f"{UNKNOWN_SCALE} Say which with --scale, or in the heading.")
        described = {key: value for key, value in trace.hints.items() if key != "scale"}
        assumed = {"plane": Plane.AZIMUTH, "frequency_mhz": _ANY_FREQUENCY_MHZ}
        points = in_dbi(trace.points, scale, lambda: gain_dbi)
        return Cut.read(assumed | described | {"points": points})


def _cut_data(trace: Trace, cut: Cut) -> Data:
    stated = {"frequency_mhz", "polarization", "receive"}.intersection(trace.hints)
    data = cut.model_dump(mode="json", include={"plane", "component", "points", *stated})
    return {"name": trace.name} | data


def _cut_in_words(trace: Trace, cut: Cut) -> str:
    first, last = (plain(cut.points[end][0]) for end in (0, -1))
    return (
        f"{trace.name}: {cut.plane} plane, {cut.component.label.lower()}, {len(cut.points):,} "
        f"points from {first}° to {last}°, peak {plain(round(cut.peak_dbi, 2))} dBi"
    )
