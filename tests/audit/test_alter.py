import pytest
from django.core import serializers
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction

from edms.accounts.models import User
from edms.audit.models import Event, record

ATTEMPTS = {
    "sqlite": ["INSERT OR REPLACE INTO audit_event SELECT * FROM audit_event"],
    "postgresql": ["SET CONSTRAINTS ALL IMMEDIATE; TRUNCATE audit_event"],
}


def log_something():
    user = User.objects.create(username="someone")
    record(user, "user.create", user)


def assert_unalterable():
    for sql in ["UPDATE audit_event SET action = 'x'", "DELETE FROM audit_event", *ATTEMPTS[connection.vendor]]:
        refusal = pytest.raises(IntegrityError, match="audit log cannot be changed")
        with refusal, transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(sql)
    assert Event.objects.get().action == "user.create"


def test_the_database_itself_refuses_changes(db):
    log_something()
    assert_unalterable()


def test_a_flushed_database_takes_a_restored_log_and_guards_it_again(transactional_db):
    log_something()
    dump = serializers.serialize("json", [*User.objects.all(), *Event.objects.all()])
    call_command("flush", interactive=False, verbosity=0)
    assert not Event.objects.exists()
    for row in serializers.deserialize("json", dump):
        row.save()
    assert_unalterable()
