import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


@pytest.fixture
def add_version(api, run_jobs):
    """`add_version(version, text)` uploads and reads a new version of its document, and gives the API's answer."""

    def post(version, text, username="director"):
        file = SimpleUploadedFile("Новая.txt", text.encode())
        response = api(username).post(f"/api/v1/documents/{version.document_id}/versions/", {"file": file}, "multipart")
        run_jobs()
        return response

    return post


@pytest.fixture
def found(api):
    """`found("отпуск")` is the titles that the API's search gives, in order."""

    def titles(query="", username="director", **filters):
        response = api(username).get("/api/v1/documents/", {"q": query, **filters})
        assert response.status_code == 200
        return [row["title"] for row in response.json()["results"]]

    return titles
