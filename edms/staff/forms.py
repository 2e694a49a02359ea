from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from edms.accounts.forms import HELP, NAMES
from edms.accounts.models import User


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
        fields = [*NAMES, "personnel_number", "email", "new_password", "is_director", "is_superuser", "is_active"]
        labels = {"is_active": _("Works here")}
        help_texts = {**HELP, "is_active": _("A person who has left cannot sign in. Their confirmations are kept.")}

    def save(self, commit: bool = True) -> User:
        if password := self.cleaned_data["new_password"]:
            self.instance.set_password(password)
        return super().save(commit)


class ForgotPasswordForm(forms.Form):
    name = forms.CharField(
        label=_("Sign-in name or e-mail address"),
        max_length=254,
        widget=forms.TextInput({"autofocus": True, "autocapitalize": "none", "autocomplete": "username"}),
    )


class ImportForm(forms.Form):
    file = forms.FileField(label=_("XLSX or CSV file"), allow_empty_file=True)
    complete = forms.BooleanField(
        label=_("This is the whole staff"),
        help_text=_("Those who are not in the file will be marked as having left. Administrators stay."),
        required=False,
    )
