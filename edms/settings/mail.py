"""Outgoing mail. docs/familiarization.md explains the variables."""

import os

from edms.settings.base import EDMS_PERIODIC_JOBS, INSTALLED_APPS
from edms.settings.environment import choice, number, text

INSTALLED_APPS.append("edms.mail")
EDMS_PERIODIC_JOBS["edms.mail.outbox.flush"] = 1

_PORTS = {"starttls": 587, "ssl": 465, "none": 25}
_security = choice("EDMS_SMTP_SECURITY", "starttls", _PORTS)

EMAIL_HOST = text("EDMS_SMTP_HOST")  # empty: mail is off
EMAIL_PORT = number("EDMS_SMTP_PORT", _PORTS[_security], 1, 65535)
EMAIL_HOST_USER = text("EDMS_SMTP_USER")
EMAIL_HOST_PASSWORD = os.environ.get("EDMS_SMTP_PASSWORD", "")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "ssl"
EMAIL_TIMEOUT = 30
_own_address = EMAIL_HOST_USER if "@" in EMAIL_HOST_USER else f"edms@{EMAIL_HOST or 'localhost'}"
DEFAULT_FROM_EMAIL = text("EDMS_MAIL_FROM", _own_address)

EDMS_SITE_URL = text("EDMS_SITE_URL", "http://localhost:8000").rstrip("/")  # where links in letters lead
EDMS_DIGEST_HOUR = number("EDMS_DIGEST_HOUR", 8, 0, 23)
