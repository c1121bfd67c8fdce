"""Writing files safely, with only what every system and file system offers."""

import errno
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.core.files import locks

from intake.faults import Refusal


@contextmanager
def replacing(path: Path, private: bool = False) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` only once it is complete."""
    partial = path.parent / f".radhaz-{secrets.token_hex(6)}.part"
    mode = 0o600 if private else 0o666
    try:
        if path.exists() and not path.is_file():
            raise Refusal(f"Cannot write {path}: it is not an ordinary file. Name another.")
        output = open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
        try:
            with output:
                yield output
                output.flush()
                os.fsync(output.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        # Windows will not replace a file that a viewer has open.
        is_held = isinstance(error, PermissionError) and os.path.isfile(path)  # noqa: PTH113
        cure = "Close it if it is open, or name another file." if is_held else "Check the folder."
        if error.errno == errno.ENOSPC:
            cure = "Free some space on that disk, or name a file on another."
        raise Refusal(f"Cannot write {path}: {error.strerror}. {cure}") from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """One process at a time is inside. The lock ends with the process, however that ends."""
    with path.open("ab") as file:
        with suppress(OSError):  # a few network file systems have no locks
            locks.lock(file, locks.LOCK_EX)
        yield
