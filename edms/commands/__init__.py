"""Subcommands of `edms` that need the site."""

import os

import django


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "edms.settings")
    django.setup()
