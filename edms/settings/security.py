"""HTTPS, and what browsers may do with our pages."""

from edms.settings import environment

EDMS_HTTPS = environment.flag("EDMS_HTTPS")
EDMS_PROXY = environment.text("EDMS_PROXY", "127.0.0.1")  # whose X-Forwarded-* headers count, behind HTTPS

SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = EDMS_HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = EDMS_HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if EDMS_HTTPS else 0
SECURE_REDIRECT_EXEMPT = [r"^health/$"]
