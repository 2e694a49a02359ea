from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from django.apps import apps


def app_modules(name: str) -> Iterator[ModuleType]:
    """The module of that name in each of the product's apps that has one."""
    for app in apps.get_app_configs():
        if app.name.partition(".")[0] in ("edms", "departments") and find_spec(f"{app.name}.{name}"):
            yield import_module(f"{app.name}.{name}")
