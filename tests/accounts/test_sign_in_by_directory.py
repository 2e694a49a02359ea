import socket

import pytest
from django.contrib.auth import get_user
from django.test import Client

from edms.accounts.models import User
from tests.accounts.slapd import BASE, PASSWORD, running_slapd

pytest.importorskip("ldap3", reason="needs the ldap extra")

PEOPLE = {"reader": "Service", "anna": "Кузнецова", "owner": "Тёзка", "newcomer": "Новиков"}
UNAVAILABLE = "Сервер проверки паролей не отвечает"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slapd")
    with running_slapd(folder, PEOPLE) as (plain, secure):
        yield {"plain": plain, "secure": secure, "certificate": str(folder / "certificate.pem")}


@pytest.fixture(autouse=True)
def directory(server, settings, db, monkeypatch):
    monkeypatch.setattr("edms.accounts.directory.SECONDS_TO_WAIT", 60)
    settings.EDMS_LDAP_URLS = [f"ldap://localhost:{server['plain']}"]
    settings.EDMS_LDAP_BASE, settings.EDMS_LDAP_LOGIN_ATTRIBUTE = BASE, "uid"
    settings.EDMS_LDAP_USER, settings.EDMS_LDAP_PASSWORD = f"uid=reader,{BASE}", PASSWORD
    settings.EDMS_LDAP_CA_FILE = server["certificate"]
    User.objects.create_user("Anna")
    User.objects.create_superuser("owner", password="local")


def sign_in(username, password=PASSWORD):
    """The username that is signed in, or the page that refused."""
    client = Client()
    answer = client.post("/sign-in/", {"username": username, "password": password})
    return get_user(client).username or answer.text


def is_refused(username, password=PASSWORD):
    return "введите правильные" in sign_in(username, password)


@pytest.mark.parametrize("url", ["ldap://localhost:{plain}", "ldaps://localhost:{secure}"])
def test_the_directorys_password_signs_a_listed_person_in(server, settings, url):
    settings.EDMS_LDAP_URLS = [url.format(**server)]
    assert sign_in("anna") == sign_in("PLANT\\ANNA") == "Anna"
    assert not User.objects.get(username="Anna").has_usable_password()


def test_wrong_passwords_wildcards_leavers_and_the_filtered_out_are_refused(settings):
    from edms.accounts.directory import verify

    assert is_refused("anna", "wrong") and is_refused("nobody") and is_refused("ann*")
    assert verify("anna", "") is None and verify("ann*", PASSWORD) is None
    settings.EDMS_LDAP_FILTER = "(sn=Новиков)"
    assert is_refused("anna")
    settings.EDMS_LDAP_FILTER = "(sn=Кузнецова)"
    assert sign_in("anna") == "Anna"
    User.objects.filter(username="Anna").update(is_active=False)
    assert is_refused("anna")


def test_an_account_with_its_own_password_is_not_open_to_a_namesake_in_the_directory():
    assert is_refused("owner")
    assert sign_in("owner", "local") == "owner"


def test_the_unlisted_are_added_only_by_the_setting(settings):
    assert "вас нет в списке" in sign_in("newcomer")
    settings.EDMS_LDAP_ADD_PEOPLE = True
    assert sign_in("Newcomer") == "newcomer"
    added = User.objects.get(username="newcomer")
    assert (added.last_name, added.email, added.is_manager) == ("Новиков", "newcomer@plant.example", False)


def test_a_certificate_must_be_trusted_and_name_the_server(server, settings):
    settings.EDMS_LDAP_URLS = [f"ldap://127.0.0.1:{server['plain']}", f"ldaps://127.0.0.1:{server['secure']}"]
    assert UNAVAILABLE in sign_in("anna")
    settings.EDMS_LDAP_URLS, settings.EDMS_LDAP_CA_FILE = [f"ldap://localhost:{server['plain']}"], ""
    assert UNAVAILABLE in sign_in("anna")
    settings.EDMS_LDAP_UNENCRYPTED = True
    assert sign_in("anna") == "Anna"


def test_a_server_that_is_down_is_not_a_wrong_password(settings):
    working = settings.EDMS_LDAP_URLS
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EDMS_LDAP_URLS = [f"ldap://127.0.0.1:{deaf.getsockname()[1]}"]
        assert all(UNAVAILABLE in sign_in("anna") for _ in range(11))
        assert sign_in("owner", "local") == "owner"
        settings.EDMS_LDAP_URLS = [*settings.EDMS_LDAP_URLS, *working]
        assert sign_in("anna") == "Anna"


def test_a_wrong_service_password_is_named_in_the_log(settings, caplog):
    settings.EDMS_LDAP_PASSWORD = "wrong"
    assert UNAVAILABLE in sign_in("anna")
    assert "refused EDMS_LDAP_USER" in caplog.text
