"""Keeps the demo's data as this version stores it, for the tests of every later one to open.

python -m scripts.keep_release
"""

import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.runtime.api import client, everything
from tests.runtime.installation import Installation, eventually

FOLDER = Path(__file__).parents[1] / "tests" / "releases" / version("vigia")


def main() -> None:
    FOLDER.mkdir()  # a release's files are never replaced
    with (
        tempfile.TemporaryDirectory(prefix="vigia-release-") as folder,
        Installation(Path(folder, "home"), demo=True) as vigia,
        client(vigia.url, vigia.token("chief")) as api,
    ):
        cases = list(everything(api, "incidents/"))
        runs = [f"incidents/{case['id']}/drift-runs/" for case in cases]
        eventually(lambda: all(run["state"] != "pending" for path in runs for run in everything(api, path)))
        fullest = max(cases, key=lambda case: case["last_seq"])
        archive = api.get(f"incidents/{fullest['id']}/archive.zip").raise_for_status()
        (FOLDER / "case.zip").write_bytes(archive.content)
        vigia.run("backup", str(FOLDER / "backup.zip")).check_returncode()


if __name__ == "__main__":
    main()
