"""Signing in and out, and a person's own settings."""

from django.conf import settings
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.contrib.auth.views import LoginView, LogoutView
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from edms.accounts import first_admin
from edms.accounts.access import SignedInRequest
from edms.accounts.forms import FirstAdminForm
from edms.accounts.models import User
from edms.audit.models import record
from edms.web.pages import form_page, submitted


@login_not_required
@transaction.atomic
def create_first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not first_admin.accepts(token):
        raise Http404
    form = FirstAdminForm(submitted(request), instance=User(is_superuser=True))
    if not form.is_valid():
        return render(request, "accounts/first_admin.html", {"form": form})
    admin = form.save()
    record(admin, "user.create", admin, first_admin=True)
    first_admin.token_file().unlink()
    login(request, admin, "django.contrib.auth.backends.ModelBackend")
    return redirect("import_staff")


@login_not_required
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    if request.user.is_authenticated and language in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk).update(language=language)
    return set_language(request)


def change_password(request: SignedInRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, submitted(request))

    def save() -> None:
        update_session_auth_hash(request, form.save())
        record(request.user, "user.password", request.user)

    return form_page(request, form, save, title=_("Change password"), back=reverse("home"))


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    extra_context = {"unclaimed": first_admin.is_needed}

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        record(user, "user.sign_in", user, address=self.request.META.get("REMOTE_ADDR", ""))
        return super().form_valid(form)


urlpatterns = [
    path("sign-in/", SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("setup/<str:token>/", create_first_admin, name="first_admin"),
    path("language/", choose_language, name="language"),
    path("password/", change_password, name="password"),
]
