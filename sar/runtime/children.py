"""One supervised process: how it starts, where it logs and how it is ended."""

import ctypes
import os
import pwd
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

PR_SET_PDEATHSIG = 1
LOG_LIMIT_BYTES = 10_000_000
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None


def run_as(account: pwd.struct_passwd | None) -> dict[str, Any]:
    """The ``subprocess`` arguments that give up root for an account."""
    return {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []} if account else {}


@dataclass
class Child:
    name: str
    command: Sequence[str | Path]
    log: Path
    environment: Mapping[str, str] | None = None
    folder: Path | None = None
    account: pwd.struct_passwd | None = None
    before_start: Callable[[], None] | None = None
    stop_signal: signal.Signals = signal.SIGTERM
    # What it gets when the supervisor is killed, and nobody is left to insist.
    orphan_signal: signal.Signals = signal.SIGKILL
    patience_s: float = 4
    # Children stop rank by rank, lowest first.
    stop_rank: int = 0
    process: subprocess.Popen[bytes] = field(init=False)
    started: float = field(init=False)
    _log_start: int = field(init=False)

    def start(self, stdout: IO[bytes] | None = None) -> None:
        self.started = time.monotonic()
        if self.before_start:
            self.before_start()
        self.log.parent.mkdir(mode=0o700, exist_ok=True)
        with self.log.open("ab") as log:
            self._log_start = log.tell()
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=stdout or log,
                stderr=log,
                cwd=self.folder,
                env=self.environment,
                # Ctrl-C must reach the supervisor alone, which then stops the rest in order.
                # In a session of its own, Linux would ignore the calculations' low priority.
                process_group=0,
                preexec_fn=self._die_with_parent,
                **run_as(self.account),
            )

    def _die_with_parent(self) -> None:
        if _prctl:
            _prctl(PR_SET_PDEATHSIG, int(self.orphan_signal))

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def kill(self) -> None:
        """Ends the process and whatever it forked."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def ending(self) -> str:
        code = self.process.returncode
        return f"signal {-code}" if code < 0 else f"exit status {code}"

    def last_words(self) -> str:
        """The line of its log most likely to say why it ended."""
        with self.log.open("rb") as log:
            log.seek(max(self._log_start, self.log.stat().st_size - 4000))
            lines = log.read().decode(errors="replace").strip().splitlines()
        fatal = [line for line in lines[-4:] if "FATAL" in line or "error:" in line]
        return (fatal or lines or [self.ending()])[-1].strip()

    def trim_log(self) -> None:
        """Keeps one earlier log. It is copied and emptied, because the child holds it open."""
        if self.log.exists() and self.log.stat().st_size > LOG_LIMIT_BYTES:
            shutil.copyfile(self.log, self.log.with_suffix(".log.1"))
            os.truncate(self.log, 0)
            self._log_start = 0
