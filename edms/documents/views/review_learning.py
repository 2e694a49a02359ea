"""What reading learns from: the dictionary, the default settings and the weights."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from edms.accounts.access import SignedInRequest, require_admin
from edms.documents.models.page import DictionaryEntry, ReadingSetup, Weights
from edms.documents.review import dictionary, setup, tesseract, training, weights
from edms.documents.review.forms import OptionsForm, default_options
from edms.web.pages import paginate, showing_refusal


def words(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    refusal = None
    if request.method == "POST":
        try:
            dictionary.add(request.user, request.POST.get("word", ""), request.POST.get("misreading", ""))
            return redirect("review_dictionary")
        except ValidationError as error:
            refusal = error.message
    entries = paginate(request, dictionary.entries(request.GET.get("q", "")), 50)
    return render(request, "review/dictionary.html", {"page": entries, "refusal": refusal})


@require_POST
def remove_word(request: SignedInRequest, pk: int) -> HttpResponse:
    require_admin(request.user)
    if entry := DictionaryEntry.objects.filter(pk=pk).first():
        dictionary.remove(request.user, entry)
        messages.success(request, _("Removed from the dictionary: %(entry)s") % {"entry": entry})
    return redirect("review_dictionary")


def reading_setup(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    form = OptionsForm(request.POST if "binarisation" in request.POST else None, initial=default_options())
    if "reset" in request.POST or "cross_check" in request.POST or form.is_valid():
        with showing_refusal(request):
            if "cross_check" in request.POST:
                setup.set_cross_check(request.user, request.POST["cross_check"] == "on")
            else:
                setup.save_defaults(request.user, {} if "reset" in request.POST else form.cleaned_data)
            messages.success(request, _("New documents will be read with these settings."))
        return redirect("review_setup")
    context = {
        "form": form,
        "setup": ReadingSetup.current(),
        "all_weights": Weights.objects.select_related("uploaded_by"),
        "corrected_pages": training.corrected_scans().count(),
        "has_tesseract": bool(tesseract.languages()),
    }
    return render(request, "review/setup.html", context)


@require_POST
def upload_weights(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    if "file" in request.FILES:
        with showing_refusal(request):
            weights.upload(request.user, request.FILES.getlist("file")[0])
            messages.success(request, _("The weights read the test line well. You can switch to them."))
    else:
        messages.error(request, _("Choose the .onnx file first."))
    return redirect("review_setup")


@require_POST
def use_weights(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    require_admin(request.user)
    weights.switch_to(request.user, None if pk is None else get_object_or_404(Weights, pk=pk))
    messages.success(request, _("New documents will be read with these weights."))
    return redirect("review_setup")


@require_GET
def lines(request: SignedInRequest) -> FileResponse:
    return training.download_lines(request.user)


urlpatterns = [
    path("review/dictionary/", words, name="review_dictionary"),
    path("review/dictionary/<int:pk>/remove/", remove_word, name="review_remove_word"),
    path("review/settings/", reading_setup, name="review_setup"),
    path("review/weights/", upload_weights, name="review_upload_weights"),
    path("review/weights/built-in/use/", use_weights, name="review_use_built_in"),
    path("review/weights/<int:pk>/use/", use_weights, name="review_use_weights"),
    path("review/lines.zip", lines, name="review_lines"),
]
