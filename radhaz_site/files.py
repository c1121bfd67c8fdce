"""Writing a file whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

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
        raise Refusal(f"Cannot write {path}: {error.strerror}. Check the folder.") from None
