from edms.accounts.models import User
from edms.audit.models import Event

PERSON = {"username": "new", "new_password": "длинный-пароль-7", "is_active": "on", "is_director": "on"}


def test_an_admin_adds_a_person_and_the_log_has_no_password(web):
    assert web("director").post("/people/new/", PERSON).status_code == 403
    web("admin").post("/people/new/", PERSON)
    assert User.objects.get(username="new").check_password(PERSON["new_password"])
    changes = Event.objects.get(action="user.create").details["changes"]
    assert (changes["is_director"], changes["password"]) == ("True", "***")


def test_the_last_admin_stays(org, web):
    response = web("admin").post(f"/people/{org['admin'].pk}/", {"username": "admin", "is_active": "on"})
    assert "единственный администратор" in response.text
    assert User.objects.get(username="admin").is_admin


def test_the_api_adds_finds_and_edits_people(api):
    admin, person = api("admin"), {"username": "fedorov", "last_name": "Фёдоров", "personnel_number": "17"}
    assert admin.post("/api/v1/people/", person).json()["is_active"]
    for query in ("ФЕДОР", "фёдоров 17"):
        assert [row["username"] for row in admin.get("/api/v1/people/", {"q": query}).json()["results"]] == ["fedorov"]
    assert admin.get("/api/v1/people/", {"q": "(.*[\\ ß \0"}).json()["count"] == 0
    assert admin.post("/api/v1/people/", {**person, "username": "other"}).json()["code"] == "number_taken"
    assert admin.post("/api/v1/people/", {"username": "Fedorov"}).json()["code"] == "username_taken"
    assert admin.patch("/api/v1/people/admin/", {"is_admin": False}).json()["code"] == "last_admin"
    admin.patch("/api/v1/people/fedorov/", {"is_director": True})
    logged = Event.objects.get(action="user.rights").details
    assert logged == {"changes": {"is_director": "True"}, "before": {"is_director": "False"}}


def test_leaving_frees_a_persons_places_and_revokes_their_token(api):
    admin, deputy = api("admin"), api("hr_deputy")
    admin.patch("/api/v1/people/hr_deputy/", {"is_active": False})
    assert admin.post("/api/v1/deputies/", {"user": "hr_clerk", "department": "hr"}).status_code == 201
    admin.patch("/api/v1/people/hr_deputy/", {"is_active": True})
    assert admin.get("/api/v1/appointments/?user=hr_deputy").json()["count"] == 0
    assert deputy.get("/api/v1/departments/").status_code == 401
