"""The pages of a person who cannot sign in yet."""

from typing import Any

from axes.utils import reset as forgive_wrong_passwords
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import PasswordResetConfirmView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse_lazy

from edms import mail
from edms.accounts.names import plain_username
from edms.audit.models import record
from edms.staff.forms import ForgotPasswordForm
from edms.staff.passwords import ask_for_reset
from edms.web.pages import submitted


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = ForgotPasswordForm(submitted(request))
    if form.is_valid():
        ask_for_reset(form.cleaned_data["name"])
    context = {"form": form, "mail_is_on": mail.is_on(), "has_directory": bool(settings.EDMS_LDAP_URLS)}
    return render(request, "staff/forgot_password.html", context)


class SetPassword(PasswordResetConfirmView):
    template_name = "staff/set_password.html"
    success_url = reverse_lazy("home")
    post_reset_login = True
    post_reset_login_backend = "django.contrib.auth.backends.ModelBackend"

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    @transaction.atomic
    def form_valid(self, form: Any) -> HttpResponse:
        record(form.user, "user.password", form.user, by_link=True, address=self.request.META.get("REMOTE_ADDR", ""))
        forgive_wrong_passwords(username=plain_username(form.user.username))
        return super().form_valid(form)


urlpatterns = [
    path("password/forgot/", forgot_password, name="forgot_password"),
    path("password/set/<str:uidb64>/<str:token>/", SetPassword.as_view(), name="set_password"),
]
