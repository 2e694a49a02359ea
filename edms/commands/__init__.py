"""Subcommands of `edms` that need the site."""

import os
import sys
from collections.abc import Callable
from functools import wraps

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

Main = Callable[[list[str]], int]


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "edms.settings")
    try:
        django.setup()
    except OSError as error:
        raise CommandError(f"cannot use the data folder: {error}\nEDMS_HOME names another.") from error


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def require_migrated() -> None:
    if not is_migrated():
        raise CommandError("the database is empty or of an older release. Check EDMS_HOME, or run `edms serve` first.")


def explaining_errors(main: Main) -> Main:
    """Report a trouble that the user can mend in a line, and not as a traceback."""

    @wraps(main)
    def explained(argv: list[str]) -> int:
        try:
            return main(argv)
        except (CommandError, ImproperlyConfigured, OSError) as error:
            cause = str(error)
        except Error as error:
            cause = f"cannot use the database: {error}"
        print(f"edms {main.__module__.rpartition('.')[2]}: {cause}", file=sys.stderr)
        return 1

    return explained
