"""Outgoing mail. docs/familiarization.md explains the variables."""

import os

from django.core.exceptions import ImproperlyConfigured

from edms.settings.base import EDMS_PERIODIC_JOBS, INSTALLED_APPS

INSTALLED_APPS.append("edms.mail")
EDMS_PERIODIC_JOBS["edms.mail.outbox.flush"] = 1


def _number(name: str, default: int, most: int) -> int:
    value = os.environ.get(name, "").strip() or str(default)
    if not (value.isdecimal() and int(value) <= most):
        raise ImproperlyConfigured(f"{name} must be a whole number from 0 to {most}, not {value!r}.")
    return int(value)


_PORTS = {"starttls": 587, "ssl": 465, "none": 25}
_security = os.environ.get("EDMS_SMTP_SECURITY", "").strip().lower() or "starttls"
if _security not in _PORTS:
    raise ImproperlyConfigured(f"EDMS_SMTP_SECURITY must be starttls, ssl or none, not {_security!r}.")

EMAIL_HOST = os.environ.get("EDMS_SMTP_HOST", "").strip()  # empty: mail is off
EMAIL_PORT = _number("EDMS_SMTP_PORT", _PORTS[_security], 65535)
EMAIL_HOST_USER = os.environ.get("EDMS_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("EDMS_SMTP_PASSWORD", "")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "ssl"
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = os.environ.get("EDMS_MAIL_FROM") or (
    EMAIL_HOST_USER if "@" in EMAIL_HOST_USER else f"edms@{EMAIL_HOST or 'localhost'}"
)

# Where links in letters lead. No closing slash.
EDMS_SITE_URL = (os.environ.get("EDMS_SITE_URL", "").strip() or "http://localhost:8000").rstrip("/")
EDMS_DIGEST_HOUR = _number("EDMS_DIGEST_HOUR", 8, 23)
