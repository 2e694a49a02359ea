"""The core of the site."""

import os
from pathlib import Path

import django_stubs_ext
import fontpkg_inter

from edms.home import find_home, stored_secret

django_stubs_ext.monkeypatch()  # lets annotations such as ModelForm[User] run

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates/ and static/ inside the package; a checkout keeps them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
EDMS_HOME = find_home()

SECRET_KEY = os.environ.get("EDMS_SECRET_KEY") or stored_secret(EDMS_HOME / "secret-key")
DEBUG = os.environ.get("EDMS_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("EDMS_HOSTS", "").replace(",", " ").split()]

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

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", fontpkg_inter.ROOT / "files")]
WHITENOISE_USE_FINDERS = True  # no collectstatic step

Q_CLUSTER = {
    "name": "edms",
    "orm": "default",
    "workers": int(os.environ.get("EDMS_WORKERS") or min(4, max(1, (os.cpu_count() or 1) - 1))),
    "timeout": 300,
    "retry": 900,
    "queue_limit": 1,
    "ack_failures": True,  # jobs count their own attempts
    "catch_up": False,
    "save_limit": -1,
    "log_level": "WARNING",
}
# function: minutes between runs
EDMS_PERIODIC_JOBS = {"edms.documents.reading.requeue_stranded": 1, "edms.familiarization.periodic.run": 1}

LANGUAGE_CODE = os.environ.get("EDMS_LANGUAGE") or "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LOCALE_PATHS = sorted((PACKAGE / "locale").glob("*"))
TIME_ZONE = os.environ.get("EDMS_TIME_ZONE") or "Europe/Moscow"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
