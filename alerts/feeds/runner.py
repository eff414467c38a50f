"""The feeds process: a thread for each feed, started, stopped and restarted as the settings change."""

import imaplib
import logging
from contextlib import suppress
from threading import Event, Thread

from django.db import DatabaseError, InterfaceError, connection

from alerts import actions
from alerts.feeds import folder, mailbox, sockets
from alerts.feeds.line import Line, explain
from alerts.feeds.sentences import Intake
from alerts.models import Feed
from sar.nav.messages import InputError
from sar.runtime import pulse
from sar.web.locks import Lock

logger = logging.getLogger(__name__)

LOOK_S = 1.0
RECONNECT_S = 2.0
# A mail server may lock an account that keeps trying a wrong password.
RECONNECT_MAILBOX_S = 15.0


def run(stop: Event) -> None:
    """Until ``stop`` is set. A second runner on the same database stands by to take over."""
    running: dict[int, tuple[Line, Thread]] = {}
    sweeper = Thread(target=_sweep, args=[stop], daemon=True)
    sweeper.start()
    while not stop.is_set():
        try:
            _reconcile(running, list(Feed.objects.filter(enabled=True)) if Lock.FEEDS.try_to_keep() else [])
        except (DatabaseError, InterfaceError) as error:
            logger.warning("Feeds carry on with their last settings: %s", error)
            connection.close()
        pulse.send([pulse.FEEDS])
        stop.wait(LOOK_S)
    _reconcile(running, [])
    for thread in (sweeper, *(thread for _line, thread in running.values())):
        thread.join(3)
    connection.close()


def _reconcile(running: dict[int, tuple[Line, Thread]], feeds: list[Feed]) -> None:
    wanted = {feed.id: feed.configured_at for feed in feeds}
    for id, (line, thread) in list(running.items()):
        if wanted.get(id) != line.feed.configured_at:
            line.stop.set()
        if not thread.is_alive():
            del running[id]
    for feed in feeds:
        if feed.id not in running:
            line = Line(feed)
            running[feed.id] = line, Thread(target=_keep_open, args=[line], daemon=True)
            running[feed.id][1].start()


def _keep_open(line: Line) -> None:
    intake, kind = Intake(line), line.feed.kind
    while not line.stop.is_set():
        try:
            if kind == Feed.Kind.FOLDER:
                folder.run(line)
            elif kind == Feed.Kind.MAILBOX:
                mailbox.run(line)
            else:
                intake.tick(linked=False)
                sockets.run(intake)
        except Exception as error:
            if not isinstance(error, OSError | InputError | imaplib.IMAP4.error):
                logger.exception("Feed %s failed", line.feed.id)
                connection.close()
            with suppress(DatabaseError, InterfaceError):
                line.failing(explain(error))
            line.stop.wait(RECONNECT_MAILBOX_S if kind == Feed.Kind.MAILBOX else RECONNECT_S)
    intake.ordinary.finish()
    connection.close()


def _sweep(stop: Event) -> None:
    """A worker does this too, but only while Redis is up."""
    while not stop.wait(5):
        try:
            actions.read_abandoned()
        except Exception:
            logger.exception("Unread receipts could not be swept")
            connection.close()
    connection.close()
