from django.core.files.base import ContentFile
from django.utils import timezone

from edms.documents.storage import store
from edms.filled_forms.models import FieldValue, PaperForm
from edms.sheets.access import Readers
from edms.sheets.checking import Mark, record_signatures
from edms.sheets.models import Scan
from edms.sheets.printing import print_sheet
from recognition.forms import examples
from tests.security.walk import ADMINS, HEADS, READERS, SIGNED_IN, TRACKERS, Route, document


def clerk(world):
    return {"pk": world.people["hr_clerk"].pk, "username": "hr_clerk"}


def printed(world):
    return {"pk": print_sheet(Readers(world.people["hr_head"], world.version.document_id)).pk}


def scan(world):
    """The head of `hr` has uploaded it."""
    picture, upload = store(b"picture"), Scan.objects.create(uploaded_by=world.people["hr_head"])
    page = upload.pages.create(file=picture, file_name="scan.jpg", number=1, picture=picture, failure="not_a_sheet")
    row = page.rows.create(user=world.people["hr_clerk"], state="signed", crop=picture)
    return {"pk": upload.pk, "page_id": page.pk, "row_id": row.pk}


def signature(world):
    upload, assignment = Scan.objects.get(pk=scan(world)["pk"]), world.assignment("hr_clerk")
    record_signatures(world.people["hr_head"], upload, [Mark(assignment, upload.pages.get(), timezone.localdate())])
    return {"pk": assignment.pk}


def form(world):
    blank = store(examples.envelope()[1])
    field = {"name": "Answer", "kind": "word", "area": [0.1, 0.1, 0.5, 0.5], "choices": ["yes", "no"]}
    paper = PaperForm.objects.create(name="Poll", blank=blank, blank_name="poll.png", picture=blank, fields=[field])
    example, classifier = paper.examples.create(label="yes", image=blank), paper.classifiers.create(choices=["a"])
    return {"pk": paper.pk, "example_id": example.pk, "classifier_id": classifier.pk}


def filled(world):
    paper = PaperForm.objects.get(pk=form(world)["pk"])
    page = paper.pages.create(file=paper.blank, file_name="a.png", number=1, uploaded_by=world.people["admin"])
    read = {"value": "", "machine_value": "", "probability": 0, "doubtful": True, "crop": paper.blank}
    FieldValue.objects.create(page=page, position=0, name="Answer", kind="word", **read)
    return {"pk": page.pk, "position": 0}


def a_file(world):
    return {"file": ContentFile(b"no picture", "scan.jpg")}


ROUTES = [
    Route("documents/<int:pk>/v<int:number>/sheet/", document, get=TRACKERS, post=TRACKERS),
    Route("sheets/", get=HEADS, post=HEADS),
    Route("sheets/scans/<int:pk>/", scan, get=TRACKERS, post=TRACKERS),
    Route("sheets/scans/<int:pk>/remove/", scan, post=TRACKERS),
    Route("sheets/people/", get=HEADS),
    Route("sheets/people/<int:pk>/", clerk, get=READERS),
    Route("api/v1/documents/<int:pk>/sheet.pdf", document, get=TRACKERS),
    Route("api/v1/documents/<int:pk>/sheet.xlsx", document, get=TRACKERS),
    Route("api/v1/people/<str:username>/record.pdf", clerk, get=READERS),
    Route("api/v1/people/<str:username>/record.xlsx", clerk, get=READERS),
    Route("api/v1/documents/<int:pk>/printed-sheets/", document, post=TRACKERS),
    Route("api/v1/printed-sheets/<int:pk>/file/", printed, get=TRACKERS),
    Route("api/v1/scans/", get=SIGNED_IN, post=HEADS, data=a_file),
    Route("api/v1/scans/<int:pk>/", scan, get=TRACKERS, delete=TRACKERS),
    Route("api/v1/scans/<int:pk>/signatures/", scan, post=TRACKERS),
    Route("api/v1/scans/<int:pk>/pages/<int:page_id>/picture/", scan, get=TRACKERS),
    Route("api/v1/scans/<int:pk>/pages/<int:page_id>/file/", scan, get=TRACKERS),
    Route("api/v1/scans/<int:pk>/pages/<int:page_id>/rows/<int:row_id>/crop/", scan, get=TRACKERS),
    Route("api/v1/assignments/<int:pk>/signature/", signature, get=TRACKERS),
    Route("forms/", get=ADMINS, post=ADMINS),
    Route("forms/<int:pk>/", form, get=ADMINS, post=ADMINS),
    Route("forms/<int:pk>/fields/", form, get=ADMINS),
    Route("forms/<int:pk>/learn/", form, get=ADMINS, post=ADMINS),
    Route("forms/pages/<int:pk>/", filled, get=ADMINS, post=ADMINS),
    Route("api/v1/forms/", get=ADMINS, post=ADMINS),
    Route("api/v1/forms/<int:pk>/", form, get=ADMINS, put=ADMINS, patch=ADMINS),
    Route("api/v1/forms/<int:pk>/blank/", form, get=ADMINS),
    Route("api/v1/forms/<int:pk>/picture/", form, get=ADMINS),
    Route("api/v1/forms/<int:pk>/export.xlsx", form, get=ADMINS),
    Route("api/v1/forms/<int:pk>/export.json", form, get=ADMINS),
    Route("api/v1/forms/<int:pk>/pages/", form, get=ADMINS, post=ADMINS, data=a_file),
    Route("api/v1/forms/<int:pk>/read-again/", form, post=ADMINS),
    Route("api/v1/forms/<int:pk>/examples/", form, get=ADMINS, post=ADMINS, data=a_file),
    Route("api/v1/forms/<int:pk>/examples/<int:example_id>/", form, get=ADMINS, delete=ADMINS),
    Route("api/v1/forms/<int:pk>/classifiers/", form, get=ADMINS, post=ADMINS),
    Route("api/v1/forms/<int:pk>/classifiers/<int:classifier_id>/", form, get=ADMINS, delete=ADMINS),
    Route("api/v1/filled-pages/<int:pk>/", filled, get=ADMINS, patch=ADMINS, delete=ADMINS),
    Route("api/v1/filled-pages/<int:pk>/file/", filled, get=ADMINS),
    Route("api/v1/filled-pages/<int:pk>/crops/<int:position>/", filled, get=ADMINS),
]
