"""The answer to a request that raised an exception. Django has logged it, and its transaction is rolled back."""

import errno
import sys

from django.db import DataError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _


def is_disk_full(error: BaseException | None) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT)
    driver_error = error and error.__cause__
    return getattr(driver_error, "sqlite_errorname", "") == "SQLITE_FULL" or (
        getattr(driver_error, "sqlstate", "") == "53100"
    )


def explain(error: BaseException | None) -> tuple[int, str, str]:
    """The status, a code and a message."""
    if is_disk_full(error):
        return 507, "disk_full", _("The server's disk is full, so nothing was saved. Tell your administrator.")
    if isinstance(error, OperationalError | InterfaceError):
        return 503, "unavailable", _("The database is not answering. Try again in a minute.")
    if isinstance(error, DataError):  # PostgreSQL takes no NUL in a text, even to compare it
        return 400, "invalid", _("The request holds a value that cannot be stored. Check it and try again.")
    return 500, "server_error", _("Try again. If it happens again, tell your administrator.")


def server_error(request: HttpRequest) -> HttpResponse:
    status, code, message = explain(sys.exception())
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message, "code": code}, status=status)
    page = "500.html" if status == 500 else "operations/fault.html"
    return HttpResponse(render_to_string(page, {"message": message}), status=status)
