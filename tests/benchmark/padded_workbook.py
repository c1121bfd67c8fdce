"""A workbook of one station, whose million empty rows each have a set height."""

import io
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl

from intake.sheets.grid import LAST_ROW
from tests.benchmark.measuring import Row
from tests.servers import ROOT

MOST_SECONDS = 3
MOST_MB = 140

# Linux's own peak. That of getrusage would include the memory of the process that started this.
_CALCULATE = """\
import sys
from pathlib import Path
from radhaz_site.cli import main
assert main(["calculate", sys.argv[1], "--json"]) == 0
assert sys.platform == "linux"
print(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
"""


def empty_rows():
    if sys.platform != "linux":
        return
    with tempfile.TemporaryDirectory() as folder:
        _write(path := Path(folder) / "padded.xlsx")
        size = f"{path.stat().st_size / 1e6:.1f} MB"
        times, peaks = zip(*(_calculate(path) for _ in range(3)), strict=True)
    work = f"Calculate a {size} workbook with a million empty rows"
    yield Row(f"{work} / the bound", statistics.median(times), MOST_SECONDS, "s", 1)
    yield Row(f"{work}, peak memory / the bound", max(peaks), MOST_MB, "MB", 1)


def _write(path):
    book = openpyxl.Workbook()
    book.active.append(["Station", "Diameter (m)", "Gain (dBi)", "Frequency (MHz)", "Power (W)"])
    book.active.append(["Hub", 2.4, 49.2, 14250, 100])
    book.save(plain := io.BytesIO())
    rows = b"".join(
        b'<row r="%d" ht="12.75" customHeight="1"/>' % n for n in range(3, LAST_ROW + 1)
    )
    with ZipFile(plain) as old, ZipFile(path, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))


def _calculate(path):
    """The seconds and the megabytes of a whole run of the command."""
    start = time.perf_counter()
    command = [sys.executable, "-c", _CALCULATE, str(path)]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    return time.perf_counter() - start, int(output.split()[-1]) * 1024 / 1e6
