from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest
from edms.documents import access, reading
from edms.documents.differences import abridged, count_words, difference
from edms.documents.models import Findings, Version
from edms.documents.previews import preview
from edms.documents.terms import query_words
from edms.documents.typesetting import typeset
from edms.web.pages import paginate, showing_refusal


def document(request: SignedInRequest, pk: int, number: int | None = None) -> HttpResponse:
    version = access.version_for(request.user, pk, number)
    access.mark_opened(request.user, version)
    page = paginate(request, version.pages.defer("layout"), 50)
    has_images = any(sheet.width for sheet in page)
    words = query_words(request.GET.get("q", ""))
    as_text = request.GET.get("view", "text" if words else "scan") == "text" or not has_images
    versions = list(Version.objects.visible_to(request.user).filter(document=pk).order_by("-number"))
    context = {
        "document": version.document,
        "version": version,
        "versions": versions,
        "comparable": [other.pk for other in versions if other.is_sendable][:-1],
        "page": page,
        "sheets": [(sheet, typeset(sheet.text, words) if as_text or not sheet.width else None) for sheet in page],
        "has_images": has_images,
        "as_text": as_text,
    }
    if request.user.is_manager:
        context["findings"] = Findings.objects.filter(version=version).first()
        context["can_retry"] = reading.retryable().filter(pk=version.pk).exists()
    return render(request, "documents/document.html", context)


def changes(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = access.version_for(request.user, pk, number)
    earlier = access.earlier_version(request.user, version)
    if not version.is_sendable:
        return redirect(version)
    pieces, is_whole = difference(earlier.text, version.text), "whole" in request.GET
    context = {
        "version": version,
        "earlier": earlier,
        "pieces": pieces if is_whole else abridged(pieces),
        "is_whole": is_whole,
        "is_same": all(piece.kind == "same" for piece in pieces),
        "added": count_words(pieces, "added"),
        "removed": count_words(pieces, "removed"),
        "is_scan": earlier.pages.filter(width__gt=0).exists() or version.pages.filter(width__gt=0).exists(),
    }
    return render(request, "documents/changes.html", context)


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
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    version = access.version_for(request.user, pk)
    with showing_refusal(request):
        reading.retry(request.user, version)
    return redirect(version.document)


urlpatterns = [
    path("documents/<int:pk>/", document, name="document"),
    path("documents/<int:pk>/retry/", retry, name="retry"),
    path("documents/<int:pk>/v<int:number>/", document, name="version"),
    path("documents/<int:pk>/v<int:number>/changes/", changes, name="changes"),
    path("documents/<int:pk>/v<int:number>/file/", original, name="original"),
    path("documents/<int:pk>/v<int:number>/searchable.pdf", searchable_pdf, name="searchable_pdf"),
    path("documents/<int:pk>/v<int:number>/pages/<int:page>.jpg", page_image, name="page_image"),
]
