from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest
from edms.documents import access, reading, uploading
from edms.documents.previews import preview
from edms.web.pages import paginate, showing_refusal


def document(request: SignedInRequest, pk: int, number: int | None = None) -> HttpResponse:
    version = access.version_for(request.user, pk, number)
    access.mark_opened(request.user, version)
    page = paginate(request, version.pages.defer("layout"), 50)
    has_images = any(sheet.width for sheet in page)
    context = {
        "document": version.document,
        "version": version,
        "page": page,
        "has_images": has_images,
        "as_text": request.GET.get("view") == "text" or not has_images,
    }
    return render(request, "documents/document.html", context)


def original(request: SignedInRequest, pk: int, number: int) -> FileResponse:
    return access.download_original(request.user, access.version_for(request.user, pk, number))


def searchable_pdf(request: SignedInRequest, pk: int, number: int) -> FileResponse:
    return access.download_searchable(request.user, access.version_for(request.user, pk, number))


@cache_control(private=True, max_age=3600)
def page_image(request: SignedInRequest, pk: int, number: int, page: int) -> HttpResponse:
    version = access.version_for(request.user, pk, number)
    jpeg = preview(get_object_or_404(version.pages.defer("layout"), number=page))
    if jpeg is None:
        raise Http404
    return HttpResponse(jpeg, content_type="image/jpeg")


@require_POST
def rename(request: SignedInRequest, pk: int) -> HttpResponse:
    version = access.version_for(request.user, pk)
    with showing_refusal(request):
        uploading.rename(request.user, version.document, request.POST.get("title", ""))
    return redirect(version.document)


@require_POST
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    version = access.version_for(request.user, pk)
    with showing_refusal(request):
        reading.retry(request.user, version)
    return redirect(version.document)


urlpatterns = [
    path("documents/<int:pk>/", document, name="document"),
    path("documents/<int:pk>/rename/", rename, name="rename"),
    path("documents/<int:pk>/retry/", retry, name="retry"),
    path("documents/<int:pk>/v<int:number>/", document, name="version"),
    path("documents/<int:pk>/v<int:number>/file/", original, name="original"),
    path("documents/<int:pk>/v<int:number>/searchable.pdf", searchable_pdf, name="searchable_pdf"),
    path("documents/<int:pk>/v<int:number>/pages/<int:page>.jpg", page_image, name="page_image"),
]
