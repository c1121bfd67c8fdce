"""A stand-in renderer, importable by a worker process, that fails as a study's title says."""

import os
import secrets
import signal
import time


def render_as_titled(document, study):
    if study.title == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    if study.title == "hang":
        time.sleep(600)
    return f"{study.title} {os.getpid()} {secrets.token_hex()}".encode()
