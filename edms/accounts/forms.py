from typing import Any

from django.contrib.auth.forms import UserCreationForm
from django.utils.translation import gettext_lazy as _

from edms.accounts.models import User

NAMES = ["last_name", "first_name", "middle_name", "username"]
HELP = {"username": _("For signing in: letters and digits, without spaces.")}


class FirstAdminForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = NAMES
        help_texts = HELP

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["last_name"].widget.attrs["autofocus"] = self.fields["username"].widget.attrs.pop("autofocus")
