import json
import os
import signal
import socket
import subprocess
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from pathlib import Path

import psutil
import psycopg
import pyotp
import pytest

from sar.demo import PASSWORD
from sar.runtime.embedded import services
from sar.runtime.supervisor import is_running, recorded_processes
from tests.runtime.api import answer, client, signed_in
from tests.runtime.installation import Installation, eventually, free_port

APPLICATION = {"web", "calculations", "deadlines", "scheduler", "feeds"}


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    home = tmp_path_factory.mktemp("serve") / "centro de búsqueda"
    with Installation(home, demo=True, VIGIA_WARM_UP="no") as installation:
        yield installation


@pytest.fixture(scope="module")
def token(demo):
    return demo.token("smc")


@pytest.fixture(scope="module")
def smc(demo, token):
    with client(demo.url, token) as api:
        yield api


def log_of_an_open_case(smc):
    return f"incidents/{answer(smc.get('incidents/?status=open'))['results'][0]['id']}/log/"


def refusal(result):
    assert result.returncode != 0
    assert result.stdout == ""
    (line,) = [line for line in result.stderr.splitlines() if "Starting, with the data in" not in line]
    return line


def accepts(installation, token):
    return installation.get("/api/v1/incidents/", Authorization=f"Bearer {token}")[0] == 200


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def family(installation):
    supervisor = psutil.Process(installation.process.pid)
    return supervisor.children(recursive=True)


def test_it_prints_the_address_and_how_to_sign_in_and_then_keeps_quiet(demo):
    printed = demo.output
    assert "smc" in printed.partition(demo.url)[2]
    assert set(demo.pids) == {"supervisor", "postgres", "valkey", *APPLICATION}
    assert demo.health()[0] == 200
    assert demo.output == printed
    assert "Traceback" not in demo.logs


def test_a_write_is_logged_as_json_without_what_it_said(demo, smc):
    smc.post(log_of_an_open_case(smc), json={"text": "A private matter"})
    log = (demo.home / "logs/web.log").read_text()
    last = [json.loads(line) for line in log.splitlines() if line.startswith("{")][-1]
    assert (last["method"], last["route"], last["status"]) == ("POST", "api/v1/incidents/<int:id>/log/", 201)
    assert datetime.fromisoformat(last["time"]).utcoffset() == timedelta(0)
    assert "private" not in log


def test_a_backup_made_under_writes_comes_back_identical_and_runs_on_outside_servers(demo, smc, tmp_path):
    log, done = log_of_an_open_case(smc), threading.Event()

    def write():
        while not done.wait(0.02):
            answer(smc.post(log, json={"text": "Línea\tcon \\N y\nsaltos"}))

    app = pyotp.TOTP(pyotp.random_base32())
    with signed_in(demo.url, "doctor", PASSWORD) as web:
        typed = {"key": app.secret, "code": app.now(), "current_password": PASSWORD}
        answer(web.post("/api/v1/me/two-factor/on/", json=typed))
    answer(smc.post(log, data={"text": "A photo"}, files={"file": ("raft.txt", b"orange")}))
    with ThreadPoolExecutor() as pool:
        writing = pool.submit(write)
        made = demo.run("backup", tmp_path / "first.zip")
        done.set()
        writing.result()
    assert made.returncode == 0, made.stderr
    assert (tmp_path / "first.zip").stat().st_mode & 0o777 == 0o600

    copy = Installation(tmp_path / "copy", demo=True, VIGIA_WARM_UP="no")
    with services(tmp_path / "servers") as servers:
        copy.environment |= servers
        for words in (["restore", tmp_path / "first.zip"], ["verify"], ["backup", tmp_path / "second.zip"]):
            result = copy.run(*words)
            assert result.returncode == 0, result.stderr
        with copy:
            assert set(copy.pids) == {"supervisor", *APPLICATION}
            assert accepts(copy, smc.headers["Authorization"].removeprefix("Bearer "))
            unused = app.at(datetime.now(UTC) + timedelta(seconds=30))
            with signed_in(copy.url, "doctor", PASSWORD, unused) as web:
                assert answer(web.get("/api/v1/me/"))["two_factor"]
        assert not (copy.home / "postgres").exists()
        with psycopg.connect(servers["DATABASE_URL"]) as database:
            (text,) = database.execute(
                "SELECT text FROM incidents_logentry WHERE text LIKE 'Línea%'"
            ).fetchone()
    assert text == "Línea\tcon \\N y\nsaltos"
    first, second = (members(tmp_path / f"{name}.zip") for name in ("first", "second"))
    assert any(name.startswith("files/") for name in first)
    assert app.secret.encode() not in first["tables/accounts_secondfactor.tsv"]
    assert {name for name in first | second if first.get(name) != second.get(name)} == {
        "manifest.json",
        "tables/upkeep_backup.tsv",
    }


def test_a_token_comes_from_the_running_installation(demo, token):
    assert accepts(demo, token)
    assert not accepts(demo, token[:-1])
    assert "nadie" in refusal(demo.run("token", "nadie"))


def test_a_home_in_use_is_refused(demo):
    line = refusal(demo.run("serve", "--demo", f"--port={free_port()}"))
    assert f"in use by another Vigía (process {demo.process.pid})" in line


@pytest.mark.parametrize(("child", "part"), [("postgres", "database"), ("valkey", "redis")])
def test_health_names_a_frozen_server(demo, child, part):
    process = recorded_processes(demo.home)[child]
    process.suspend()
    try:
        eventually(lambda: demo.health()[0] == 503)
        assert demo.health()[1]["failing"][0] == part
    finally:
        process.resume()
    demo.wait_until_healthy()


def test_every_child_that_dies_is_restarted(demo, token):
    for names in ({"postgres", "valkey"}, APPLICATION):
        before = demo.pids
        for name in names:
            os.kill(before[name], signal.SIGKILL)
        eventually(lambda old=before, names=names: all(demo.pids.get(n, old[n]) != old[n] for n in names))
        demo.wait_until_healthy()
        eventually(lambda: accepts(demo, token))
        assert {name for name, pid in demo.pids.items() if pid != before[name]} == names
        assert all(f"{name} ended (signal 9); restarting" in demo.output for name in names)


def test_the_data_outlives_a_killed_supervisor_and_ctrl_c(demo, token):
    processes = family(demo)
    scratch = (demo.home / "run").resolve()
    demo.stop(signal.SIGKILL)
    second = demo.token("smc")
    assert not any(map(is_running, processes))
    assert not scratch.exists()
    assert demo.pids == {}
    demo.start()
    assert accepts(demo, token)
    assert accepts(demo, second)

    processes = family(demo)
    assert demo.stop(signal.SIGINT) == 0
    assert not any(map(is_running, processes))
    assert "Traceback" not in demo.output
    assert "This data is the demo's" in refusal(demo.run("serve", f"--port={demo.port}"))


def test_a_stop_during_start_up_leaves_nothing_running(tmp_path):
    vigia = Installation(tmp_path / "home")
    vigia.launch()
    try:
        eventually(lambda: (vigia.home / "logs/setup.log").exists())
        processes = family(vigia)
    finally:
        status = vigia.stop()
    assert status == 0
    assert processes and not any(map(is_running, processes))


@pytest.mark.parametrize(
    ("name", "url", "reason"),
    [
        ("DATABASE_URL", "postgresql://u:hush@127.0.0.1:{port}/d", "Cannot reach PostgreSQL"),
        ("DATABASE_URL", "sqlite:///hush.db", "must look like postgresql://"),
        ("REDIS_URL", "redis://:hush@127.0.0.1:{port}/0", "Cannot reach Redis"),
        ("REDIS_URL", "hush", "must look like redis://"),
    ],
)
def test_an_unusable_outside_server_is_named_without_its_password(tmp_path, name, url, reason):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        vigia = Installation(tmp_path / "home", **{name: url.format(port=deaf.getsockname()[1])})
        line = refusal(vigia.run("serve", f"--port={vigia.port}"))
    assert reason in line
    assert "hush" not in line


def test_a_busy_port_is_refused(tmp_path):
    vigia = Installation(tmp_path / "home")
    with socket.create_server(("127.0.0.1", vigia.port)):
        assert f"Cannot listen on 127.0.0.1:{vigia.port}" in refusal(
            vigia.run("serve", f"--port={vigia.port}")
        )


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["serve", "--demo", "--host=0.0.0.0"], "only on loopback"),
        (["serve", "--port=70000"], "not a port"),
        (["token", "smc"], "no installation"),
        (["restore", __file__], "not a Vigía backup"),
        (["run", "web"], "Set DATABASE_URL and REDIS_URL"),
    ],
)
def test_a_refused_command_creates_nothing(tmp_path, words, reason):
    vigia = Installation(tmp_path / "home")
    assert reason in refusal(vigia.run(*words))
    assert not vigia.home.exists()


def test_manage_py_starts_the_servers_for_one_command(tmp_path):
    vigia = Installation(tmp_path / "home")
    code = "from django.db import connection as c; print(c.cursor().execute('SELECT 6 * 7').fetchone()[0])"
    command = [sys.executable, Path(__file__).parents[2] / "manage.py", "shell", "--no-imports", "-c", code]
    result = subprocess.run(command, env=vigia.environment, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stdout) == (0, "42\n"), result.stderr
    assert vigia.servers is None
