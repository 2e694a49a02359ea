from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from rest_framework.authtoken.models import Token

from edms.accounts import tokens
from edms.accounts.access import SignedInRequest


@never_cache
def own_token(request: SignedInRequest) -> HttpResponse:
    if "revoke" in request.POST:
        tokens.revoke(request.user, request.user)
        messages.success(request, _("The token is revoked."))
        return redirect("token")
    key = tokens.issue(request.user) if "issue" in request.POST else ""
    token = Token.objects.filter(user=request.user).first()
    return render(request, "accounts/token.html", {"key": key, "token": token})


urlpatterns = [path("token/", own_token, name="token")]
