import pytest
from django.core.files.base import ContentFile


@pytest.fixture
def admin(api):
    return api("admin")


@pytest.fixture
def install(admin):
    """`install("envelope")` is the address of that ready form in the API."""
    return lambda example: f"/api/v1/forms/{admin.post('/api/v1/forms/', {'example': example}).json()['id']}/"


@pytest.fixture
def fill(admin, run_jobs):
    """`fill(form, file)` uploads a page, lets it be read and gives its address in the API."""

    def upload_page(form, content, name="скан.png"):
        [pk] = admin.post(f"{form}pages/", {"file": ContentFile(content, name)}, format="multipart").json()["pages"]
        run_jobs()
        return f"/api/v1/filled-pages/{pk}/"

    return upload_page
