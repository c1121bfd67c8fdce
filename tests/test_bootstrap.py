"""The start commands, on a pretended system whose programs are recorded instead of run."""

import ast
import os
import re
import shutil
import signal
import site
import subprocess
import sys
from pathlib import Path

import pytest

from bin import bootstrap
from studies.documents.pango import how_to_get_pango
from studies.documents.pdf import NO_PANGO
from tests.servers import ROOT, Installation


class System:
    def __init__(self):
        self.programs = set()  # on its PATH
        self.failing = ["pip --version"]  # a command fails if it holds any of these
        self.commands = []
        self.pip_says = ""

    def call(self, command, **options):
        self.commands.append(line := " ".join(command).replace("\\", "/"))
        if "-m venv" in line:
            (bootstrap.CHECKOUT / ".venv").mkdir(exist_ok=True)
            self.failing[:] = [part for part in self.failing if part != "pip --version"]
        if "--log" in command:
            Path(command[command.index("--log") + 1]).write_text(self.pip_says, encoding="utf-8")
        return int(any(part in line for part in self.failing))

    def ran(self, part):
        return [command for command in self.commands if part in command]


@pytest.fixture
def system(tmp_path, monkeypatch):
    pretended = System()
    for name in ("pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    monkeypatch.delenv("PYTHON", raising=False)
    monkeypatch.setattr(bootstrap, "CHECKOUT", tmp_path)
    monkeypatch.setattr(bootstrap, "WINDOWS", False)
    monkeypatch.setattr(subprocess, "call", pretended.call)
    monkeypatch.setattr(shutil, "which", lambda name: name in pretended.programs)
    return pretended


@pytest.fixture
def windows(system, tmp_path, monkeypatch):
    monkeypatch.setattr(bootstrap, "WINDOWS", True)
    monkeypatch.setattr(bootstrap, "PACMAN", tmp_path / "pacman.exe")
    monkeypatch.setattr(signal, "signal", lambda *arguments: None)
    monkeypatch.delattr(os, "execv")
    return system


def test_a_first_start_on_windows_installs_the_pins_and_serves(windows):
    assert bootstrap.main("start", "--port", "8123") == 0
    [installing] = windows.ran(".venv/Scripts/python.exe -m pip install")
    assert "--constraint constraints.txt" in installing
    assert windows.commands[-1].endswith("python.exe -P -m radhaz_site serve --port 8123")


def test_windows_finds_a_checkout_whose_path_is_not_ascii(windows, tmp_path, monkeypatch):
    bootstrap.make_venv()
    packages = tmp_path / ".venv" / "Lib" / "site-packages"
    packages.mkdir(parents=True)
    (packages / "_editable_impl_radhaz.pth").write_bytes("C:/Users/José".encode())
    bootstrap.main("install")
    monkeypatch.setattr(sys, "path", [])
    site.addsitedir(packages)
    assert sys.path == [str(packages), str(tmp_path)]


def test_the_servers_failure_is_the_commands(windows):
    windows.failing.append(" serve")
    assert bootstrap.main("start") == 1


def test_packages_are_installed_again_only_when_the_pins_change(system, tmp_path):
    system.programs.add("chromium")
    for arguments in (["dev"], ["dev"], []):
        bootstrap.main("install", *arguments)
    assert len(system.ran("pip install")) == 1
    (tmp_path / "constraints.txt").write_bytes(b"Django==5.2.1")
    bootstrap.main("install")
    assert (len(system.ran("pip install")), len(system.ran("-m venv"))) == (2, 1)


def test_a_failed_install_stops_the_start_and_is_tried_again(windows):
    windows.failing.append("pip install")
    for _ in range(2):
        with pytest.raises(SystemExit, match="Check the network"):
            bootstrap.main("start")
    assert (len(windows.ran("pip install")), windows.ran(" serve")) == (2, [])


@pytest.mark.parametrize(
    ("pip_says", "cause"),
    [
        ("ERROR: metadata generation failed", "no ready-made build for this Python"),
        ("Retrying (Retry(total=0, connect=None))\nNo matching distribution", "Check the network"),
        ("[Errno 28] No space left on device\nFailed building wheel", "the disk is full"),
    ],
)
def test_a_failed_install_names_its_cause(system, pip_says, cause):
    system.failing.append("pip install")
    system.pip_says = pip_says
    with pytest.raises(SystemExit, match=cause):
        bootstrap.main("install")


def test_a_python_known_to_work_comes_before_a_newer_one(system):
    system.failing += [f"{Path(sys.executable).as_posix()} -c import sys; sys.exit('", "python3.13"]
    assert bootstrap.find_python() == ["python3.12"]
    system.failing += [f"python3.{minor} " for minor in range(11, 16)]
    assert bootstrap.find_python() == [sys.executable]


def test_the_venv_is_made_again_when_python_names_another(system, monkeypatch):
    bootstrap.make_venv()
    monkeypatch.setenv("PYTHON", "another")
    bootstrap.make_venv()
    assert system.ran("another -m venv") == []
    system.failing.append("named != in_venv")
    bootstrap.make_venv()
    assert system.ran("another -m venv --clear .venv")


def test_a_python_knows_its_own_venv(monkeypatch):
    monkeypatch.setenv("PYTHON", sys._base_executable)
    monkeypatch.setattr(bootstrap, "venv_python", lambda: sys.executable)
    assert bootstrap._venv_has_the_right_python()
    monkeypatch.setattr(bootstrap, "venv_python", lambda: "no-such-python")
    assert not bootstrap._venv_has_the_right_python()


def test_an_old_python_finds_a_newer_one_or_says_which_is_needed(windows):
    windows.failing += [f"{Path(sys.executable).as_posix()} -c", "py -3.13"]
    assert bootstrap.find_python() == ["py", "-3.12"]
    windows.failing.append("py -3")
    with pytest.raises(SystemExit, match=r"3\.11 or later"):
        bootstrap.find_python()


def test_an_old_python_can_read_the_script():
    source = Path(bootstrap.__file__).read_text(encoding="utf-8")
    assert ast.parse(source, feature_version=(3, 7)).body


def test_without_pango_windows_starts_and_says_how_to_get_it(windows, capsys):
    windows.failing.append("weasyprint")
    assert (bootstrap.main("start"), len(windows.ran(" serve"))) == (0, 1)
    assert "pacman -S mingw-w64-ucrt-x86_64-pango" in capsys.readouterr().err
    bootstrap.PACMAN.touch()
    bootstrap.main("start")
    assert windows.ran("pacman.exe -S --needed --noconfirm mingw-w64-ucrt-x86_64-pango")


@pytest.mark.parametrize(
    ("manager", "advice"),
    [("apt-get", "sudo apt-get install libpango-1.0-0"), ("brew", "brew install pango")],
)
def test_pango_is_installed_only_if_missing_or_the_command_is_given(
    system, capsys, manager, advice
):
    system.programs.add(manager)
    bootstrap.main("install")
    assert system.ran(manager) == []
    system.failing.append("weasyprint")
    bootstrap.main("install")
    assert "pango" in system.ran(manager)[-1]
    assert "Please" not in capsys.readouterr().err
    system.failing.append(manager)
    assert bootstrap.main("install") == 0
    assert f"Please run: {advice}" in capsys.readouterr().err


def test_the_pages_name_the_same_packages():
    for platform, names in zip(("linux", "darwin", "win32"), bootstrap.PANGO, strict=True):
        command = how_to_get_pango(platform).command
        assert command.endswith(f" {names}")
        assert command in NO_PANGO


def test_the_windows_command_leaves_the_work_to_the_same_script():
    script = (ROOT / "bin" / "start.cmd").read_bytes().decode("ascii")
    assert '"%~dp0bootstrap.py" start %*\r\n' in script
    labels = set(re.findall(r"^:(\w+)", script, re.MULTILINE))
    assert set(re.findall(r"(?:goto |call :)(\w+)", script)) == labels


@pytest.mark.parametrize("as_windows", sorted({os.name == "nt", True}))
def test_both_ways_of_serving_start_the_real_server(tmp_path, as_windows):
    script = f"""
import runpy, sys
serve = runpy.run_path({bootstrap.__file__!r})["serve"]
serve.__globals__.update(WINDOWS={as_windows}, venv_python=lambda: sys.executable)
sys.exit(serve(("--port", "65536")))
"""
    finished = Installation(tmp_path / "data").run("-c", script, program=[sys.executable])
    assert (finished.returncode, finished.stderr[:7]) == (2, "--port:")
