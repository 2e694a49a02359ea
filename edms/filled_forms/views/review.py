"""A filled page: its values beside their crops."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest
from edms.filled_forms import reading, reviewing
from edms.filled_forms.access import page_for
from edms.filled_forms.forms import ValuesForm
from edms.filled_forms.models import FilledPage
from edms.web.pages import showing_refusal, submitted


def filled_page(request: SignedInRequest, pk: int) -> HttpResponse:
    page = page_for(request.user, pk)
    if "remove" in request.POST:
        reading.remove_page(request.user, page)
        return redirect(page.form)
    form = ValuesForm(submitted(request), page.form, page.field_values.select_related("checked_by"))
    if form.is_valid():
        with showing_refusal(request):
            return _save(request, page, form)
    lines = list(form.lines())
    context = {
        "filled": page,
        "doubtful": [line for line in lines if line[0].doubtful or line[0].problem],
        "others": [line for line in lines if not (line[0].doubtful or line[0].problem)],
    }
    return render(request, "filled_forms/review.html", context)


def _save(request: SignedInRequest, page: FilledPage, form: ValuesForm) -> HttpResponse:
    """Confirms the doubtful values and takes the changed ones; then on to the next page, unless a check now fails."""
    if not (shown := list(form.shown())):
        messages.warning(request, _("The page was read again in the meantime. Check it once more."))
        return redirect(page)
    values = {row.name: value for row, value in shown if row.doubtful or value != row.value}
    known = {(row.name, row.value, row.problem, row.expected) for row, _value in shown}
    reviewing.review(request.user, page, values)
    failing = page.field_values.exclude(problem="").values_list("name", "value", "problem", "expected")
    if set(failing) - known:
        messages.warning(request, _("Saved, but the values do not pass a check. Compare them with the paper."))
        return redirect(page)
    messages.success(request, _("Saved."))
    waiting = page.form.pages.filter(status=FilledPage.Status.REVIEW)
    return redirect(waiting.filter(pk__gt=page.pk).first() or waiting.first() or page.form)


urlpatterns = [path("forms/pages/<int:pk>/", filled_page, name="filled_page")]
