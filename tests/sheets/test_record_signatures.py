from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from edms.audit.models import Event
from edms.familiarization.sending import send
from edms.sheets import scanning
from edms.sheets.models import PrintedSheet, Scan, ScanRow, Signature
from tests.sheets.paper import signed

today = timezone.localdate


def mark(scan, username, day=None, **more):
    return {"page": scan["pages"][0]["id"], "username": username, "signed_on": day or today(), **more}


def record(client, scan, *marks):
    return client.post(f"/api/v1/scans/{scan['id']}/signatures/", {"signatures": marks})


def on_paper(version):
    return set(version.assignments.filter(on_paper=True).values_list("user__username", flat=True))


def test_a_scan_is_only_a_proposal_until_the_head_records_it(org, api, forwarded, printed, scanned):
    scan = scanned(signed(printed, {0: today() - timedelta(40), 1: today()}))
    [page] = scan["pages"]
    assert (scan["status"], page["document"], page["version"]) == ("review", forwarded.document_id, 1)
    assert [(row["username"], row["state"], row["signed_on"]) for row in page["rows"]] == [
        ("hr_recruiter", "signed", None),  # the date is from before the sheet was printed
        ("hr_clerk", "signed", today().isoformat()),
        ("hr_head", "unsigned", None),
    ]
    assert on_paper(forwarded) == set()

    assert record(api("hr_head"), scan, mark(scan, "hr_clerk")).json() == {"recorded": 1}
    assert record(api("hr_head"), scan, mark(scan, "hr_clerk")).json() == {"recorded": 0}
    assert on_paper(forwarded) == {"hr_clerk"}
    evidence = api("hr_deputy").get(f"/api/v1/assignments/{page['rows'][1]['assignment']}/signature/")
    assert evidence.getvalue() == ScanRow.objects.get(user=org["hr_clerk"]).crop.read()
    assert {"sheet.print", "sheet.upload", "sheet.record"} <= set(Event.objects.values_list("action", flat=True))
    assert api("hr_head").delete(f"/api/v1/scans/{scan['id']}/").json()["code"] == "evidence"


def test_rows_stay_with_their_people_when_others_confirm_after_printing(api, forwarded, printed, scanned, confirm):
    online = confirm(forwarded, "hr_recruiter")
    scan = scanned(signed(printed, {1: None}))
    assert [row["username"] for row in scan["pages"][0]["rows"] if row["state"] == "signed"] == ["hr_clerk"]
    assert record(api("hr_head"), scan, mark(scan, "hr_recruiter")).json() == {"recorded": 0}
    assert forwarded.assignments.get(pk=online.pk).acknowledged_at == online.acknowledged_at
    assert not Signature.objects.exists()


def test_one_wrong_date_records_nothing(api, forwarded, printed, scanned):
    scan = scanned(signed(printed, {0: None, 1: None}))
    answer = record(api("hr_head"), scan, mark(scan, "hr_clerk"), mark(scan, "hr_recruiter", today() + timedelta(1)))
    assert answer.status_code == 400 and answer.json()["detail"].startswith("Галиева")
    assert on_paper(forwarded) == set() and Scan.objects.get().status == "review"
    assert api("hr_head").delete(f"/api/v1/scans/{scan['id']}/").status_code == 204


def test_another_head_can_neither_see_nor_record_the_rows(api, web, forwarded, printed, scanned):
    scan = scanned(signed(printed, {1: None}), by="it_head")
    assert (scan["pages"][0]["rows"], scan["pages"][0]["document"]) == ([], None)
    assert record(api("it_head"), scan, mark(scan, "hr_clerk")).status_code == 404
    assert "нет ваших сотрудников" in web("it_head").get(f"/sheets/scans/{scan['id']}/").text


def test_a_sheet_is_no_evidence_for_another_document(org, api, printed, scanned, upload):
    send(org["director"], other := upload("Другой приказ"), everyone=True)
    scan = scanned(signed(printed, {1: None}))
    answer = record(api("hr_head"), scan, mark(scan, "hr_clerk", document=other.document_id))
    assert answer.json()["code"] == "other_version"


def test_a_scan_that_is_not_recognised_is_marked_by_hand(org, api, web, forwarded, printed, scanned):
    scan = scanned(signed(printed, {1: None}, torn=True))
    assert scan["pages"][0]["failure"] == "unreadable_code"
    assert record(api("hr_head"), scan, mark(scan, "hr_clerk")).json()["code"] == "no_document"
    answer = record(api("hr_head"), scan, mark(scan, "hr_clerk", document=forwarded.document_id))
    assert answer.json() == {"recorded": 1}

    recruiter = forwarded.assignments.get(user=org["hr_recruiter"])
    url, ticked = f"/sheets/scans/{scan['id']}/?version={forwarded.pk}", {f"signed-{recruiter.pk}": "on"}
    assert "Укажите дату подписи" in web("hr_head").post(url, ticked).text
    assert web("hr_head").post(url, {**ticked, "day": today()}).status_code == 302
    assert on_paper(forwarded) == {"hr_clerk", "hr_recruiter"}
    assert api("director").get(f"/api/v1/assignments/{recruiter.pk}/signature/")["Content-Type"] == "image/jpeg"


def test_the_evidence_is_the_page_that_the_person_signed(org, web, forwarded, printed, scanned):
    scan = scanned(signed(printed, {0: None}), signed(printed, {1: None}, torn=True))
    clerk = forwarded.assignments.get(user=org["hr_clerk"])
    web("hr_head").post(f"/sheets/scans/{scan['id']}/", {f"signed-{clerk.pk}": "on", "day": today()})
    evidence = Signature.objects.get()
    assert (evidence.assignment, evidence.page_id, evidence.crop.name) == (clerk, scan["pages"][1]["id"], "")


def test_a_sheet_of_another_site_is_named_as_such(printed, scanned):
    PrintedSheet.objects.update(token="another")
    assert scanned(signed(printed, {}))["pages"][0]["failure"] == "unknown_sheet"


def test_a_repeated_job_doubles_nothing(printed, scanned):
    page = scanned(signed(printed, {}))["pages"][0]["id"]
    scanning.read_page(page)
    scanning.give_up(page, worker_died=True)
    assert ScanRow.objects.filter(page__failure="").count() == 3


@pytest.mark.parametrize(("content", "code"), [(b"", "empty"), (b"a text", "not_a_picture"), (b"%PDF-1.4", "damaged")])
def test_a_file_that_is_no_scan_is_refused_by_name(api, content, code):
    answer = api("hr_head").post("/api/v1/scans/", {"file": ContentFile(content, "лист.pdf")}, format="multipart")
    assert answer.json()["code"] == code and answer.json()["detail"].startswith("лист.pdf: ")
    assert not Scan.objects.exists()
