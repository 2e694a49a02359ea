"""The core of the site."""

from pathlib import Path
from zoneinfo import ZoneInfo

import django_stubs_ext
import fontpkg_inter
from django.core.exceptions import ImproperlyConfigured

from edms.home import find_home, stored_secret
from edms.settings import environment

django_stubs_ext.monkeypatch()  # lets annotations such as ModelForm[User] run

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates/ and static/ inside the package; a checkout keeps them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
EDMS_HOME = find_home()

SECRET_KEY = environment.text("EDMS_SECRET_KEY") or stored_secret(EDMS_HOME / "secret-key")
DEBUG = environment.flag("EDMS_DEBUG")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.text("EDMS_HOSTS").replace(",", " ").split()]

# The order of our apps is the order of the navigation.
INSTALLED_APPS = [
    "edms.familiarization",
    "edms.sheets",
    "edms.documents",
    "edms.filled_forms",
    "departments",
    "edms.staff",
    "edms.accounts",
    "edms.audit",
    "edms.operations",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_q",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "rest_framework.authtoken",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "edms.operations.middleware.guard_content",
    "edms.operations.middleware.log_slow_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "edms.accounts.language.language_middleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "edms.urls"
WSGI_APPLICATION = "edms.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "edms.web.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "edms.web.forms.Renderer"
# The form that forwards a document has a checkbox for each person.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
DATA_UPLOAD_MAX_NUMBER_FILES = 500
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.MemoryFileUploadHandler", "edms.web.uploads.SpoolingHandler"]

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", fontpkg_inter.ROOT / "files")]
WHITENOISE_USE_FINDERS = True  # no collectstatic step

# function: minutes between runs
EDMS_PERIODIC_JOBS = {"edms.familiarization.periodic.run": 1}

LANGUAGE_CODE = environment.choice("EDMS_LANGUAGE", "ru", ["ru", "en"])
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LOCALE_PATHS = sorted((PACKAGE / "locale").glob("*"))
TIME_ZONE = environment.text("EDMS_TIME_ZONE", "Europe/Moscow")
try:
    ZoneInfo(TIME_ZONE)
except (KeyError, ValueError, OSError):
    raise ImproperlyConfigured(f"EDMS_TIME_ZONE must be a name such as Europe/Moscow, not {TIME_ZONE!r}.") from None

EDMS_LOG_FORMAT = "%(asctime)s %(levelname)s %(name)s: %(message)s"
EDMS_LOG_LEVEL = environment.choice("EDMS_LOG_LEVEL", "warning", ["debug", "info", "warning", "error"]).upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": EDMS_LOG_FORMAT}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain", "level": EDMS_LOG_LEVEL}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "edms": {"level": "DEBUG" if EDMS_LOG_LEVEL == "DEBUG" else "INFO"},
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
