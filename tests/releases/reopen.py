"""Restores a release's backup into the empty database at DATABASE_URL, and reads all of it.

A process of its own, because restoring builds the schema and sets the secret key.
"""

import re
import sys
from pathlib import Path

import django
import time_machine
from django.apps import apps
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client

from sar.upkeep import backup_file


def rows_are_as_stored(backup):
    """A migration that moves or rewrites a column must say here where its values went."""
    with connection.cursor() as cursor:
        for table, facts in backup.manifest.tables.items():
            columns = ", ".join(map(connection.ops.quote_name, facts["columns"]))
            with cursor.cursor.copy(f"COPY {table} ({columns}) TO STDOUT") as rows:
                now = set(b"".join(rows).splitlines())
            then = b"".join(backup.read(backup_file.table_member(table))).splitlines()
            assert len(then) == facts["rows"] and now >= set(then), table
    for model in apps.get_models():
        for record in model._base_manager.all():
            assert str(record) is not None


def every_case_opens(browser):
    from incidents.models import Incident
    from planning.models import DriftRun

    addresses = [
        f"/api/v1/incidents/{run.incident_id}/drift-runs/{run.id}/cloud/"
        for run in DriftRun.objects.filter(state="done")
    ]
    assert addresses
    for case in Incident.objects.all():
        page = browser.get(case.get_absolute_url()).text
        assert case.number in page
        addresses += " ".join(re.findall(r'data-(?:url|overlays)="([^"]+)"', page)).split()
    for address in sorted(set(addresses)):
        assert browser.get(address).status_code == 200, address


def main(release):
    django.setup()
    from sar.accounts.models import User
    from sar.upkeep.restoring import restore
    from sar.upkeep.verifying import verify

    with backup_file.opened(release / "backup.zip") as backup:
        restore(backup, Path(settings.MEDIA_ROOT).parent)
        rows_are_as_stored(backup)
    findings = verify()
    assert not findings.faults and findings.checked.total(), findings
    chief = User.objects.get(username="chief")
    assert chief.check_password("vigia-demo")
    with time_machine.travel(backup.manifest.made_at):
        browser = Client(headers={"Host": "localhost"})
        browser.force_login(chief)
        every_case_opens(browser)
        archive = SimpleUploadedFile("case.zip", (release / "case.zip").read_bytes())
        imported = browser.post("/api/v1/archived-cases/", {"file": archive})
        assert imported.status_code == 201, imported.text
        assert browser.get(f"/archived-cases/{imported.json()['id']}/replay/").status_code == 200


if __name__ == "__main__":
    main(Path(sys.argv[1]))
