"""The database's own refusal to change the log, whoever asks."""

from django.db.backends.base.base import BaseDatabaseWrapper

REFUSAL = "'The audit log cannot be changed'"
SQLITE_MOMENTS = {
    "update": "BEFORE UPDATE ON audit_event",
    "delete": "BEFORE DELETE ON audit_event",
    # INSERT OR REPLACE removes the old row without firing the trigger above.
    "replace": "BEFORE INSERT ON audit_event WHEN EXISTS (SELECT 1 FROM audit_event WHERE id = NEW.id)",
}
INSTALL = {
    "sqlite": [
        f"CREATE TRIGGER audit_no_{name} {moment} BEGIN SELECT RAISE(ABORT, {REFUSAL}); END"
        for name, moment in SQLITE_MOMENTS.items()
    ],
    "postgresql": [
        "CREATE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION {REFUSAL} USING ERRCODE = 'integrity_constraint_violation'; END $$",
        "CREATE TRIGGER audit_no_change BEFORE UPDATE OR DELETE ON audit_event "
        "FOR EACH ROW EXECUTE FUNCTION audit_refuse()",
        "CREATE TRIGGER audit_no_truncate BEFORE TRUNCATE ON audit_event EXECUTE FUNCTION audit_refuse()",
    ],
}
REMOVE = {
    "sqlite": [f"DROP TRIGGER IF EXISTS audit_no_{name}" for name in SQLITE_MOMENTS],
    "postgresql": ["DROP FUNCTION IF EXISTS audit_refuse() CASCADE"],
}


def execute(connection: BaseDatabaseWrapper, statements: dict[str, list[str]]) -> None:
    with connection.cursor() as cursor:
        for statement in statements[connection.vendor]:
            cursor.execute(statement)
