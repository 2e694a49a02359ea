from edms.accounts.models import User
from edms.demo import install_demo
from edms.documents.models import Document


def test_repeating_the_demo_changes_nothing(db, settings, tmp_path):
    settings.EDMS_HOME = settings.MEDIA_ROOT = tmp_path
    lines = install_demo()
    assert install_demo() == lines
    assert Document.objects.count() == 3
    assert User.objects.get(username="director").check_password(lines[-1].removeprefix("Password: "))


def test_a_real_installation_gets_no_demo_accounts(db, settings, tmp_path):
    settings.EDMS_HOME = tmp_path
    User.objects.create(username="owner")
    assert "not added" in install_demo()[0]
    assert User.objects.count() == 1
