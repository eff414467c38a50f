"""What a release stored opens in every later version. scripts/keep_release.py makes each folder here."""

import os
import subprocess
import sys
from pathlib import Path

import psycopg
import pytest

HERE = Path(__file__).parent


@pytest.mark.parametrize("release", ["0.1.0"])
def test_its_backup_and_its_case_archive_open_whole(release, tmp_path):
    server, database = os.environ["DATABASE_URL"], f"release_{release.replace('.', '_')}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {database}")
    own = {"DATABASE_URL": f"{server.rpartition('/')[0]}/{database}", "VIGIA_HOME": str(tmp_path)}
    command = [sys.executable, "-m", "tests.releases.reopen", HERE / release]
    result = subprocess.run(
        command, env=os.environ | own, cwd=HERE.parents[1], capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr[-3000:]
