import re
from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone

from edms.accounts.models import User
from edms.mail.models import Letter

PASSWORD = "длинный-пароль-7"


@pytest.fixture
def clerk(org):
    User.objects.filter(username="hr_clerk").update(email="anna@plant.example")
    return org["hr_clerk"]


def mailed_link():
    return re.search(r"https://edms\.example(\S+)", Letter.objects.latest("pk").body)[1]


def sets_password(link):
    client = Client()
    form = client.get(link, follow=True)
    client.post(form.request["PATH_INFO"], {"new_password1": PASSWORD, "new_password2": PASSWORD})
    return client.get("/departments/").status_code == 200


def test_an_invitation_sets_a_password_once(clerk, mail_on, api):
    assert api("admin").post("/api/v1/staff/invitations/", {"newcomers": True}).json() == {"invited": 1}
    assert "Имя пользователя: hr_clerk" in Letter.objects.get().body
    assert sets_password(mailed_link())
    assert User.objects.get(pk=clerk.pk).check_password(PASSWORD)
    assert not sets_password(mailed_link())


def test_without_mail_the_admin_copies_a_link(clerk, web, client):
    admin, access = web("admin"), f"/people/{clerk.pk}/access/"
    assert "не отправляет писем" in client.get("/password/forgot/").text
    assert "Почта не настроена" in admin.post(access, {"invite": ""}, follow=True).text
    assert sets_password(re.search(r'value="(http://[^"]+)"', admin.post(access, {"link": ""}).text)[1])


def test_a_link_dies_after_a_week_or_when_its_owner_leaves(clerk, api):
    link = api("admin").post("/api/v1/people/hr_clerk/password-link/").json()["link"]
    with time_machine.travel(timezone.now() + timedelta(days=8)):
        assert not sets_password(link)
    api("admin").patch("/api/v1/people/hr_clerk/", {"is_active": False})
    assert "больше не действует" in Client().get(link, follow=True).text


def test_a_reset_writes_once_and_does_not_tell_who_exists(clerk, mail_on, client):
    for name in ("ANNA@plant.example", "hr_clerk", "nobody"):
        assert "Если ваш адрес нам известен" in client.post("/password/forgot/", {"name": name}).text
    assert Letter.objects.get().user == clerk
    assert sets_password(mailed_link())


def test_those_who_use_the_directory_are_sent_no_password_link(clerk, mail_on, settings, client, api):
    settings.EDMS_LDAP_URLS = ["ldap://127.0.0.1:1"]  # never contacted
    client.post("/password/forgot/", {"name": "hr_clerk"})
    assert not Letter.objects.exists()
    api("admin").post("/api/v1/staff/invitations/", {"users": ["hr_clerk"]})
    assert mailed_link() == "/sign-in/"
