import pytest

from tests.review.scans import ORDER, scan


@pytest.fixture
def page(upload):
    """The scanned order's only page, with its surname misread."""
    return upload(scan(ORDER), "order.png").pages.get()


@pytest.fixture
def route():
    return lambda page, tail="": f"/api/v1/documents/{page.version.document_id}/pages/{page.number}/{tail}"


@pytest.fixture
def retype(api, route):
    """`retype(page, old, new)` corrects a page as the admin."""

    def replace(page, old, new, **more):
        assert old in page.text
        data = {"text": page.text.replace(old, new), "revision": page.revision, **more}
        response = api("admin").put(route(page), data)
        assert response.status_code == 200, response.text
        page.refresh_from_db()

    return replace
