from edms.accounts import first_admin
from edms.accounts.models import User

FORM = {"username": "owner", "password1": "длинный-пароль-7", "password2": "длинный-пароль-7"}


def test_the_link_works_once(db, client):
    link = first_admin.link()
    assert client.post("/setup/guess/", FORM).status_code == 404
    assert client.get(link).status_code == 200
    assert "Что должно быть в файле" in client.post(link, FORM, follow=True).text
    assert User.objects.get().is_admin
    assert client.post(link, {**FORM, "username": "second"}).status_code == 404
