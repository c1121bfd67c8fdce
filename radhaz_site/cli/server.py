"""`radhaz serve`."""

import gc
import signal
import sys
from argparse import Namespace

from django.conf import settings
from django.db import connection
from waitress.server import create_server

from intake.faults import Refusal
from radhaz_site.accounts.access import TURN_ON_ACCOUNTS, is_loopback
from radhaz_site.accounts.models import User
from radhaz_site.upgrading import prepare_database
from radhaz_site.wsgi import application
from studies.services.printing import printer
from studies.services.starter import load_starter_data

THREADS = 12  # a thread that waits for a PDF must not hold up the pages


def serve(options: Namespace) -> None:
    prepare_database()
    load_starter_data()
    if not is_loopback(options.host) and not User.objects.exists():
        raise Refusal(f"--host: {TURN_ON_ACCOUNTS}")
    connection.close()
    if not 0 <= options.port <= 65535:
        raise Refusal("--port: use a number from 1 to 65535.")
    try:
        server = create_server(
            application,
            host="127.0.0.1" if options.host == "localhost" else options.host,
            port=options.port,
            threads=THREADS,
            ident="Radhaz",
            # Up to here a body gets Radhaz's own refusal; beyond, waitress's plain one.
            max_request_body_size=10 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            # Radhaz must see these: to refuse them, or to learn that the proxy spoke HTTPS.
            clear_untrusted_proxy_headers=False,
        )
    except (OSError, ValueError) as error:
        where = f"{options.host}:{options.port}"
        raise Refusal(
            f"Cannot listen on {where} ({error}). Try another --port or --host."
        ) from None
    printer().start()
    # With the defaults, a large import has the collector walk all its rows again and again.
    gc.freeze()
    gc.set_threshold(10_000)
    signal.signal(signal.SIGTERM, lambda *received: sys.exit(0))
    host = f"[{options.host}]" if ":" in options.host else options.host
    port = getattr(server, "effective_port", options.port)
    print(f"Radhaz is at http://{host}:{port}/ (Ctrl+C stops it)", flush=True)
    print(f"Its data folder is {settings.DATA_DIR}", flush=True)
    server.run()
