from edms.accounts.models import User
from edms.audit.models import Event

PERSON = {"username": "new", "new_password": "длинный-пароль-7", "is_active": "on", "is_director": "on"}


def test_an_admin_adds_a_person_and_the_log_has_no_password(web):
    assert web("director").post("/people/new/", PERSON).status_code == 403
    web("admin").post("/people/new/", PERSON)
    assert User.objects.get(username="new").check_password(PERSON["new_password"])
    changes = Event.objects.get(action="user.create").details["changes"]
    assert (changes["is_director"], changes["new_password"]) == ("True", "***")


def test_the_last_admin_stays(org, web):
    response = web("admin").post(f"/people/{org['admin'].pk}/", {"username": "admin", "is_active": "on"})
    assert "единственный администратор" in response.text
    assert User.objects.get(username="admin").is_admin
