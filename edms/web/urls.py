from importlib import import_module
from pkgutil import iter_modules

from django.urls import URLPattern

from edms.web.apps import app_modules


def feature_urls(package_name: str) -> list[URLPattern]:
    """The `urlpatterns` of every module in each app's `views` or `api` package."""
    return [
        pattern
        for package in app_modules(package_name)
        for module in iter_modules(package.__path__, f"{package.__name__}.")
        for pattern in getattr(import_module(module.name), "urlpatterns", [])
    ]
