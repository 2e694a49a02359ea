import pytest
from django.core.files.base import ContentFile

from edms.documents.access import mark_opened
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward
from edms.familiarization.reconciling import catch_up
from edms.familiarization.sending import send


@pytest.fixture
def forwarded(org, sent):
    """A version that the deputy of `hr` has passed to the clerk and the recruiter, and that `it` has too."""
    send(org["director"], sent, ["it"])
    catch_up(org["hr_deputy"])
    forward(org["hr_deputy"], sent.assignments.get(user=org["hr_deputy"]), ["hr_clerk", "hr_recruiter"])
    forward(org["it_head"], sent.assignments.get(user=org["it_head"]), ["it_clerk"], ["support"])
    return sent


@pytest.fixture
def confirm(org):
    """`confirm(version, "hr_clerk", comment)` opens and confirms on the site."""

    def confirm_as(version, username, comment=""):
        mark_opened(org[username], version)
        return acknowledge(org[username], version.assignments.get(user=org[username]), comment)

    return confirm_as


@pytest.fixture
def printed(api, forwarded):
    """The PDF of a sheet for signing, whose rows are the recruiter, the clerk and the head of `hr`."""
    users = ["hr_head", "hr_clerk", "hr_recruiter"]
    made = api("hr_head").post(f"/api/v1/documents/{forwarded.document_id}/printed-sheets/", {"users": users})
    assert made.status_code == 201
    return api("hr_head").get(made.json()["file"]).getvalue()


@pytest.fixture
def scanned(api, run_jobs):
    """`scanned(content)` uploads a scan, lets it be read and gives its description."""

    def upload_scan(*contents, by="hr_head"):
        files = [ContentFile(content, f"скан{number}.jpg") for number, content in enumerate(contents)]
        made = api(by).post("/api/v1/scans/", {"file": files}, format="multipart")
        assert (made.status_code, made.json()["status"]) == (201, "reading")
        run_jobs()
        return api(by).get(f"/api/v1/scans/{made.json()['id']}/").json()

    return upload_scan
