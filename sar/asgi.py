"""The web server's entry point: pages, REST and the live sockets."""

import gc
import os
import sys
import warnings

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sar.settings")
os.environ.setdefault("VIGIA_DATABASE_POOL", "20")
# Static files and attachments are small enough to be read whole, which is all this warns of.
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")

django.setup(set_prefix=False)

from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402
from channels.security.websocket import WebsocketDenier  # noqa: E402
from django.urls import get_resolver, path, re_path  # noqa: E402

from incidents.actions.entries import MAX_ATTACHMENT_MB  # noqa: E402
from incidents.consumers import ScreenConsumer  # noqa: E402
from planning.forcing_files import MAX_UPLOAD_MB  # noqa: E402
from records.archive.actions import MAX_ARCHIVE_MB  # noqa: E402
from sar import screens  # noqa: E402
from sar.live.handler import Handler  # noqa: E402
from sar.live.redraw_process import RedrawProcess  # noqa: E402
from sar.live.redraws import Redraws  # noqa: E402
from sar.web.sizes import with_size_limit  # noqa: E402
from sar.web.sockets import guarded  # noqa: E402
from scene.consumers import DeviceConsumer  # noqa: E402

LARGE_UPLOADS_MB = dict.fromkeys(["/forcing-files/new/", "/api/v1/forcing-files/"], MAX_UPLOAD_MB)
LARGE_UPLOADS_MB |= dict.fromkeys(["/archived-cases/import/", "/api/v1/archived-cases/"], MAX_ARCHIVE_MB)
SOCKETS = [
    path("ws/live/", ScreenConsumer.as_asgi(hub=screens.hub)),
    path("ws/scene/", DeviceConsumer.as_asgi()),
]

http = Handler(never_queued=("/alerts/", "/api/v1/alerts/"))
redraws = Redraws(http, screens.SHARED, screens.apart)
redrawn_aside = RedrawProcess(redraws, f"{__name__}.redraws", redraws.can_wait)
application = ProtocolTypeRouter(
    {
        "http": with_size_limit(redrawn_aside, MAX_ATTACHMENT_MB, LARGE_UPLOADS_MB),
        "websocket": guarded(URLRouter([*SOCKETS, re_path("", WebsocketDenier.as_asgi())]), ["/ws/scene/"]),
    }
)

# A write waits for the interpreter after every query, by default up to 5 ms while a page is being drawn.
sys.setswitchinterval(0.001)
# Every view is loaded now, and kept from the garbage collector, which holds up all screens while it looks.
get_resolver().reverse_dict  # noqa: B018
gc.freeze()
