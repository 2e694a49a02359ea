from io import BytesIO

from django.core.files.base import ContentFile
from PIL import Image

from departments.models import Department
from edms.documents import storage, uploading
from edms.documents.models import Findings, Version
from edms.familiarization.sending import send
from tests.security.walk import MANAGERS, READERS, SIGNED_IN, Route, document


def second_version(world):
    version = uploading.upload_version(world.people["director"], world.version.document, [ContentFile(b"New", "a.txt")])
    world.run_jobs()
    send(world.people["director"], version)
    return {"pk": version.document_id, "number": 2}


def with_images(world):
    Image.new("L", (60, 80), 255).save(image := BytesIO(), "JPEG")
    name = storage.store(image.getvalue())
    Version.objects.filter(pk=world.version.pk).update(file=name, searchable_pdf=name)
    Findings.objects.filter(version=world.version).update(number_crop=name)
    return {**document(world), "field": "number"}


def department(world):
    return {"pk": Department.objects.get(code="hr").pk, "code": "hr"}


ROUTES = [
    Route("documents/", get=SIGNED_IN),
    Route("documents/upload/", get=MANAGERS, post=MANAGERS),
    Route("documents/<int:pk>/", document, get=READERS),
    Route("documents/<int:pk>/upload/", document, get=MANAGERS, post=MANAGERS),
    Route("documents/<int:pk>/edit/", document, get=MANAGERS, post=MANAGERS),
    Route("documents/<int:pk>/state/", document, post=MANAGERS, data={"action": "withdraw"}),
    Route("documents/<int:pk>/retry/", document, post=MANAGERS),
    Route("documents/<int:pk>/v<int:number>/", document, get=READERS),
    Route("documents/<int:pk>/v<int:number>/changes/", second_version, get=READERS),
    Route("documents/<int:pk>/v<int:number>/file/", document, get=READERS),
    Route("documents/<int:pk>/v<int:number>/searchable.pdf", with_images, get=READERS),
    Route("documents/<int:pk>/v<int:number>/pages/<int:page>.jpg", with_images, get=READERS),
    Route("documents/<int:pk>/v<int:number>/crops/<slug:field>.jpg", with_images, get=READERS),
    Route("documents/<int:pk>/v<int:number>/routing/", document, get=MANAGERS),
    Route("routing/", get=MANAGERS, post=MANAGERS),
    Route("routing/try/", get=MANAGERS, post=MANAGERS, data={"text": "Отпуск"}),
    Route("routing/departments/<int:pk>/", department, get=MANAGERS, post=MANAGERS, data={"keywords": ["табель"]}),
    Route("api/v1/documents/", get=SIGNED_IN, post=MANAGERS),
    Route("api/v1/documents/<int:pk>/", document, get=READERS, patch=MANAGERS, data={"title": "Другое"}),
    Route("api/v1/documents/<int:pk>/progress/", document, get=READERS),
    Route("api/v1/documents/<int:pk>/retry/", document, post=MANAGERS),
    Route("api/v1/documents/<int:pk>/file/", document, get=READERS),
    Route("api/v1/documents/<int:pk>/searchable.pdf", with_images, get=READERS),
    Route("api/v1/documents/<int:pk>/versions/", document, get=READERS, post=MANAGERS),
    Route("api/v1/documents/<int:pk>/versions/<int:number>/", document, get=READERS),
    Route("api/v1/documents/<int:pk>/versions/<int:number>/file/", document, get=READERS),
    Route("api/v1/documents/<int:pk>/versions/<int:number>/changes/", second_version, get=READERS),
    Route("api/v1/documents/<int:pk>/withdraw/", document, post=MANAGERS),
    Route("api/v1/documents/<int:pk>/repeal/", document, post=MANAGERS),
    Route("api/v1/documents/<int:pk>/reinstate/", document, post=MANAGERS),
    Route("api/v1/routing/", get=MANAGERS, patch=MANAGERS, data={"auto_send": True}),
    Route("api/v1/routing/try/", post=MANAGERS, data={"text": "Отпуск"}),
    Route(
        "api/v1/routing/keywords/<str:code>/", department, get=MANAGERS, post=MANAGERS, data={"keywords": ["табель"]}
    ),
]
