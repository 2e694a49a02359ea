"""Tags that every template has."""

from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.safestring import SafeString, mark_safe
from lucide.templatetags.lucide import lucide

from edms.web.apps import app_modules

register = template.Library()


@register.simple_tag
def icon(name: str) -> SafeString:
    return mark_safe(lucide(name, size=18, aria_hidden="true", **{"class": "icon"}))


@register.inclusion_tag("parts/navigation.html")
def navigation(request: HttpRequest) -> dict[str, Any]:
    items = [item for module in app_modules("navigation") for item in module.items(request.user)]
    matching = [item for item in items if request.path.startswith(item.url)]
    return {"items": items, "current": max(matching, key=lambda item: len(item.url), default=None)}
