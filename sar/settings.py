"""Django settings. Each installation's own come from the environment (docs/operations/running.md)."""

import gc
import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext

from sar.runtime import broker_url, logs, variables
from sar.runtime.home import resolve_home, secret_key

django_stubs_ext.monkeypatch()
# At Python's default of 700 new objects, collecting takes a quarter of a migration's time.
gc.set_threshold(20_000)

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates, static files and translations inside the package; a checkout, beside it.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent
VIGIA_HOME = resolve_home()

SECRET_KEY = secret_key(VIGIA_HOME)
DEBUG = False

PUBLIC_URLS = [
    url.strip().rstrip("/").lower() for url in os.environ.get("VIGIA_URL", "").split(",") if url.strip()
]
_BOUND_HOST = os.environ.get("VIGIA_HOST", "127.0.0.1")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *(urlsplit(url).hostname or "" for url in PUBLIC_URLS)]
if _BOUND_HOST not in ("0.0.0.0", "::"):
    ALLOWED_HOSTS.append(f"[{_BOUND_HOST}]" if ":" in _BOUND_HOST else _BOUND_HOST)
elif not PUBLIC_URLS:
    ALLOWED_HOSTS = ["*"]
CSRF_TRUSTED_ORIGINS = PUBLIC_URLS
_HTTPS_ONLY = bool(PUBLIC_URLS) and all(url.startswith("https:") for url in PUBLIC_URLS)
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _HTTPS_ONLY
SECURE_SSL_HOST = urlsplit(PUBLIC_URLS[0]).netloc if _HTTPS_ONLY else None
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS_ONLY else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS_ONLY
SESSION_COOKIE_AGE = 14 * 24 * 3600  # from its last day of use

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.contrib.postgres",
    "django.forms",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "leaflet",
    "pgtrigger",
    "rest_framework",
    "sar",
    "sar.accounts",
    "sar.chart",
    "sar.outbox",
    "sar.web",
    "resources",
    "incidents",
    "people",
    "planning",
    "alerts",
    "liaison",
    "procedures",
    "duty",
    "reports",
    "reports.delivery",
    "scene",
    "records",
    "records.archive",
    "sar.upkeep",
]
MIDDLEWARE = [
    "sar.web.middleware.before_https_redirect",
    "django.middleware.security.SecurityMiddleware",
    "sar.web.middleware.after_https_redirect",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "sar.runtime.logs.log_requests",
    "sar.web.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "sar.web.middleware.renew_session",
    "sar.web.middleware.user_language",
    "sar.web.middleware.SignInRequired",
    "sar.web.middleware.ShowRefusals",
]
ROOT_URLCONF = "sar.urls"
FORM_RENDERER = "sar.web.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "sar.web.templatetags.console",
                "django.templatetags.i18n",
                "django.templatetags.static",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
            ],
        },
    }
]

# "vigia serve" and manage.py give both addresses. Without them (a type check, say) nothing can be reached.
_NOWHERE = "/nonexistent"
_DATABASE: dict[str, Any] = dict(
    dj_database_url.parse(
        os.environ.get("DATABASE_URL") or f"postgresql:///vigia?host={_NOWHERE}", conn_health_checks=True
    )
)
_DATABASE.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
# On a large archive PostgreSQL would spend longer starting workers, or compiling, than a search then takes.
_DATABASE["OPTIONS"].setdefault("options", "-c max_parallel_workers_per_gather=0 -c jit=off")
# Only the web server pools (sar/asgi.py): a pool's threads do not survive a worker's fork.
if _POOL_SIZE := variables.count("VIGIA_DATABASE_POOL", 0):
    _DATABASE["OPTIONS"]["pool"] = {"min_size": 1, "max_size": _POOL_SIZE, "timeout": 10}
DATABASES = {"default": _DATABASE}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = os.environ.get("REDIS_URL") or f"unix://{_NOWHERE}"
# Unlike the default layer, pub/sub neither times out on an idle socket nor forgets a screen after a day.
CHANNEL_LAYERS = {
    "default": {"BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer", "CONFIG": {"hosts": [REDIS_URL]}}
}
CELERY_BROKER_URL = broker_url(REDIS_URL)

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "accounts:sign-in"

LANGUAGE_CODE = "en"
LANGUAGES = [("es", "Español"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = sorted((ASSETS / "locale").glob("*"))
FORMAT_MODULE_PATH = "sar.web.formats"
TIME_ZONE = "UTC"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = VIGIA_HOME / "files"
STORAGES = {
    "default": {"BACKEND": "sar.web.storage.Storage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
FILE_UPLOAD_PERMISSIONS = 0o600

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "sar.web.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "sar.web.openapi.Schema",
    "EXCEPTION_HANDLER": "sar.web.rest.explain_error",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Vigía",
    "DESCRIPTION": "Send `Authorization: Bearer TOKEN`. Times are UTC; units are NM, knots and degrees true.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    # Enumerations stay inline: several share a field name, and generated names would not be stable.
    "POSTPROCESSING_HOOKS": [],
}

LOGGING = logs.configuration()

WARM_UP = variables.choice("VIGIA_WARM_UP", ("YES", "NO")) == "YES"

BACKUP_FOLDER = os.environ.get("VIGIA_BACKUPS", "")
BACKUP_INTERVAL = timedelta(hours=variables.count("VIGIA_BACKUP_HOURS", 24))
BACKUPS_KEPT = variables.count("VIGIA_BACKUPS_KEPT", 14)
