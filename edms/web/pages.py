from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Page, Paginator
from django.db import transaction
from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _


def paginate(request: HttpRequest, rows: QuerySet[Any], per_page: int = 25, count: int | None = None) -> Page[Any]:
    """Pass `count` where it is known already and costly to find again."""
    paginator = Paginator(rows, per_page)
    if count is not None:
        paginator.count = count
    return paginator.get_page(request.GET.get("page"))


@contextmanager
def showing_refusal(request: HttpRequest) -> Iterator[None]:
    """Show an action's refusal on the next page."""
    try:
        yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))


def submitted(request: HttpRequest) -> Any:
    """The data to bind a form to."""
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, form: BaseForm, save: Callable[[], object], *, title: str, back: str, **context: object
) -> HttpResponse:
    """A page that is one form. It is checked and saved in one transaction, so no edit slips in between."""
    if form.is_bound:
        with transaction.atomic():
            if form.is_valid():
                save()
                messages.success(request, _("Saved."))
                return redirect(back)
    return render(request, "forms/page.html", {"form": form, "title": title, "back": back, **context})
