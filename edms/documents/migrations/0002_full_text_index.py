"""Each database's own full-text index over SearchText.terms. The terms are lemmas already, so neither alters them."""

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

ADD = "INSERT INTO documents_fulltext (rowid, terms) VALUES (new.version_id, new.terms);"
DROP = "INSERT INTO documents_fulltext (documents_fulltext, rowid, terms) VALUES ('delete', old.version_id, old.terms);"
STATEMENTS = {
    "sqlite": [
        """CREATE VIRTUAL TABLE documents_fulltext USING fts5(
            terms, content=documents_searchtext, content_rowid=version_id, detail=none, tokenize="ascii tokenchars '^+'"
        )""",
        f"CREATE TRIGGER documents_fulltext_insert AFTER INSERT ON documents_searchtext BEGIN {ADD} END",
        f"CREATE TRIGGER documents_fulltext_delete AFTER DELETE ON documents_searchtext BEGIN {DROP} END",
        f"CREATE TRIGGER documents_fulltext_update AFTER UPDATE ON documents_searchtext BEGIN {DROP} {ADD} END",
        "INSERT INTO documents_fulltext (documents_fulltext) VALUES ('rebuild')",
    ],
    "postgresql": [
        """ALTER TABLE documents_searchtext ADD COLUMN vector tsvector
            GENERATED ALWAYS AS (array_to_tsvector(string_to_array(terms, ' '))) STORED""",
        "CREATE INDEX documents_fulltext ON documents_searchtext USING gin (vector) WITH (fastupdate = off)",
    ],
}


def create_index(apps: object, schema_editor: BaseDatabaseSchemaEditor) -> None:
    for statement in STATEMENTS[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("documents", "0001_initial")]
    operations = [migrations.RunPython(create_index)]
