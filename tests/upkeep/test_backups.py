import json
import shutil
import zipfile
from argparse import Namespace
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from incidents.actions import write_entry
from sar.cli import backup as command
from sar.nav.messages import InputError
from sar.upkeep import actions, backup_file
from sar.upkeep.models import Backup
from sar.upkeep.restoring import restore
from sar.web import notices
from sar.web.locks import Lock

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def files_of_its_own(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture
def folder(settings, tmp_path):
    """Of the schedule, which keeps one backup."""
    settings.BACKUP_FOLDER, settings.BACKUPS_KEPT = str(tmp_path / "backups"), 1
    (tmp_path / "backups").mkdir()
    return tmp_path / "backups"


def failure_told(user):
    return [notice.title for notice in notices.current(user) if notice.key == "backup"]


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

    with time_machine.travel(datetime(2031, 3, 1, 6, tzinfo=UTC), tick=False) as clock:
        with pytest.raises(InputError, match="No such file"):
            actions.back_up_on_schedule()
        assert failure_told(cast.officer) == ["The last backup failed."]
        folder.mkdir()
        (folder / "vigia-by-hand.zip").touch()
        for minutes in (29, 2, 23 * 60, 60, 24 * 60):
            clock.shift(timedelta(minutes=minutes))
            actions.back_up_on_schedule()
    assert failure_told(cast.officer) == []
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


def test_a_new_installation_leaves_the_backups_of_a_lost_one_alone(folder, request):
    """After the home is lost, the service starts again on an empty one, with the same variables."""
    precious = folder / "vigia-20010301T060000Z.zip"
    precious.touch()
    actions.back_up_on_schedule()
    assert list(folder.iterdir()) == [precious]
    request.getfixturevalue("cast")
    actions.back_up_on_schedule()
    assert precious.exists() and len(list(folder.iterdir())) == 2


def test_a_clock_that_ran_ahead_does_not_stop_the_schedule(cast, folder):
    for year in (2041, 2031):
        with time_machine.travel(datetime(year, 3, 1, 6, tzinfo=UTC), tick=False):
            actions.back_up_on_schedule()
    assert [path.name for path in folder.iterdir()] == ["vigia-20310301T060000Z.zip"]


def test_a_backup_by_hand_neither_stands_in_for_the_schedule_nor_troubles_the_watch(cast, folder, tmp_path):
    actions.back_up(tmp_path / "by-hand.zip")
    assert actions.backup_is_due()
    with pytest.raises(InputError, match="No such file"):
        actions.back_up(tmp_path / "misspelt" / "by-hand.zip")
    assert failure_told(cast.officer) == []
    folder.rmdir()
    with pytest.raises(InputError, match="No such file"):
        actions.back_up_on_schedule()
    actions.back_up(tmp_path / "by-hand.zip")
    assert failure_told(cast.officer) == ["The last backup failed."]


def test_the_watch_is_told_of_a_backup_whose_worker_was_killed(cast, folder, monkeypatch):
    killed = folder / "vigia-20010301T060000Z.zip"
    Backup.objects.create(file=killed, started_at=timezone.now() - timedelta(minutes=31))
    (folder / f".{killed.name}.draft").touch()
    monkeypatch.setattr(actions, "back_up", lambda path: None)  # the next one does not end either
    actions.back_up_on_schedule()
    assert failure_told(cast.officer) == ["The last backup failed."] and not any(folder.iterdir())


def test_a_long_backup_does_not_take_the_other_calculation_worker_too(cast, folder):
    running = connection.copy()
    with running.cursor() as cursor, connection.cursor() as own:
        cursor.execute("SELECT pg_advisory_lock(%s)", [Lock.FILES.key()])
        own.execute("SET lock_timeout = '1s'")
        try:
            actions.back_up_on_schedule()
        finally:
            own.execute("RESET lock_timeout")
            cursor.execute("SELECT pg_advisory_unlock(%s)", [Lock.FILES.key()])
    running.close()
    assert not any(folder.iterdir())


def test_files_moved_to_another_disk_are_copied_or_else_missed(settings, tmp_path):
    default_storage.save("attachments/1/raft", ContentFile(b"orange"))
    disk = (settings.MEDIA_ROOT / "attachments").rename(tmp_path / "disk")
    (settings.MEDIA_ROOT / "attachments").symlink_to(disk)
    assert actions.back_up(tmp_path / "backup.zip").files == ["files/attachments/1/raft"]
    shutil.rmtree(disk)
    with pytest.raises(InputError, match=r"No such file.*attachments"):
        actions.back_up(tmp_path / "backup.zip")


def test_a_backup_made_from_the_wrong_home_says_what_it_lacks(
    case, cast, settings, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(command, "connect", nullcontext)
    write_entry(case, actor=cast.officer, file=SimpleUploadedFile("raft.txt", b"orange"))
    asked = Namespace(file=tmp_path / "backup.zip", demo=False)
    assert not command.run(asked)
    settings.MEDIA_ROOT = tmp_path / "elsewhere"
    assert command.run(asked) == 1 and "lacks 1 of the stored files" in capsys.readouterr().err


def test_restoring_into_a_new_database_spares_another_installation_s_home(settings, tmp_path, monkeypatch):
    actions.back_up(tmp_path / "backup.zip")
    settings.SECRET_KEY = "another installation's key"
    default_storage.save("attachments/1/raft", ContentFile(b"orange"))
    monkeypatch.setattr(connection.introspection, "table_names", lambda *_cursor, **_options: [])
    with (
        backup_file.opened(tmp_path / "backup.zip") as backup,
        pytest.raises(InputError, match="another inst"),
    ):
        restore(backup, tmp_path)
