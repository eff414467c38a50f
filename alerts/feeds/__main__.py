"""The feeds process, as ``vigia serve`` and ``vigia run feeds`` start it."""

import signal
from threading import Event, Thread

import django

if __name__ == "__main__":
    django.setup()
    from alerts.feeds import runner

    stop = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        # From another thread: setting an event within a handler can deadlock with the wait on it.
        signal.signal(number, lambda *_: Thread(target=stop.set).start())
    runner.run(stop)
