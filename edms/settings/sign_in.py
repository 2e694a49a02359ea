"""Who may sign in, and how. docs/staff.md explains the variables."""

import os
from datetime import timedelta
from importlib.util import find_spec

from django.core.exceptions import ImproperlyConfigured

from edms.settings import environment

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
    "edms.accounts.backends.DirectoryBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign_in"
LOGIN_REDIRECT_URL = "home"
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False  # the page promises 15 minutes
AXES_USERNAME_CALLABLE = "edms.accounts.names.throttled_username"
PASSWORD_RESET_TIMEOUT = 7 * 24 * 3600  # invitations too

EDMS_LDAP_URLS = environment.text("EDMS_LDAP_URL").replace(",", " ").split()  # none: the directory is off
EDMS_LDAP_BASE = environment.text("EDMS_LDAP_BASE")
EDMS_LDAP_USER = environment.text("EDMS_LDAP_USER")
EDMS_LDAP_PASSWORD = os.environ.get("EDMS_LDAP_PASSWORD", "")
EDMS_LDAP_LOGIN_ATTRIBUTE = environment.text("EDMS_LDAP_LOGIN_ATTRIBUTE", "sAMAccountName")
EDMS_LDAP_FILTER = environment.text("EDMS_LDAP_FILTER", "(objectClass=person)")
EDMS_LDAP_CA_FILE = environment.text("EDMS_LDAP_CA_FILE")
EDMS_LDAP_UNENCRYPTED = environment.flag("EDMS_LDAP_UNENCRYPTED")
EDMS_LDAP_ADD_PEOPLE = environment.flag("EDMS_LDAP_ADD_PEOPLE")

if EDMS_LDAP_URLS:
    if not all(url.lower().startswith(("ldap://", "ldaps://")) for url in EDMS_LDAP_URLS):
        raise ImproperlyConfigured("EDMS_LDAP_URL must look like ldaps://dc.example.org or ldap://dc.example.org.")
    if not EDMS_LDAP_BASE:
        raise ImproperlyConfigured("EDMS_LDAP_URL needs EDMS_LDAP_BASE, such as dc=example,dc=org.")
    if EDMS_LDAP_USER and not EDMS_LDAP_PASSWORD:
        raise ImproperlyConfigured("EDMS_LDAP_USER needs EDMS_LDAP_PASSWORD.")
    if not (EDMS_LDAP_FILTER.startswith("(") and EDMS_LDAP_FILTER.endswith(")")):
        raise ImproperlyConfigured("EDMS_LDAP_FILTER must be in brackets, such as (objectClass=person).")
    if not find_spec("ldap3"):
        raise ImproperlyConfigured('EDMS_LDAP_URL needs the ldap extra: pip install "edms[ldap]".')
