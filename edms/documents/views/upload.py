from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from edms.accounts.access import SignedInRequest, require_manager
from edms.documents.uploading import upload
from edms.web.pages import showing_refusal


def upload_page(request: SignedInRequest) -> HttpResponse:
    """The page's script uploads through the API; without scripts the form posts here."""
    require_manager(request.user)
    if request.method != "POST":
        return render(request, "documents/upload.html")
    files = request.FILES.getlist("file")
    for group in [files] if "combine" in request.POST or not files else [[file] for file in files]:
        with showing_refusal(request):
            upload(request.user, group)
    return redirect("documents")


urlpatterns = [path("documents/upload/", upload_page, name="upload")]
