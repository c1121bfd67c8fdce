"""`radhaz serve`."""

import gc
import signal
import socket
import sys
from argparse import Namespace

from django.conf import settings
from django.db import connection
from waitress.adjustments import Adjustments
from waitress.server import create_server

from intake.faults import Refusal
from radhaz_site.accounts.access import TURN_ON_ACCOUNTS, is_loopback
from radhaz_site.accounts.models import User
from radhaz_site.environment import public_url
from radhaz_site.upgrading import prepare_database
from radhaz_site.wsgi import application
from studies.services.printing import printer
from studies.services.starter import load_starter_data
from studies.services.turns import SEATS

THREADS = SEATS + 12  # pages have twelve, however many requests wait for slow work

# These hosts mean "every address", and are no address to open in a browser.
_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "*": "127.0.0.1", "::": "::1"}


def serve(options: Namespace) -> None:
    prepare_database()
    load_starter_data()
    if not is_loopback(options.host) and not User.objects.exists():
        raise Refusal(f"--host: {TURN_ON_ACCOUNTS}")
    connection.close()
    sockets = _listen(options.host, options.port)
    server = create_server(
        application,
        sockets=sockets,
        threads=THREADS,
        ident="Radhaz",
        # Up to here a body gets Radhaz's own refusal; beyond, waitress's plain one.
        max_request_body_size=10 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
        # Radhaz must see these: to refuse them, or to learn that the proxy spoke HTTPS.
        clear_untrusted_proxy_headers=False,
    )
    signal.signal(signal.SIGTERM, lambda *received: sys.exit(0))
    printer().start()
    # With the defaults, a large import has the collector walk all its rows again and again.
    gc.freeze()
    gc.set_threshold(10_000)
    print(greeting(options.host, sockets[0].getsockname()[1]), flush=True)
    server.run()


def greeting(host: str, port: int) -> str:
    """The address to open comes first. Under HTTPS, Radhaz's own port is only for the proxy."""
    url, public = f"http://{_address(_LOOPBACK_OF.get(host, host), port)}/", public_url()
    lines = [f"Its data folder is {settings.DATA_DIR}"]
    if public and (public.scheme == "https" or not is_loopback(host)):
        url = f"{public.scheme}://{public.netloc}/"
        lines.insert(0, f"It listens on {_address(host, port)}")
    return "\n".join([f"Radhaz is at {url} (Ctrl+C stops it)", *lines])


def _listen(host: str, port: int) -> list[socket.socket]:
    """On Windows, waitress's own sockets would share a port that is taken, without a word."""
    if not 0 <= port <= 65535:
        raise Refusal("--port: use a number from 1 to 65535.")
    try:
        found = Adjustments(host="127.0.0.1" if host == "localhost" else host, port=port).listen
        return [socket.create_server(entry[3], family=int(entry[0])) for entry in found]
    except (OSError, ValueError) as error:
        raise Refusal(
            f"Cannot listen on {_address(host, port)} ({error}). Try another --port or --host."
        ) from None


def _address(host: str, port: int) -> str:
    return f"[{host.strip('[]')}]:{port}" if ":" in host else f"{host}:{port}"
