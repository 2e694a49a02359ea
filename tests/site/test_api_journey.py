import time

from edms.demo.samples import LEAVE
from edms.demo.scans import scan_file


def test_a_scan_goes_from_upload_to_confirmation(site):
    scan = scan_file(LEAVE)
    status, document = site.call("director", "POST", "documents/", file=("Скан № 7.pdf", scan))
    assert status == 201
    route = f"documents/{document['id']}/"
    deadline = time.monotonic() + 240
    while document["status"] in ("queued", "reading") and time.monotonic() < deadline:
        time.sleep(0.5)
        _, document = site.call("director", "GET", route)
    assert "ежегодных оплачиваемых отпусков" in document["text"]
    assert document["proposals"][0]["department"] == "hr"

    def assignment_of(username):
        _, found = site.call(username, "GET", f"assignments/?document={document['id']}")
        return f"assignments/{found['results'][0]['id']}/"

    assert site.call("director", "POST", route + "send/", {"departments": ["hr"]})[0] == 200
    assert site.call("hr_clerk", "GET", route)[0] == 404
    assert site.call("hr_head", "POST", assignment_of("hr_head") + "forward/", {"users": ["hr_clerk"]})[0] == 200
    confirm = assignment_of("hr_clerk") + "acknowledge/"
    assert site.call("hr_clerk", "POST", confirm)[0] == 400
    assert site.call("hr_clerk", "GET", route + "file/") == (200, scan)
    assert site.call("hr_clerk", "POST", confirm)[0] == 200

    [hr] = site.call("director", "GET", route + "status/")[1]["departments"]
    assert [person["username"] for person in hr["people"] if person["acknowledged_at"]] == ["hr_clerk"]
