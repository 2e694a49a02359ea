import ast
import subprocess
import sys

import pytest

from tests.running import ROOT

SHARED = {"edms.accounts", "edms.audit", "edms.web"}
MAY_IMPORT = {
    "recognition": set(),
    "edms.web": set(),
    "edms.audit": {"edms.accounts"},
    "edms.accounts": {*SHARED, "edms.home"},
    "departments": SHARED,
    "edms.routing": {"departments"},
    "edms.documents": {*SHARED, "departments", "edms.routing", "recognition"},
    "edms.familiarization": {*SHARED, "departments", "edms.routing", "recognition", "edms.documents"},
}


def imported_parts(package):
    for file in ROOT.joinpath(*package.split(".")).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for alias in node.names:
                    path = f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name
                    top, *rest = path.split(".")
                    if top in ("edms", "departments", "recognition"):
                        yield ".".join([top, *rest[: top == "edms"]])


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    assert set(imported_parts(package)) - {package} <= MAY_IMPORT[package]


def test_ocr_and_route_start_no_django():
    script = "import sys, edms.cli, edms.routing.cli, recognition.cli; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
