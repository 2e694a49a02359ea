import ast
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest

from tests.running import ROOT

OURS = ("edms", "departments", "recognition")
SHARED = {"edms.accounts", "edms.audit", "edms.mail", "edms.web"}
DOCUMENTS = {*SHARED, "departments", "edms.routing", "recognition", "edms.documents"}
MAY_IMPORT = {
    "recognition": set(),
    "edms.web": set(),
    "edms.audit": {"edms.accounts", "edms.web"},
    "edms.mail": {"edms.accounts"},
    "edms.accounts": {*SHARED, "edms.home"},
    "departments": SHARED,
    "edms.routing": {"departments"},
    "edms.staff": {*SHARED, "departments", "recognition"},
    "edms.documents": DOCUMENTS,
    "edms.familiarization": DOCUMENTS,
    "edms.scans": DOCUMENTS,
    "edms.filled_forms": {*DOCUMENTS, "edms.scans"},
    "edms.sheets": {*DOCUMENTS, "edms.scans", "edms.familiarization"},
    "edms.operations": {*DOCUMENTS, "edms.familiarization"},
}


def imported_paths(package):
    path = ROOT.joinpath(*package.split("."))
    for file in path.rglob("*.py") if path.is_dir() else [path.with_suffix(".py")]:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for alias in node.names:
                    yield (f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name).split(".")


def imported_parts(package):
    return {".".join([top, *rest[: top == "edms"]]) for top, *rest in imported_paths(package) if top in OURS}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    assert imported_parts(package) - {package} <= MAY_IMPORT[package]


def test_every_app_has_its_place_in_that_order(settings):
    assert {app for app in settings.INSTALLED_APPS if app.startswith(OURS)} <= set(MAY_IMPORT)


def test_every_imported_library_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for lines in project["optional-dependencies"].values() for line in lines]
    declared = {re.match(r"[\w-]+", line)[0] for line in project["dependencies"] + extras}
    imported = {path[0] for package in OURS for path in imported_paths(package)} - set(OURS)
    providers = {name: found for name, found in packages_distributions().items() if name in imported}
    assert [name for name, found in providers.items() if not {one.lower() for one in found} & declared] == []


def test_ocr_and_route_start_no_django():
    script = "import sys, edms.cli, edms.routing.cli, recognition.cli; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
