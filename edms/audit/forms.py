from typing import TYPE_CHECKING, Any

from django.forms import ModelForm

from edms.audit.models import record

if TYPE_CHECKING:
    from edms.accounts.models import User


def save_and_record(actor: "User", form: "ModelForm[Any]") -> None:
    """Save a valid form, and log the new value of each changed field; of a password, only that it changed."""
    verb = "edit" if form.instance.pk else "create"
    saved = form.save()
    changes = {name: "***" if "password" in name else str(form.cleaned_data[name]) for name in form.changed_data}
    record(actor, f"{saved._meta.model_name}.{verb}", saved, changes=changes)
