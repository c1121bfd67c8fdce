"""pyproject.toml declares what the code uses, and no more; constraints.txt pins all of it."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions, requires

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bin import bootstrap
from tests.servers import PACKAGES, ROOT

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
RUNTIME = [Requirement(line) for line in PYPROJECT["project"]["dependencies"]]
DEVELOPMENT = [Requirement(line) for line in PYPROJECT["project"]["optional-dependencies"]["dev"]]

# These are named in the settings, found by another library, or read as files.
NEVER_IMPORTED = {
    *("crispy-bootstrap5", "django-bootstrap-static", "django-crispy-forms", "django-htmx"),
    *("whitenoise", "psycopg", "tzdata", "mplhep-data", "ziafont"),
}
# This is only ever installed at the version that a declared package asks for.
PART_OF_ANOTHER = {"pydantic-core"}


def names(requirements):
    return {canonicalize_name(requirement.name) for requirement in requirements}


def imported():
    """The distributions that the product imports."""
    modules = set()
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                modules |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                modules.add(node.module)
    tops = {module.partition(".")[0] for module in modules} - set(sys.stdlib_module_names)
    installed = packages_distributions()
    return {canonicalize_name(installed[top][0]) for top in tops - set(PACKAGES)}


def test_the_dependencies_are_what_the_product_imports():
    assert (imported() | NEVER_IMPORTED) - PART_OF_ANOTHER == names(RUNTIME)


def test_every_package_that_is_needed_here_is_pinned():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pinned = names(Requirement(line) for line in lines if not line.startswith("#"))
    needed, seen = RUNTIME + DEVELOPMENT, set()
    for requirement in needed:
        if (key := (requirement.name, *requirement.extras)) not in seen:
            seen.add(key)
            extras = [{"extra": extra} for extra in ("", *requirement.extras)]
            inner = map(Requirement, requires(requirement.name) or ())
            needed += [r for r in inner if not r.marker or any(map(r.marker.evaluate, extras))]
    assert names(needed) - pinned == set()


@pytest.mark.parametrize("python", bootstrap._VERSIONS)
def test_each_python_has_one_pin_for_each_package(python):
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    apply = [
        pin for pin in pins if not pin.marker or pin.marker.evaluate({"python_version": python})
    ]
    assert len(apply) == len(names(apply)) == len(names(pins))


def test_every_package_is_in_the_wheel_and_has_a_layer():
    tool = PYPROJECT["tool"]
    layers = re.findall(r"\w+", " ".join(tool["importlinter"]["contracts"][0]["layers"]))
    assert tool["hatch"]["build"]["targets"]["wheel"]["packages"] == PACKAGES
    assert tool["importlinter"]["root_packages"] == sorted(layers) == PACKAGES
