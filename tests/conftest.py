"""Fixtures for the site. `org` and its kin work in this process; `site` is a real `edms serve --demo`."""

import shutil

import pytest

from tests.running import RunningSite, drop_databases

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
LEAVE_ORDER = "Утвердить график отпусков. Заявление на отпуск работник подаёт в отдел кадров, как и трудовой договор."


def pytest_configure(config):
    config.addinivalue_line("markers", "database: worth repeating on PostgreSQL and Redis; set by itself")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(item.fixturenames)
        uses_database = fixtures & {"db", "transactional_db", "site", "installation"}
        if (uses_database or item.get_closest_marker("django_db")) and "browser" not in fixtures:
            item.add_marker("database")


def pytest_sessionfinish():
    drop_databases()


@pytest.fixture
def org(db, settings, tmp_path):
    """The demo's organisation, as its people by username."""
    from edms.accounts.models import User
    from edms.demo.organisation import create_organisation

    settings.MEDIA_ROOT = tmp_path / "files"
    create_organisation("!")
    return {user.username: user for user in User.objects.all()}


@pytest.fixture
def api(org):
    """`api("director")` is an API client with that person's token."""
    from rest_framework.authtoken.models import Token
    from rest_framework.test import APIClient

    def client_of(username):
        token, _ = Token.objects.get_or_create(user=org[username])
        client = APIClient(headers={"Authorization": f"Token {token.key}"})
        client.default_format = "json"
        return client

    return client_of


@pytest.fixture
def web(org):
    """`web("director")` is a client of the pages, signed in."""
    from django.test import Client

    def client_of(username):
        client = Client()
        client.force_login(org[username], "django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def run_jobs(db):
    """Runs what is on the real queue, here and now; `run_jobs(1)` runs only the first job."""
    from django.utils.module_loading import import_string

    from edms.operations.models import Job

    def run(most=100):
        while most and (job := Job.objects.waiting().first()):
            job.delete()
            import_string(job.function)(*job.args, **job.kwargs)
            most -= 1

    return run


@pytest.fixture
def upload(org, run_jobs):
    """`upload(content, name)` is a version that the director uploaded and a job has read."""
    from django.core.files.base import ContentFile

    from edms.documents import uploading

    def upload_file(content=LEAVE_ORDER, name="Приказ.txt", *, read=True):
        content = content.encode() if isinstance(content, str) else content
        version = uploading.upload(org["director"], [ContentFile(content, name)])
        if read:
            run_jobs()
            version.refresh_from_db()
        return version

    return upload_file


@pytest.fixture
def sent(org, upload):
    """A version that has reached the head of `hr`, and nobody else."""
    from edms.familiarization.sending import send

    version = upload()
    send(org["director"], version, ["hr"])
    version.refresh_from_db()
    return version


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    with RunningSite(tmp_path_factory.mktemp("site"), "--demo") as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    """For one module only: Playwright's event loop would make Django refuse other tests' queries."""
    from playwright.sync_api import sync_playwright

    executable = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if executable is None:
        pytest.skip("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)


@pytest.fixture
def visit(site, browser):
    """`visit("director")` is a browser page signed in to `site`. A script error fails the test."""
    contexts, errors = [], []

    def page_of(username, **options):
        contexts.append(browser.new_context(base_url=site.address, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.set_default_timeout(120_000)
        page.goto("/")
        page.fill("[name=username]", username)
        page.fill("[name=password]", site.password)
        page.get_by_role("button", name="Войти").click()
        page.wait_for_selector(".sidebar")
        return page

    yield page_of
    for context in contexts:
        context.close()
    assert not errors
