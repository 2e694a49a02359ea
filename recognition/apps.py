"""The Django app. It has no models: only an HTTP endpoint, and the settings for it."""

from typing import Any, NamedTuple

from django.apps import AppConfig
from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured

from recognition.settings import Settings

MIN_TOKEN_LENGTH = 20


class Options(NamedTuple):
    tokens: tuple[str, ...]
    max_pages: int
    reading: Settings


def options() -> Options:
    tokens = getattr(settings, "RECOGNITION_TOKENS", ())
    if not isinstance(tokens, list | tuple | set) or not all(
        isinstance(token, str) and len(token) >= MIN_TOKEN_LENGTH for token in tokens
    ):
        raise ImproperlyConfigured(
            f"RECOGNITION_TOKENS must be a list of strings, each of at least {MIN_TOKEN_LENGTH} characters."
        )
    max_pages = getattr(settings, "RECOGNITION_MAX_PAGES", 100)
    if not isinstance(max_pages, int) or max_pages < 1:
        raise ImproperlyConfigured("RECOGNITION_MAX_PAGES must be a positive integer.")
    reading = getattr(settings, "RECOGNITION_SETTINGS", Settings())
    if not isinstance(reading, Settings):
        raise ImproperlyConfigured("RECOGNITION_SETTINGS must be a recognition.Settings.")
    return Options(tuple(tokens), max_pages, reading)


def check_options(**kwargs: Any) -> list[checks.CheckMessage]:
    try:
        options()
    except ImproperlyConfigured as error:
        return [checks.Error(str(error), id="recognition.E001")]
    return []


class RecognitionConfig(AppConfig):
    name = "recognition"

    def ready(self) -> None:
        checks.register(check_options)
