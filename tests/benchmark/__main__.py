"""Prints the benchmark's figures as a Markdown table."""

import argparse
import os
import platform

from tests.benchmark import (
    antenna_change,
    archiving,
    editing,
    large_sites,
    memory,
    padded_workbook,
    planning,
    printing,
    records,
    reviewing,
)

PARTS = {
    "edit": editing.cell_edits,
    "large-edit": large_sites.largest_cell_edit,
    "pdf": printing.fresh_pdfs,
    "large-pdf": printing.largest_pdf,
    "kept": printing.kept_pdfs,
    "busy": printing.page_during_a_render,
    "plan": planning.site_plan,
    "farms": planning.antenna_farms,
    "review": reviewing.reviews,
    "lists": records.lists,
    "antenna": antenna_change.antenna_effect,
    "zip": archiving.zip_of_exhibits,
    "import": records.imports,
    "workbook": padded_workbook.empty_rows,
    "memory": memory.growth,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="bin/benchmark")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; default: all")
    names = parser.parse_args().parts or list(PARTS)
    if unknown := set(names) - set(PARTS):
        parser.error(f"no part is named {', '.join(unknown)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Ratio | Target | Result |\n|---|---|--:|--:|---|")
    for name in names:
        for row in PARTS[name]():
            print(row, flush=True)
