"""Labelling crops of a list, and learning from them."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest
from edms.filled_forms import learning, reviewing
from edms.filled_forms.access import form_for
from edms.filled_forms.forms import ValuesForm
from edms.filled_forms.models import FieldValue, PaperForm
from edms.web.pages import showing_refusal

CROPS_AT_ONCE = 24


def learn(request: SignedInRequest, pk: int) -> HttpResponse:
    form = form_for(request.user, pk)
    groups: dict[frozenset[str], list[dict[str, Any]]] = defaultdict(list)
    for field in form.fields:
        if field["kind"] == "word":
            groups[frozenset(field["choices"])].append(field)
    lists = list(groups.values())
    if not lists:
        raise Http404
    fields = next((group for group in lists if group[0]["name"] == request.GET.get("field")), lists[0])
    crops = FieldValue.objects.filter(page__form=form, name__in=[field["name"] for field in fields], kind="word")
    unlabelled = crops.filter(checked_by=None).exclude(writing="").select_related("page__form")
    if request.method == "POST":
        with showing_refusal(request):
            _act(request, form, fields[0], unlabelled)
        return redirect(request.get_full_path())
    counts, examples = learning.counts(form, fields[0]), defaultdict(list)
    for example in form.examples.all():
        examples[example.label].append(example)
    context = {
        "form": form,
        "lists": lists,
        "fields": fields,
        "classifier": learning.classifier_of(form, fields[0]),
        "choices": [(choice, count, examples[choice][: learning.MOST]) for choice, count in counts.items()],
        "advised": learning.ADVISED,
        "lines": list(ValuesForm(None, form, unlabelled.order_by("probability", "pk")[:CROPS_AT_ONCE]).lines()),
    }
    return render(request, "filled_forms/learn.html", context)


def _act(request: SignedInRequest, form: PaperForm, field: dict[str, Any], unlabelled: QuerySet[FieldValue]) -> None:
    user, posted = request.user, request.POST
    if "learn" in posted:
        learning.learn(user, form, field["name"])
    elif "forget" in posted:
        if classifier := learning.classifier_of(form, field):
            learning.forget(user, classifier)
    elif "remove" in posted:
        for example in form.examples.filter(pk__in=_ids(posted.getlist("remove"))):
            learning.remove_example(user, example)
    elif "value" in posted:
        learning.add_examples(user, form, posted.get("value", ""), request.FILES.getlist("file"))
        messages.success(request, _("Saved."))
    else:
        labels = ValuesForm(posted, form, unlabelled.filter(pk__in=_ids(posted.getlist("shown"))))
        if not labels.is_valid():
            messages.error(request, _("This is not among the valid values."))
            return
        with transaction.atomic():
            for row, label in labels.shown():
                reviewing.review(user, row.page, {row.name: label})
        if len(labels.rows) < len(posted.getlist("shown")):
            messages.warning(request, _("Some pages changed in the meantime, so their labels were not saved."))
        else:
            messages.success(request, _("Saved."))


def _ids(texts: list[str]) -> list[int]:
    return [int(text) for text in texts if text.isdecimal() and len(text) < 19]


urlpatterns = [path("forms/<int:pk>/learn/", learn, name="form_learn")]
