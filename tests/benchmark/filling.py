"""Fills a database with so many antennas and studies, and prints each list's query count."""

import json
import sys

import django


def fill(size):
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from antennas.models import Antenna
    from radhaz_site.upgrading import prepare_database
    from studies.models import Station, Study
    from studies.services.importing import import_steps
    from studies.services.reading import read_delivery
    from tests.benchmark.records import PAGES, catalog_sheet

    prepare_database()
    list(import_steps(read_delivery(catalog_sheet(size).encode(), "catalog.csv")))
    studies = [Study() for _ in range(size)]
    for number, study in enumerate(studies):
        study.fill({"title": f"Uplink {number}", "applicant": f"Operator {number % 40}"})
    own = {"name": "A", "position": 1, "transmitter": {"frequency_mhz": 14250, "power_w": 8}}
    pairs = zip(Study.objects.bulk_create(studies), Antenna.objects.all(), strict=True)
    Station.objects.bulk_create(Station(study=s, antenna=a, **own) for s, a in pairs)

    counts = {}
    for name, url in PAGES.items():
        with CaptureQueriesContext(connection) as queries:
            assert Client(HTTP_HOST="localhost").get(url).status_code == 200
        counts[name] = len(queries)
    return counts


if __name__ == "__main__":
    django.setup()
    print(json.dumps(fill(int(sys.argv[1]))))
