import shutil

import pytest

from tests.running import RunningSite

ORGANISATION = """
from django.core.management import call_command
from edms.demo.organisation import create_organisation
call_command("migrate", verbosity=0)
create_organisation("!")
"""


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    """`installation(VARIABLE=value)` has the demo's people and no documents, and is not running yet."""
    template = RunningSite(tmp_path_factory.mktemp("template"), DATABASE_URL="")
    template.python(ORGANISATION)

    def make(**variables):
        site = RunningSite(tmp_path_factory.mktemp("installation"), **variables)
        if site.options["env"]["DATABASE_URL"]:
            site.python(ORGANISATION)
        else:
            shutil.copytree(template.home, site.home, dirs_exist_ok=True)
        return site

    return make
