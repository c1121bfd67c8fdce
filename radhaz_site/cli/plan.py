"""`radhaz plan`: a study file's site plan, in the format that the output is named for."""

import sys
from argparse import Namespace

from intake.faults import Refusal
from radhaz_site.cli.documents import read_study, warn_of_unprintable
from radhaz_site.files import replacing
from studies.documents.pdf import RenderFailed, html_to_pdf
from studies.documents.plan_files import PlanFormat, plan_file
from studies.exposure.evaluate import evaluate
from studies.plan.layout import Layout, read_floor


def write_plan(options: Namespace) -> None:
    format = PlanFormat.named(options.output.suffix)
    if format is None:
        raise Refusal("-o: the name must end in .pdf, .svg or .kml. Choose one of them.")
    if options.output.resolve() == options.file.resolve():
        raise Refusal("-o: this would overwrite the input. Name another file.")
    floor_m = read_floor(options.floor)
    study = read_study(options.file, getattr(options, "worksheet", ""))
    with replacing(options.output) as output:
        try:
            output.write(plan_file(study, format, floor_m, html_to_pdf))
        except RenderFailed as failure:
            raise SystemExit(str(failure)) from None
    result = evaluate(study)
    sys.stderr.writelines(f"DRAFT: {name}: {why.message}\n" for name, why in result.blockers)
    omissions = Layout(result.stations, result.places).omissions
    sys.stderr.writelines(f"Note: {omission}\n" for omission in omissions)
    if format is PlanFormat.PDF:
        warn_of_unprintable(study)
