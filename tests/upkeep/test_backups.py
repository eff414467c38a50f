import json
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection

from sar.nav.messages import InputError
from sar.upkeep import actions, backup_file
from sar.upkeep.restoring import restore
from sar.web import notices
from sar.web.locks import Lock

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def files_of_its_own(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


def rewritten(source, target, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name, content in change({name: old.read(name) for name in old.namelist()}).items():
            new.writestr(name, content)
    return target


def test_what_cannot_be_restored_is_refused_with_its_cause(case, tmp_path):
    good = tmp_path / "good.zip"
    actions.back_up(good)
    log = "tables/incidents_logentry.tsv"

    def with_manifest(members, **values):
        return members | {"manifest.json": json.dumps(json.loads(members["manifest.json"]) | values)}

    def escaping(members):
        listed = json.loads(members["manifest.json"])["sha256"]
        wider = listed | {"files/../../key": listed["secret-key"]}
        return with_manifest(members | {"files/../../key": members["secret-key"]}, sha256=wider)

    cut_short = tmp_path / "short.zip"
    cut_short.write_bytes(good.read_bytes()[:-100])
    changes = {
        f"damaged at {log}": lambda members: members | {log: members[log].replace(b"NOWHERE", b"NOWHERA")},
        "damaged at secret-key": lambda members: {k: v for k, v in members.items() if k != "secret-key"},
        "damaged at files/../../key": escaping,
        "later version": lambda members: with_manifest(members, format=2, novelty=1),
        "not a Vigía backup": lambda members: {"letter.txt": "Hello"},
    }
    bad = {
        reason: rewritten(good, tmp_path / f"{n}.zip", change)
        for n, (reason, change) in enumerate(changes.items())
    }
    bad |= {"its end is missing": cut_short, "No such file": tmp_path / "none.zip"}
    for reason, path in bad.items():
        with pytest.raises(InputError, match=reason), backup_file.opened(path):
            pass
    with backup_file.opened(good) as backup, pytest.raises(InputError, match="already holds an installation"):
        restore(backup, tmp_path)


def test_scheduled_backups_keep_the_newest_and_tell_the_watch_of_a_failure(cast, settings, tmp_path):
    folder = tmp_path / "backups"
    settings.BACKUP_FOLDER, settings.BACKUPS_KEPT = str(folder), 2

    def told():
        return [notice.title for notice in notices.current(cast.officer) if notice.key == "backup"]

    with time_machine.travel(datetime(2031, 3, 1, 6, tzinfo=UTC), tick=False) as clock:
        with pytest.raises(InputError, match="No such file"):
            actions.back_up_on_schedule()
        assert told() == ["The last backup failed."]
        folder.mkdir()
        (folder / "vigia-by-hand.zip").touch()
        for minutes in (29, 2, 23 * 60, 60, 24 * 60):
            clock.shift(timedelta(minutes=minutes))
            actions.back_up_on_schedule()
    assert told() == []
    assert sorted(path.name for path in folder.iterdir()) == [
        "vigia-20310302T063100Z.zip",
        "vigia-20310303T063100Z.zip",
        "vigia-by-hand.zip",
    ]


def test_no_file_goes_while_a_backup_runs():
    name = default_storage.save("forcing/wind", ContentFile(b"wind"))
    backup = connection.copy()
    with backup.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [Lock.FILES.key()])
        default_storage.delete(name)
        assert default_storage.exists(name)
        cursor.execute("SELECT pg_advisory_unlock(%s)", [Lock.FILES.key()])
    backup.close()
    default_storage.delete(name)
    assert not default_storage.exists(name)
