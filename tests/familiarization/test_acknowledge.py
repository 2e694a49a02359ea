import pytest
from django.core.exceptions import PermissionDenied

from departments.models import Position
from edms.audit.models import AppendOnlyError, Event
from edms.familiarization.acknowledging import acknowledge


@pytest.fixture
def confirm(sent, api):
    return lambda username: api(username).post(f"/api/v1/assignments/{sent.assignments.get().pk}/acknowledge/")


@pytest.fixture
def open_as(sent, api):
    return lambda username: api(username).get(f"/api/v1/documents/{sent.document_id}/file/").getvalue()


def test_nobody_confirms_before_opening_it_themselves(confirm, open_as):
    open_as("director")
    assert confirm("hr_head").json()["code"] == "not_opened"


@pytest.mark.parametrize("username", ["director", "admin", "hr_deputy"])
def test_nobody_confirms_for_another(org, sent, confirm, open_as, web, username):
    open_as("hr_head")
    assignment = sent.assignments.get()
    assert confirm(username).status_code == 404
    assert web(username).post(f"/assignments/{assignment.pk}/acknowledge/").status_code == 404
    with pytest.raises(PermissionDenied):
        acknowledge(org[username], assignment)
    assert sent.assignments.get().acknowledged_at is None


def test_the_proof_is_written_once(sent, confirm, open_as):
    open_as("hr_head")
    first = confirm("hr_head").json()
    Position.objects.update(title="Другая должность")
    assert confirm("hr_head").json() == first
    proof = sent.assignments.values_list("signed_name", "signed_position", "signed_department", "signed_sha256").get()
    assert proof == ("Соколова Марина Викторовна", "Начальник отдела кадров", "Отдел кадров", sent.sha256)


def test_every_step_is_logged_for_good(confirm, open_as):
    open_as("hr_head")
    confirm("hr_head")
    actions = [event.action.removeprefix("document.") for event in Event.objects.order_by("pk")]
    assert actions == ["upload", "send", "open", "acknowledge"]
    event = Event.objects.first()
    for change in (event.save, event.delete, Event.objects.all().delete, lambda: Event.objects.update(action="x")):
        with pytest.raises(AppendOnlyError):
            change()
