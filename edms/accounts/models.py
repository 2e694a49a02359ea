from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    """A person. One who leaves is made inactive, never deleted."""

    middle_name = models.CharField(_("patronymic"), max_length=150, blank=True)
    personnel_number = models.CharField(_("personnel number"), max_length=32, blank=True)
    is_director = models.BooleanField(
        _("director"), default=False, help_text=_("Uploads and sends documents, and sees who has read them.")
    )
    # Django's own flag, so that `manage.py createsuperuser` makes an admin.
    is_superuser = models.BooleanField(
        _("administrator"), default=False, help_text=_("Also manages people and checks doubtful readings.")
    )
    language = models.CharField(_("language"), max_length=8, blank=True, choices=settings.LANGUAGES)

    class Meta:
        ordering = ["last_name", "first_name", "middle_name", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["personnel_number"],
                condition=~models.Q(personnel_number=""),
                name="one_person_a_number",
                violation_error_message=_("Someone else has this personnel number."),
            )
        ]

    def __str__(self) -> str:
        return self.get_full_name()

    def get_full_name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name))) or self.username

    def get_short_name(self) -> str:
        """«Иванова А. П.»"""
        initials = [f"{name[0]}." for name in (self.first_name, self.middle_name) if name]
        return " ".join([self.last_name, *initials]) if self.last_name else self.get_full_name()

    @property
    def uses_directory(self) -> bool:
        """Signs in with the password that LDAP keeps. One who has a password of their own here does not."""
        return bool(settings.EDMS_LDAP_URLS) and not (self.password and self.has_usable_password())

    @property
    def initials(self) -> str:
        return (self.last_name[:1] + self.first_name[:1] or self.username[:2]).upper()

    @property
    def is_admin(self) -> bool:
        return self.is_superuser

    @property
    def is_manager(self) -> bool:
        """Sees every document, uploads and sends them, and edits the departments."""
        return self.is_director or self.is_admin
