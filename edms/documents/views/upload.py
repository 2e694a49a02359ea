from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from edms.accounts.access import SignedInRequest, require_manager
from edms.documents import access
from edms.documents.uploading import AlreadyUploaded, upload, upload_version
from edms.web.pages import showing_refusal


def upload_page(request: SignedInRequest) -> HttpResponse:
    """The page's script uploads through the API; without scripts the form posts here."""
    require_manager(request.user)
    if request.method != "POST":
        return render(request, "documents/upload.html")
    files = request.FILES.getlist("file")
    groups = [files] if "combine" in request.POST or not files else [[file] for file in files]
    for group in groups:
        with showing_refusal(request):
            try:
                upload(request.user, group)
            except AlreadyUploaded as twin:
                messages.info(request, twin.message)
                if len(groups) == 1:
                    return redirect(twin.first)
    return redirect("documents")


def new_version(request: SignedInRequest, pk: int) -> HttpResponse:
    document = access.version_for(request.user, pk).document
    require_manager(request.user)
    if request.method != "POST":
        return render(request, "documents/upload.html", {"document": document})
    with showing_refusal(request):
        upload_version(request.user, document, request.FILES.getlist("file"))
    return redirect(document)


urlpatterns = [
    path("documents/upload/", upload_page, name="upload"),
    path("documents/<int:pk>/upload/", new_version, name="new_version"),
]
