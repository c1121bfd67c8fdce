"""What bin/install, bin/start and bin/start.cmd do, on every system.

It runs before anything is installed, so it needs only the standard library. It also runs on a
Python too old for Radhaz, such as the one in macOS, and then looks for a newer one.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parents[1]
WINDOWS = os.name == "nt"
PACMAN = Path("C:/msys64/usr/bin/pacman.exe")  # WeasyPrint looks for Pango in this MSYS2
POSTGRESQL = Path("/usr/lib/postgresql")  # Debian keeps the server's programs off the PATH

# Every pinned package has a wheel for these, so they come before any newer Python.
_VERSIONS = ("3.13", "3.12", "3.11", "3.14", "3.15")
_IS_KNOWN = f"import sys; sys.exit('%d.%d' % sys.version_info[:2] not in {_VERSIONS})"
_IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 11))"
_MADE_THE_VENV = """
import subprocess, sys
tell = "import os, sys; print(ascii([os.path.realpath(sys.base_prefix), sys.version]))"
named, in_venv = (subprocess.check_output([p, "-c", tell]) for p in (sys.executable, sys.argv[1]))
sys.exit(named != in_venv)
"""
_LOADS_PANGO = """
from studies.documents.pango import finding_pango
with finding_pango():
    from weasyprint.text import ffi
assert ffi.harfbuzz_subset
"""

_NO_WHEEL = (
    "a package has no ready-made build for this Python on this system. Install one of Python "
    f"{', '.join(sorted(_VERSIONS))}, or name it in PYTHON, and try again."
)
_NO_NETWORK = "the package index could not be reached. Check the network, and try again."
# What pip's log may say, with what that means. A cause comes before its usual consequences.
_CAUSES = (
    ("No space left on device", "the disk is full. Free some space, and try again."),
    ("Permission denied", "a folder cannot be changed. pip's message above names it."),
    (
        "CERTIFICATE_VERIFY_FAILED",
        "the index's certificate is not trusted. Name yours in PIP_CERT.",
    ),
    ("metadata generation failed", _NO_WHEEL),
    ("Failed building wheel", _NO_WHEEL),
    ("Getting requirements to build wheel exited with", _NO_WHEEL),
    ("Retry(total=0", _NO_NETWORK),
    ("ResolutionImpossible", _NO_WHEEL),
    ("No matching distribution", _NO_WHEEL),
)
_UNKNOWN_CAUSE = "pip's message above says why. Check the network if it names no other cause."


class SystemPackage(NamedTuple):
    """What each package manager calls it, if it has it."""

    apt: str
    brew: str = ""
    pacman: str = ""


PANGO = SystemPackage(
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0", "pango", "mingw-w64-ucrt-x86_64-pango"
)


def main(action: str, *arguments: str) -> int:
    if action == "start":
        install()
        return serve(arguments)
    install(for_tests="dev" in arguments, with_postgresql="postgresql" in arguments)
    return 0


def install(for_tests: bool = False, with_postgresql: bool = False) -> None:
    make_venv()
    install_python_packages(for_tests)
    if not works(venv_python(), "-c", _LOADS_PANGO) and not install_system_package(PANGO):
        say("PDFs need Pango. Everything else works without it, including the Word copy.")
    if for_tests:
        install_chromium()
    has_postgresql = shutil.which("initdb") or any(POSTGRESQL.glob("*/bin/initdb"))
    if with_postgresql and not has_postgresql:
        require_system_package(SystemPackage("postgresql", "postgresql"))


def serve(options: tuple[str, ...]) -> int:
    command = [venv_python(), "-P", "-m", "radhaz_site", "serve", *options]
    if not WINDOWS:
        os.execv(command[0], command)  # so that a signal reaches the server itself
    # Windows cannot replace a process. It gives Ctrl+C to both, and the server answers it.
    signal.signal(signal.SIGINT, lambda *received: None)
    return subprocess.call(command)


def venv_python() -> str:
    return str(CHECKOUT / ".venv" / ("Scripts/python.exe" if WINDOWS else "bin/python"))


def make_venv() -> None:
    if works(venv_python(), "-m", "pip", "--version") and _venv_has_the_right_python():
        return
    python = find_python()
    if not works(*python, "-c", "import ensurepip"):  # Debian packs it separately
        require_system_package(SystemPackage("python3-venv"))
    if not run(*python, "-m", "venv", "--clear", ".venv"):
        sys.exit(f"Cannot make {CHECKOUT / '.venv'}. Move Radhaz to a folder that you can change.")


def _venv_has_the_right_python() -> bool:
    named = os.environ.get("PYTHON")
    if named:
        return works(named, "-c", _MADE_THE_VENV, venv_python())
    has_served = (CHECKOUT / ".venv" / "installed-app").is_file()
    return has_served or works(venv_python(), "-c", _IS_KNOWN)


def find_python() -> list[str]:
    others = [["py", f"-{version}"] if WINDOWS else [f"python{version}"] for version in _VERSIONS]
    named = os.environ.get("PYTHON")
    for test in (_IS_KNOWN, _IS_RECENT):
        for python in [[named]] if named else [[sys.executable], *others]:
            if works(*python, "-c", test):
                return python
    if named:
        sys.exit(f"PYTHON names {named}, which does not run as Python 3.11 or later. Correct it.")
    sys.exit("Radhaz needs Python 3.11 or later. Install it, or name it in PYTHON.")


def install_python_packages(for_tests: bool) -> None:
    """A stamp holds the pins, and the checkout's place, which an editable install records."""
    pins = b"".join((CHECKOUT / n).read_bytes() for n in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(os.fsencode(CHECKOUT) + pins).hexdigest().encode()
    app_stamp = CHECKOUT / ".venv" / "installed-app"
    stamp = app_stamp.with_name("installed-dev") if for_tests else app_stamp
    if stamp.is_file() and stamp.read_bytes() == wanted:
        return
    say("Installing Python packages into .venv. The first time takes a few minutes.")
    pip = [venv_python(), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    log = app_stamp.with_name("install.log")
    log.write_bytes(b"")
    pip += ["--log", str(log), "--progress-bar", "off", "--constraint", "constraints.txt"]
    if not run(*pip, "-e", ".[dev]" if for_tests else "."):
        sys.exit(f"The Python packages could not be installed: {_cause_in(log)}")
    log.unlink()
    _link_to_checkout()
    app_stamp.write_bytes(wanted)
    stamp.write_bytes(wanted)


def _cause_in(log: Path) -> str:
    said = log.read_text(encoding="utf-8", errors="replace")
    return next((cause for words, cause in _CAUSES if words in said), _UNKNOWN_CAUSE)


def _link_to_checkout() -> None:
    """pip writes the checkout's whole path in UTF-8, which Python on Windows misreads."""
    if WINDOWS:
        for link in CHECKOUT.glob(".venv/Lib/site-packages/*radhaz.pth"):
            link.write_bytes(b"../../..")


def install_chromium() -> None:
    if os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser"):
        return
    release = Path("/etc/os-release")
    if release.is_file() and b"\nID=debian" in release.read_bytes():  # Ubuntu's is a snap
        require_system_package(SystemPackage("chromium"))
    elif not run(venv_python(), "-m", "playwright", "install", "chromium"):
        sys.exit("The tests need Chromium. Install it, or name it in CHROMIUM.")


def require_system_package(package: SystemPackage) -> None:
    if not install_system_package(package):
        sys.exit(1)


def install_system_package(package: SystemPackage) -> bool:
    """Where it cannot, it says how."""
    commands, advice = installation_of(package)
    if commands:
        say(f"Running: {' '.join(commands[-1])}")
        if all(run(*command) for command in commands):
            return True
    say(advice)
    return False


def installation_of(package: SystemPackage) -> tuple[list[list[str]], str]:
    """The commands that install it on this system, and what to tell the user if they cannot."""
    if WINDOWS and package.pacman:
        command = [str(PACMAN), "-S", "--needed", "--noconfirm", package.pacman]
        advice = "Install MSYS2 (msys2.org) in its default folder, and in its shell run: pacman -S"
        return [command] if PACMAN.is_file() else [], f"{advice} {package.pacman}"
    if shutil.which("apt-get"):
        apt = [*_as_root(), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        installing = [*apt, "install", "-y", "--no-install-recommends", *package.apt.split()]
        return [[*apt, "update"], installing], f"Please run: sudo apt-get install {package.apt}"
    if package.brew and shutil.which("brew"):
        return [["brew", "install", package.brew]], f"Please run: brew install {package.brew}"
    if package.brew and sys.platform == "darwin":
        return [], f"Install Homebrew (brew.sh), then run: brew install {package.brew}"
    return [], f"Please install your system's packages for: {package.apt}"


def _as_root() -> list[str]:
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        return []
    return ["sudo"] if sys.stdin.isatty() else ["sudo", "-n"]  # never wait for a password unseen


def run(*command: str, quietly: bool = False) -> bool:
    """Whether it succeeded. Standard output is kept for the server's address."""
    output = subprocess.DEVNULL if quietly else 2
    try:
        return not subprocess.call(command, cwd=CHECKOUT, stdout=output, stderr=output)
    except OSError:  # there is no such program
        return False


def works(*command: str) -> bool:
    return run(*command, quietly=True)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
