"""SQLite drops a table's triggers when a migration rebuilds it: such a migration must install them again."""

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from edms.audit import triggers


def install(apps: object, editor: BaseDatabaseSchemaEditor) -> None:
    triggers.execute(editor.connection, triggers.INSTALL)


def remove(apps: object, editor: BaseDatabaseSchemaEditor) -> None:
    triggers.execute(editor.connection, triggers.REMOVE)


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial")]
    operations = [migrations.RunPython(install, remove)]
