from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest, require_manager
from edms.documents import access, editing
from edms.documents.models import Document, Findings
from edms.web.forms import DateInput
from edms.web.pages import showing_refusal, submitted


class DetailsForm(forms.ModelForm[Document]):
    class Meta:
        model = Document
        fields = editing.EDITABLE
        widgets = {
            "title": forms.Textarea({"rows": 2}),
            "issued_on": DateInput,
            "valid_from": DateInput,
            "valid_until": DateInput,
        }


def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    version = access.version_for(request.user, pk)
    require_manager(request.user)
    findings = Findings.objects.filter(version=version).first()
    offered = findings.offered(version.document) if findings else {}
    form = DetailsForm(submitted(request), instance=Document.objects.get(pk=pk), initial=offered)
    if form.is_valid():
        with showing_refusal(request):
            editing.edit(request.user, version.document, form.cleaned_data)
            messages.success(request, _("Saved."))
        return redirect(version.document)
    context = {"form": form, "document": version.document, "version": version, "findings": findings}
    return render(request, "documents/edit.html", context)


def crop(request: SignedInRequest, pk: int, number: int, field: str) -> FileResponse:
    findings = get_object_or_404(Findings, version=access.version_for(request.user, pk, number))
    image = {"number": findings.number_crop, "date": findings.date_crop}.get(field)
    if not image:
        raise Http404
    return FileResponse(image.open(), content_type="image/jpeg")


@require_POST
def change_state(request: SignedInRequest, pk: int) -> HttpResponse:
    document, reason = access.version_for(request.user, pk).document, request.POST.get("reason", "")
    require_manager(request.user)
    with showing_refusal(request):
        match request.POST.get("action"):
            case "withdraw":
                editing.withdraw(request.user, document, reason)
            case "repeal":
                editing.repeal(request.user, document, reason)
            case "reinstate":
                editing.reinstate(request.user, document)
    return redirect(document)


urlpatterns = [
    path("documents/<int:pk>/edit/", edit, name="edit_document"),
    path("documents/<int:pk>/state/", change_state, name="document_state"),
    path("documents/<int:pk>/v<int:number>/crops/<slug:field>.jpg", crop, name="registration_crop"),
]
