"""Every URL, as every role and as a stranger."""

import re
from importlib import import_module
from pathlib import Path

import pytest
from django.db import transaction
from django.urls import get_resolver, resolve, reverse
from rest_framework.test import APIClient

from edms.familiarization.forwarding import forward
from tests.security.walk import ANYONE, STRANGER, World

METHODS = ("get", "post", "put", "patch", "delete")
ROUTES = [
    pytest.param(route, id=f"{file.stem}:{route.pattern}")
    for file in sorted(Path(__file__).parent.glob("routes_*.py"))
    for route in import_module(f"tests.security.{file.stem}").ROUTES
]


def patterns(resolver, prefix=""):
    for entry in resolver.url_patterns:
        pattern = prefix + str(entry.pattern)
        yield from patterns(entry, pattern) if hasattr(entry, "url_patterns") else [pattern]


def test_every_route_has_an_expectation():
    assert set(patterns(get_resolver())) == {route.values[0].pattern for route in ROUTES}


@pytest.fixture
def world(org, sent, upload, run_jobs):
    world = World(org, sent, upload, run_jobs)
    forward(org["hr_head"], world.assignment("hr_head"), ["hr_clerk"], [])
    return world


def verdict(response):
    if response.status_code == 405:
        return "no such method"
    if response.status_code >= 500:
        return "broken"
    to_sign_in = response.get("Location", "").startswith(f"{reverse('sign_in')}?next=")
    return "refused" if to_sign_in or response.status_code in (401, 403, 404) else "let in"


def expected(route, method, username):
    if method in route.allowed:
        return {"let in"} if username in route.allowed[method] else {"refused"}
    # A page may ignore the method, and show itself to those who may see it anyway.
    known = any(username in allowed for allowed in route.allowed.values()) and not route.pattern.startswith("api/")
    return {"refused", "no such method", *(["let in"] if known else [])}


@pytest.mark.parametrize("route", ROUTES)
def test_a_route_lets_in_only_those_it_should(route, world, api, web):
    values = route.arguments(world) if route.arguments else {}
    path = "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda parameter: str(values[parameter[1]]), route.pattern)
    assert resolve(path).route == route.pattern
    url = f"{path}?{route.query}" if route.query else path
    client_of = api if path.startswith("/api/v1/") else web
    surprises = []
    for username in sorted(ANYONE):
        for method in METHODS:
            with transaction.atomic():
                client = APIClient() if username == STRANGER else client_of(username)
                data = (route.data(world) if callable(route.data) else route.data) if method != "get" else None
                has_file = any(hasattr(value, "read") for value in (data or {}).values())
                options = {"format": "multipart" if has_file else "json"} if client_of is api and data else {}
                response = getattr(client, method)(url, data, **options)
                transaction.set_rollback(True)
            if verdict(response) not in expected(route, method, username):
                surprises.append(f"{username} {method.upper()}: {verdict(response)} ({response.status_code})")
    assert surprises == []
