"""Fills a database with so many antennas and studies, and prints each list's query count."""

import json
import sys
from datetime import date, timedelta

import django

STATES = ("draft", "ready", "issued", "changed")


def fill(size):
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from antennas.models import Antenna
    from fleet.models import Standing
    from radhaz_site.upgrading import prepare_database
    from studies.models import Station, Study
    from studies.services.importing import import_steps
    from studies.services.reading import read_delivery
    from studies.version import VERSION
    from tests.benchmark.records import PAGES, catalog_sheet

    prepare_database()
    list(import_steps(read_delivery(catalog_sheet(size).encode(), "catalog.csv")))
    studies = [Study() for _ in range(size)]
    for number, study in enumerate(studies):
        study.fill({"title": f"Uplink {number}", "applicant": f"Operator {number % 40}"})
        study.call_sign = f"E{number * 7919 % 1_000_000:06}"
        study.license_expires = date.today() + timedelta(days=number * 37 % 5475)
    own = {"name": "A", "position": 1, "transmitter": {"frequency_mhz": 14250, "power_w": 8}}
    pairs = zip(Study.objects.bulk_create(studies), Antenna.objects.all(), strict=True)
    Station.objects.bulk_create(Station(study=s, antenna=a, **own) for s, a in pairs)
    # As the list finds them once every study has been checked.
    Standing.objects.bulk_create(
        Standing(study=study, state=STATES[study.pk % 4], version=VERSION, edited=study.edited)
        for study in studies
    )

    counts = {}
    for name, url in PAGES.items():
        with CaptureQueriesContext(connection) as queries:
            assert Client(HTTP_HOST="localhost").get(url).status_code == 200
        counts[name] = len(queries)
    return counts


if __name__ == "__main__":
    django.setup()
    print(json.dumps(fill(int(sys.argv[1]))))
