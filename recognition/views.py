"""Reads an uploaded file for another system, and stores nothing."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from recognition import reading
from recognition.apps import options
from recognition.errors import FileTooLarge, TooManyPages, UnreadableFile
from recognition.export.output import MEDIA_TYPES, render
from recognition.intake import limits


@csrf_exempt  # no cookie is trusted here, so there is nothing to forge
@never_cache
@require_POST
def read(request: HttpRequest) -> HttpResponse:
    tokens, max_pages, settings = options()
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() not in ("token", "bearer") or not any(constant_time_compare(given, token) for token in tokens):
        response = _refusal(401, "unauthorized", "Send a valid token in the header `Authorization: Token ...`.")
        response["WWW-Authenticate"] = "Token"
        return response
    try:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal():  # before the body is taken in; the form around the file has a size of its own
            limits.check_bytes(int(length) - limits.MEGABYTE)
        format = request.GET.get("format") or request.POST.get("format") or "json"
        if format not in MEDIA_TYPES:
            return _refusal(400, "bad_request", f"`format` must be one of: {', '.join(MEDIA_TYPES)}.")
        if len(uploads := request.FILES.getlist("file")) != 1:
            return _refusal(400, "bad_request", "Send one file, as the multipart field `file`.")
        data = uploads[0].read()
        if reading.count_pages(data) > max_pages:
            raise TooManyPages(f"The file has more pages than the {max_pages} that one request may bring. Split it.")
        output = render(data, reading.read(data, settings), format, uploads[0].name or "")
    except UnreadableFile as error:
        return _refusal(413 if isinstance(error, FileTooLarge) else 422, error.code, str(error))
    headers = {"X-Content-Type-Options": "nosniff", "Content-Disposition": "attachment"}
    return HttpResponse(output, MEDIA_TYPES[format], headers=headers)


# What `login_not_required` does; importing it would need django.contrib.auth.
read.login_required = False  # type: ignore[attr-defined]


def _refusal(status: int, code: str, message: str) -> HttpResponse:
    return JsonResponse({"code": code, "message": message}, status=status)
