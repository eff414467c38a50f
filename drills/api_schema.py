"""Schemathesis against the OpenAPI document: no server error, and no answer that the document does not allow.

    python -m drills.api_schema [--examples N] [--seed N] [--only REGEX]

It calls the WSGI application in this process, on the tests' private database and records, so that requests
get past the 404. Nothing can be delivered: each request is rolled back, no worker or feeds process runs, a
host or folder in a request is the drill's own, and the process may use no network socket.
"""

import argparse
import gc
import json
import logging
import os
import re
import socket
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.control import SkipTest
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
CALLERS = ("chief", "admin", "doctor", "osc", "stranger")
REGION = {"type": "Polygon", "coordinates": [[[-56, -34], [-50, -34], [-50, -38], [-56, -34]]]}


@contextmanager
def undone() -> Iterator[None]:
    from django.db import transaction

    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def rolled_back(application: Any) -> Any:
    from django.db import connection

    def call(environ: dict[str, Any], start_response: Any) -> list[bytes]:
        with undone():
            body = list(application(environ, start_response))
            if not connection.needs_rollback:
                connection.check_constraints()
        return body

    return call


def shut_the_network() -> list[str]:
    """From now on only Unix sockets work, which the private servers use. The list gathers any attempt."""
    attempts = []

    def refuse(event: str, details: tuple[Any, ...]) -> None:
        looks_up = event in ("socket.getaddrinfo", "socket.gethostbyname")
        uses = event in ("socket.connect", "socket.bind", "socket.sendto", "socket.sendmsg")
        if looks_up or (uses and details[0].family != socket.AF_UNIX):
            attempts.append(f"{event} {details}")
            raise PermissionError("The drill allows no network.")

    sys.addaudithook(refuse)
    return attempts


def generated(operation: Any, mode: GenerationMode, count: int, **fixed: Any) -> list[Any]:
    cases: list[Any] = []

    @seed(int(os.environ["DRILL_SEED"]))
    @settings(
        max_examples=count,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        derandomize=False,
    )
    @given(operation.as_strategy(mode, **fixed))
    def collect(case: Any) -> None:
        cases.append(case)

    try:
        collect()
    except (Unsatisfiable, SkipTest):
        assert mode == GenerationMode.NEGATIVE  # some operations take nothing that could be wrong
    return cases


@dataclass
class Drill:
    schema: Any
    callers: dict[Any, dict[str, str]]  # each user's headers
    chief: Any
    ids: dict[str, Any]
    destinations: dict[str, Any]  # the only values sent for a server or a folder
    statuses: Counter[int] = field(default_factory=Counter)

    def answers(self, operation: Any) -> Iterator[tuple[Any, Any]]:
        """Valid, invalid and sound input from the first caller let in; then no caller, and no record."""
        from drills.api_requests import form_of, mended, sound_requests, sound_values
        from drills.api_situations import lead_up_to
        from tests.web.routes import places

        records, agreed = lead_up_to(operation.path.removeprefix("/api/v1/"), self.ids, self.chief)
        ids = places(operation.path.replace("{", "<").replace("}", ">"), records)
        count = int(os.environ["DRILL_EXAMPLES"])
        valid = generated(operation, GenerationMode.POSITIVE, count, path_parameters=ids)
        invalid = generated(operation, GenerationMode.NEGATIVE, count // 2, path_parameters=ids)
        for user in self.callers:
            first = self.send(valid[0], user)
            yield valid[0], first
            if first.status_code not in (403, 404):
                break
        cases = [*valid[1:], *invalid]
        if form := form_of(operation, ids, user):
            agreed = {name: value for name, value in agreed.items() if name in form.fields}
            values = sound_values(form) | agreed
            given = [case.query if operation.method == "get" else case.body for case in valid]
            inputs = [one | agreed for one in sound_requests(form, values)]
            inputs += [mended(one, form, values) for one in given if one and isinstance(one, dict)]
            cases += [self.case_of(operation, ids, one, form, user) for one in inputs]
        for case in cases:
            yield case, self.send(case, user)
        yield valid[0], self.send(valid[0], None)
        if ids:
            valid[0].path_parameters = dict.fromkeys(ids, 10**20)
            yield valid[0], self.send(valid[0], user)

    def case_of(self, operation: Any, ids: Any, values: dict[str, Any], form: Any, user: Any) -> Any:
        if operation.method == "get":
            return operation.Case(path_parameters=ids, query=values)
        if "file" in form.fields and form.fields["file"].required:
            body = values | {"file": self.file_for(operation.path, ids, user)}
            return operation.Case(path_parameters=ids, body=body, media_type="multipart/form-data")
        values.pop("file", None)
        return operation.Case(path_parameters=ids, body=values, media_type="application/json")

    def file_for(self, path: str, ids: Any, user: Any) -> bytes:
        """What the same records were exported as, where there is an export."""
        if path.endswith("/archived-cases/"):
            path, ids = "/api/v1/incidents/{id}/archive.zip", {"id": self.ids["incidents"]}
        elif "/regions/" in path or not path.endswith("/import/"):
            return json.dumps(REGION).encode()
        export = self.schema[path.replace("/import/", "/export/")]["GET"].Case(path_parameters=ids)
        return export.call(headers=self.callers[user]).content

    def send(self, case: Any, user: Any) -> Any:
        if isinstance(case.body, dict):
            case.body = {name: self.destinations.get(name, value) for name, value in case.body.items()}
        answer = case.call(headers=self.callers.get(user))
        self.statuses[answer.status_code] += 1
        return answer


@pytest.fixture
def drill(case: Any, cast: Any, unit: Any, in_process: None, tmp_path: Path) -> Iterator[Drill]:
    from django.core.handlers.wsgi import WSGIHandler

    from sar.accounts.actions import issue_token
    from tests.web.routes import make_records

    logging.disable(logging.WARNING)
    ids = make_records(case, cast, unit) | {"neighbour": cast.stranger.centre_id}
    users = [getattr(cast, name) for name in CALLERS]
    callers = {
        user: {"Authorization": f"Bearer {issue_token(actor=user, name='x').secret}"} for user in users
    }
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", rolled_back(WSGIHandler()))
    with socket.create_server(("127.0.0.1", 0)) as own:
        host, port = own.getsockname()
        attempts = shut_the_network()
        with socket.socket() as trial, pytest.raises(PermissionError):
            trial.connect((host, port))
        attempts.clear()
        gc.freeze()
        url = f"http://{host}:{port}/{{z}}/{{x}}/{{y}}"
        ours = {"host": host, "port": port, "url": url, "path": str(tmp_path)}
        yield Drill(schema, callers, cast.chief, ids, ours)
    assert not attempts


def test_the_api_keeps_to_its_schema(drill: Drill) -> None:
    every = [found.ok() for found in drill.schema.get_all_operations()]
    chosen = [one for one in every if re.search(os.environ["DRILL_ONLY"], one.label)]
    failed, succeeded, unreached = set(), set(), set()
    for operation in chosen:
        refusals = {}
        with undone():
            answers = list(drill.answers(operation))
        for sent, answer in answers:
            if answer.status_code < 300:
                succeeded.add(operation.label)
            elif answer.status_code not in (401, 403, 404):
                refusals[answer.status_code] = answer.content[:120].decode(errors="replace")
            try:
                sent.validate_response(answer, checks=CHECKS)
            except FailureGroup as faults:
                if operation.label not in failed:
                    print(f"\nFAULT {operation.label}\n  {sent.query!r} {sent.body!r:.500}")
                    print(*(f"  {one.title}: {one.message:.700}" for one in faults.exceptions), sep="\n")
                failed.add(operation.label)
        if operation.label not in succeeded:
            print(f"Never 2xx: {operation.label} {refusals}", flush=True)
            unreached |= set() if refusals else {operation.label}
    total = drill.statuses.total()
    print(f"\n{len(chosen)} operations, of which {len(succeeded)} answered 2xx at least once")
    print(f"{total} requests and {total * len(CHECKS)} checks; {dict(sorted(drill.statuses.items()))}")
    assert not failed
    assert not unreached, "these answered only 401, 403 or 404"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--examples", default="6", help="valid requests an operation; half as many invalid")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--only", default="", help="a pattern for operations, such as 'POST .*/log/'")
    os.environ.update({f"DRILL_{name.upper()}": value for name, value in vars(parser.parse_args()).items()})
    plugins = ["-p", "tests.conftest", "-p", "tests.web.asgi", "-p", "no:schemathesis"]
    return pytest.main([__file__, "-qs", "--tb=short", *plugins])


if __name__ == "__main__":
    sys.exit(main())
