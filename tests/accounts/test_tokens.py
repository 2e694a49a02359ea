from rest_framework.test import APIClient

from edms.audit.models import Event


def works(key):
    return APIClient().get("/api/v1/departments/", headers={"Authorization": f"Token {key}"}).status_code == 200


def test_a_person_issues_replaces_and_revokes_their_token(web):
    clerk = web("hr_clerk")
    first, second = (clerk.post("/token/", {"issue": ""}).context["key"] for _ in range(2))
    assert (works(first), works(second)) == (False, True)
    assert second not in clerk.get("/token/").text
    clerk.post("/token/", {"revoke": ""})
    assert not works(second)


def test_an_admin_sees_who_has_a_token_and_revokes_it_unseen(org, web):
    key, admin = web("hr_clerk").post("/token/", {"issue": ""}).context["key"], web("admin")
    assert list(admin.get("/people/?tab=tokens").context["page"]) == [org["hr_clerk"]]
    assert key not in admin.get(f"/people/{org['hr_clerk'].pk}/").text
    admin.post(f"/people/{org['hr_clerk'].pk}/access/", {"revoke": ""})
    assert not works(key)
    assert Event.objects.get(action="user.revoke_token").actor == org["admin"]


def test_a_token_revokes_itself(api):
    clerk = api("hr_clerk")
    assert [clerk.delete("/api/v1/people/hr_clerk/token/").status_code for _ in range(2)] == [204, 401]
