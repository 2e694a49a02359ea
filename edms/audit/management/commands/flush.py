from typing import Any

from django.core.management.commands import flush
from django.db import connections, transaction

from edms.audit import triggers


class Command(flush.Command):
    """Django's own, which the log's triggers would stop. The log can be emptied only with the whole database."""

    def handle(self, **options: Any) -> None:
        connection = connections[options["database"]]
        with transaction.atomic(using=connection.alias):
            triggers.execute(connection, triggers.REMOVE)
            super().handle(**options)
            triggers.execute(connection, triggers.INSTALL)
