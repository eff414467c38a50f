"""The app that a device installs. It is the same for everyone and holds no case's data, so it is public."""

import hashlib
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from incidents.models import Tasking
from planning.search.separation import ROUNDING_NM, VERTICAL_SEPARATION_FT
from sar.chart import grid
from sar.chart import views as chart
from sar.web.language import current_language
from scene.air import checklist
from scene.kinds import KINDS

_SHARED = ["css/theme.css", "css/controls.css", "js/theme.js", "chart/geodesy.js", "icon.svg"]
_LEAFLET = ["leaflet/leaflet.css", "leaflet/leaflet.js"]


@dataclass(frozen=True)
class Release:
    page: str
    version: str  # changes with any byte of the page or of its files
    core: list[str]
    map: list[str]


@cache
def release(language: str) -> Release:
    core = [*_SHARED, *(name for name in _files("scene") if not name.endswith((".png", "worker.js")))]
    chart_files = [*_LEAFLET, *(name for name in _files("chart") if name not in core)]
    with translation.override(language):
        context = {
            "LANGUAGE_CODE": language,
            "LANGUAGES": settings.LANGUAGES,
            "kinds": [(name, kind, kind.form(auto_id=f"{name}-%s")) for name, kind in KINDS.items()],
            "states": Tasking.State.choices,
            "states_out": Tasking.OUT,
            "steps": checklist.ITEMS,
            "separation": {"ft": VERTICAL_SEPARATION_FT, "rounding_nm": str(ROUNDING_NM)},
            "shoreline": reverse("scene:shoreline", args=[grid.VERSION, 1, 0, 0]),
            "map_files": " ".join(map(static, chart_files)),
        }
        page = render_to_string("scene/app.html", context)
    content = hashlib.sha256(page.encode())
    for name in (*core, *chart_files):
        content.update(_read(name))
    return Release(page, content.hexdigest()[:16], [*map(static, core)], [*map(static, chart_files)])


def _files(folder: str) -> list[str]:
    root = Path(settings.ASSETS, "static")
    return sorted(path.relative_to(root).as_posix() for path in (root / folder).rglob("*.*"))


def _read(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()


@login_not_required
@require_safe
@ensure_csrf_cookie
@gzip_page
def app(request: HttpRequest) -> HttpResponse:
    return HttpResponse(release(current_language()).page)


@login_not_required
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """A browser installs the worker again whenever this text changes, and so with each release."""
    now = release(current_language())
    files = {"version": now.version, "core": [reverse("scene:app"), *now.core], "map": now.map}
    script = f"const RELEASE = {json.dumps(files)};\n".encode() + _read("scene/worker.js")
    return HttpResponse(script, "text/javascript; charset=utf-8")


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    home = reverse("scene:app")
    icons = [
        {
            "src": static(f"scene/icon-{px}.png"),
            "sizes": f"{px}x{px}",
            "type": "image/png",
            "purpose": "any maskable",
        }
        for px in (192, 512)
    ]
    described = {
        "name": f"Vigía · {translation.gettext('On scene')}",
        "short_name": "Vigía",
        "lang": current_language(),
        **dict.fromkeys(("id", "start_url", "scope"), home),
        "display": "standalone",
        **dict.fromkeys(("theme_color", "background_color"), "#132433"),
        "icons": icons,
    }
    return JsonResponse(described, content_type="application/manifest+json")


@login_not_required
def shoreline(request: HttpRequest, version: int, **piece: int) -> HttpResponse:
    """The world's public shoreline, for a device that has a link and no account."""
    return chart.shoreline(request, **piece)
