from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from edms.accounts.models import User

NAMES = ["last_name", "first_name", "middle_name", "username"]
HELP = {"username": _("For signing in: letters and digits, without spaces.")}


class FirstAdminForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = NAMES
        help_texts = HELP


class PersonForm(forms.ModelForm[User]):
    new_password = forms.CharField(
        label=_("New password"),
        help_text=_("At least 8 characters. Leave it empty to change nothing."),
        required=False,
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    class Meta:
        model = User
        fields = [*NAMES, "email", "new_password", "is_director", "is_superuser", "is_active"]
        labels = {"is_active": _("Works here")}
        help_texts = {**HELP, "is_active": _("A person who has left cannot sign in. Their confirmations are kept.")}

    def clean(self) -> dict[str, Any]:
        super().clean()
        stays_admin = self.cleaned_data["is_superuser"] and self.cleaned_data["is_active"]
        other_admins = User.objects.filter(is_superuser=True, is_active=True).exclude(pk=self.instance.pk)
        if not stays_admin and not other_admins.exists():
            raise forms.ValidationError(_("This is the only administrator. Appoint another one first."))
        return self.cleaned_data

    def save(self, commit: bool = True) -> User:
        if password := self.cleaned_data["new_password"]:
            self.instance.set_password(password)
        elif not self.instance.password:
            self.instance.set_unusable_password()
        return super().save(commit)
