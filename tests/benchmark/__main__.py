"""Prints the benchmark's figures as a Markdown table."""

import argparse
import os
import platform

from tests.benchmark import antenna_change, editing, memory, planning, printing, records, reviewing

PARTS = {
    "edit": editing.cell_edits,
    "pdf": printing.fresh_pdfs,
    "largest": printing.largest_pdf,
    "kept": printing.kept_pdfs,
    "busy": printing.page_during_a_render,
    "plan": planning.site_plan,
    "review": reviewing.reviews,
    "lists": records.lists,
    "antenna": antenna_change.antenna_effect,
    "import": records.imports,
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
