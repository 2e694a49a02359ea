from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone

from edms.accounts.models import User
from edms.audit.models import Event

RIGHT, LOCKED, WRONG = 302, 429, 200


@pytest.fixture(autouse=True)
def people(db):
    for name in ("anna", "boris"):
        User.objects.create_user(name, password="right")


def sign_in(username, password):
    return Client().post("/sign-in/", {"username": username, "password": password}).status_code


def test_ten_wrong_passwords_pause_one_name_for_a_quarter_of_an_hour():
    spellings = ["anna", "ANNA", "plant\\anna", " Anna ", "anna"] * 2
    assert [sign_in(name, "wrong") for name in spellings] == [WRONG] * 9 + [LOCKED]
    assert sign_in("boris", "right") == RIGHT
    for minutes, answer in ((14, LOCKED), (16, RIGHT)):
        with time_machine.travel(timezone.now() + timedelta(minutes=minutes)):
            assert sign_in("anna", "right") == answer


def test_signing_in_is_logged_and_clears_the_count():
    for _ in range(2):
        assert [sign_in("anna", password) for password in ["wrong"] * 6 + ["right"]][-2:] == [WRONG, RIGHT]
    assert Event.objects.filter(action="user.sign_in", details__address="127.0.0.1").count() == 2
