import json
import os
import signal
import subprocess
from functools import partial

import psutil
import pytest

from sar.nav.messages import InputError
from sar.runtime import children
from sar.runtime.children import Child
from sar.runtime.supervisor import is_running, supervising
from tests.runtime.installation import eventually


def shell(supervisor, name, script, **options):
    return Child(name, ["sh", "-c", script], supervisor.log(name), folder=supervisor.home, **options)


def test_a_child_that_keeps_dying_is_restarted_ever_more_slowly(tmp_path, caplog):
    with supervising(tmp_path) as supervisor:
        supervisor.start(shell(supervisor, "frail", "exit 3"))
        eventually(lambda: supervisor.tend() or len(caplog.messages) == 3)
    assert [line.partition(". See")[0] for line in caplog.messages] == [
        f"frail ended (exit status 3); restarting it in {delay} s" for delay in ("0.25", "0.5", "1")
    ]


def test_children_stop_by_rank_and_a_stubborn_one_is_killed_with_its_own(tmp_path):
    polite = "trap 'echo {0} >> order; exit' TERM; touch {0}; sleep 60 & wait"
    with supervising(tmp_path) as supervisor:
        supervisor.start(shell(supervisor, "server", polite.format("server"), stop_rank=1))
        supervisor.start(shell(supervisor, "client", polite.format("client")))
        stubborn = shell(supervisor, "stubborn", "trap '' TERM; sleep 60 & wait", patience_s=0.2)
        supervisor.start(stubborn)
        (grandchild,) = eventually(psutil.Process(stubborn.process.pid).children)
        eventually(lambda: (tmp_path / "server").exists() and (tmp_path / "client").exists())
    assert (tmp_path / "order").read_text().split() == ["client", "server"]
    assert stubborn.process.returncode == -signal.SIGKILL
    eventually(lambda: not is_running(grandchild), 10)


def test_a_failed_step_is_reported_by_its_last_line(tmp_path):
    with supervising(tmp_path) as supervisor, pytest.raises(InputError, match=r"^No room\. \(see "):
        supervisor.run(shell(supervisor, "step", "echo noise >&2; echo CommandError: No room. >&2; exit 1"))


def test_a_failed_step_is_not_blamed_on_an_earlier_run(tmp_path):
    with supervising(tmp_path) as supervisor:
        supervisor.run(shell(supervisor, "step", "echo FATAL: long ago >&2"))
        with pytest.raises(InputError, match="exit status 1"):
            supervisor.run(shell(supervisor, "step", "exit 1"))


@pytest.mark.parametrize(("case", "ended"), [("orphan", True), ("reused id", False), ("copied home", False)])
def test_only_true_orphans_are_ended(tmp_path, case, ended):
    def record(pid, offset_s=0):
        return {"pid": pid, "started": psutil.Process(pid).create_time() - offset_s}

    # A run in the background would hand down its deafness to SIGINT.
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(["sleep", "60"], start_new_session=True, preexec_fn=heeding) as process:
        records = {"web": record(process.pid, 3600 if case == "reused id" else 0)}
        if case == "copied home":
            records["supervisor"] = record(os.getpid())
        (tmp_path / "pids.json").write_text(json.dumps(records))
        with supervising(tmp_path):
            status = process.poll()
        process.kill()
    assert (status is not None) == ended


def test_a_long_log_is_set_aside(tmp_path, monkeypatch):
    monkeypatch.setattr(children, "LOG_LIMIT_BYTES", 5)
    with supervising(tmp_path) as supervisor:
        supervisor.start(shell(supervisor, "chatty", "echo 0123456789; exec sleep 60"))
        eventually(lambda: supervisor.tend() or (tmp_path / "logs/chatty.log.1").exists())
    assert [path.read_text() for path in sorted(tmp_path.glob("logs/*"))] == ["", "0123456789\n"]
