"""Times the watch, case and search pages with ten years of cases, against a tenth of that.

    python -m benchmarks.history [--cases 100000] [--rounds 5]

It starts its own PostgreSQL, stops by itself, and exits with 1 if a target is missed.
"""

import argparse
import os
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import median

import django
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from sar.runtime.embedded import services

TARGET = 1.5
OPEN_CASES = 10
REPEATS = 3
LARGE = "large"

Measures = dict[str, Callable[[], object]]


def execute(*statements: str) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def use(database: str) -> None:
    connection.close()
    connection.settings_dict["NAME"] = database


def prepare(cases: int) -> Measures:
    """The demo's centre with more open cases and a waiting alert, in two databases with unequal archives."""
    from alerts.actions import report_alert
    from benchmarks import history_archive, history_pages
    from sar import demo
    from sar.accounts.models import User

    call_command("migrate", verbosity=0, skip_checks=True)
    history_archive.leave_room()
    demo.load()
    officer, browsers = (
        User.objects.get(username="smc"),
        [Client(headers={"Host": "localhost"}) for _ in range(2)],
    )
    case = [history_archive.model_case(officer) for _ in range(OPEN_CASES)][-1]
    alert = report_alert(actor=officer, form="maritime", mmsi="200000021", position=case.position)
    for browser, user in zip(browsers, (officer, User.objects.get(username="observer")), strict=True):
        browser.force_login(user)

    def add(first: int, last: int) -> None:
        # Keys go unchecked, and the largest index is built afterwards, which takes a fraction of the time.
        (index,) = (one for one in case.log.model._meta.indexes if one.fields == ["words"])
        with connection.schema_editor(atomic=False) as schema:
            execute("SET session_replication_role = replica", "SET maintenance_work_mem = '256MB'")
            schema.remove_index(case.log.model, index)
            history_archive.add_cases(case, first, last)
            schema.add_index(case.log.model, index)
        execute("VACUUM ANALYZE", "CHECKPOINT")
        print(
            f"{last:,} past cases and {last * history_archive.ENTRIES_PER_CASE:,} entries are in", flush=True
        )

    small = connection.settings_dict["NAME"]
    add(1, cases // 10)
    execute(f"CREATE DATABASE {LARGE} TEMPLATE {small} STRATEGY FILE_COPY")
    use(LARGE)
    add(cases // 10 + 1, cases)
    use(small)
    return history_pages.measures(*browsers, case.id, alert.id)


def compare(measures: Measures, cases: int, rounds: int) -> bool:
    """The two take turns, so that whatever else the machine does falls on both."""
    databases = connection.settings_dict["NAME"], LARGE
    times_ms, queries = defaultdict(list), defaultdict(list)
    for _round, (name, work), database in product(range(rounds), measures.items(), databases):
        use(database)
        work()
        connection.queries_log.clear()
        with CaptureQueriesContext(connection) as made:
            work()
        queries[name, database].append(len(made))
        for _ in range(REPEATS):
            started = time.perf_counter()
            work()
            times_ms[name, database].append(1000 * (time.perf_counter() - started))

    print(f"\n| Page | {cases // 10:,} cases | {cases:,} cases | Ratio | Queries | Aim |")
    print("|---|---|---|---|---|---|")
    all_met = True
    for name in measures:
        small, large = (median(times_ms[name, database]) for database in databases)
        # The fewest, because a deadline that falls due meanwhile adds its own.
        few, many = (min(queries[name, database]) for database in databases)
        met = large <= TARGET * small and few == many
        all_met &= met
        figures = f"{small:.0f} ms | {large:.0f} ms | {large / small:.2f} | {few} and {many}"
        print(f"| {name} | {figures} | {'met' if met else 'MISSED'} |")
    print(f"\nLoad average on {os.cpu_count()} cores: {os.getloadavg()[0]:.1f}")
    return all_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000, help="past cases, of 20 log entries each")
    parser.add_argument("--rounds", type=int, default=5)
    wanted = parser.parse_args()
    if wanted.cases < 100 or wanted.rounds < 1:
        parser.error("it needs 100 cases and one round at least")
    with tempfile.TemporaryDirectory(prefix="vigia-history-") as home, services(Path(home)) as servers:
        os.environ.update(servers, VIGIA_HOME=home, DJANGO_SETTINGS_MODULE="sar.settings")
        django.setup()
        return 0 if compare(prepare(wanted.cases), wanted.cases, wanted.rounds) else 1


if __name__ == "__main__":
    sys.exit(main())
