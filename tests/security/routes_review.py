from edms.documents.models.page import DictionaryEntry, Weights
from tests.review.scans import ORDER, scan
from tests.security.walk import ADMINS, READERS, Route, document

PAGE = "review/<int:pk>/v<int:number>/<int:page>/"
API_PAGE = "api/v1/documents/<int:pk>/pages/<int:number>/"


def scanned(world):
    version = world.upload(scan(ORDER[:1]), "order.png")
    return {"pk": version.document_id, "number": 1, "page": 1, "stage": "grey"}


def entry(world):
    return {"pk": DictionaryEntry.objects.create(word="Шмыгло", key="шмыгло", added_by=world.people["admin"]).pk}


def weights(world):
    return {"pk": Weights.objects.create(name="ours.onnx", uploaded_by=world.people["admin"]).pk}


ROUTES = [
    Route("review/", get=ADMINS),
    Route(PAGE, document, get=ADMINS, post=ADMINS, data={"text": "Текст"}),
    Route(f"{PAGE}stages/", scanned, get=ADMINS, post=ADMINS),
    Route(f"{PAGE}stages/<slug:stage>.jpg", scanned, get=ADMINS),
    Route("review/dictionary/", get=ADMINS, post=ADMINS, data={"word": "Шмыгло"}),
    Route("review/dictionary/<int:pk>/remove/", entry, post=ADMINS),
    Route("review/settings/", get=ADMINS, post=ADMINS, data={"reset": ""}),
    Route("review/weights/", post=ADMINS),
    Route("review/weights/built-in/use/", post=ADMINS),
    Route("review/weights/<int:pk>/use/", weights, post=ADMINS),
    Route("review/lines.zip", get=ADMINS),
    Route("api/v1/review/", get=ADMINS),
    Route(API_PAGE, document, get=READERS, put=ADMINS, data={"text": "Текст"}),
    Route(f"{API_PAGE}words/", document, get=ADMINS),
    Route(f"{API_PAGE}read/", document, post=ADMINS),
    Route(f"{API_PAGE}stages/<slug:stage>.jpg", scanned, get=ADMINS),
    Route("api/v1/review/dictionary/", get=ADMINS, post=ADMINS, data={"word": "Шмыгло"}),
    Route("api/v1/review/dictionary/<int:pk>/", entry, delete=ADMINS),
    Route("api/v1/review/settings/", get=ADMINS, patch=ADMINS),
    Route("api/v1/review/weights/", get=ADMINS, post=ADMINS),
    Route("api/v1/review/lines.zip", get=ADMINS),
]
