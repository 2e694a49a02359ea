import logging
import time
from collections.abc import Callable

from django.http import FileResponse, HttpRequest, HttpResponseBase

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponseBase]

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data: blob:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
DOWNLOAD_POLICY = "default-src 'none'; frame-ancestors 'none'; sandbox allow-downloads"
PASSIVE_TYPES = {"image/jpeg", "image/png", "image/webp"}
SLOW_SECONDS = 3


def guard_content(get_response: Handler) -> Handler:
    """Pages run only our own scripts. Whatever a view says, a file other than a picture is only ever downloaded."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        is_file = isinstance(response, FileResponse) or response.has_header("Content-Disposition")
        media_type = response.get("Content-Type", "").partition(";")[0]
        if is_file and media_type not in PASSIVE_TYPES:
            _, separator, name = response.get("Content-Disposition", "").partition(";")
            response["Content-Disposition"] = f"attachment{separator}{name}"
            response["Content-Security-Policy"] = DOWNLOAD_POLICY
        else:
            response["Content-Security-Policy"] = PAGE_POLICY
        # No shared cache may keep what one person was allowed to see.
        response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def log_slow_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.monotonic()
        response = get_response(request)
        if (seconds := time.monotonic() - started) > SLOW_SECONDS and request.resolver_match:
            # The route, since a path may hold a one-time token.
            logger.info("Slow request: %s /%s took %.1f s", request.method, request.resolver_match.route, seconds)
        return response

    return middleware
