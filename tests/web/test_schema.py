import json
import re
from dataclasses import make_dataclass
from typing import Literal

import pytest
from django.core.management import call_command
from rest_framework.exceptions import ValidationError

from sar.web.rest import explain_error
from scripts import interface
from tests.web.routes import routes


def test_whatever_a_page_can_do_the_api_can():
    views = [view for _route, view in routes()]
    handlers = [
        getattr(getattr(view, "cls", None), name, None) for view in views for name in ("post", "patch")
    ]
    in_api = [getattr(handler, "route", None) for handler in handlers]
    on_pages = [view.operation for view in views if hasattr(view, "operation")]
    page_only = {str(operation.title) for operation in on_pages if operation not in in_api}
    # An alert's three forms share POST /api/v1/alerts/, and only a person types a password twice.
    assert page_only == {"New alert", "Change my password"}


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    """Valid, and drawn with no warning, such as of two operations with one id."""
    file = tmp_path_factory.mktemp("schema") / "api"
    call_command("spectacular", "--validate", "--fail-on-warn", "--format=openapi-json", file=file)
    return json.loads(file.read_text())


def test_the_migrations_are_complete(db):
    call_command("makemigrations", "--check", "--dry-run")


def test_the_schema_keeps_its_conventions(document):
    shapes, paths = document["components"]["schemas"], document["paths"]
    assert "" in shapes["NextOfKin"]["properties"]["told_state"]["enum"]
    assert all("next" in shape["properties"] for shape in shapes.values() if "results" in shape["properties"])
    assert all(re.fullmatch(r"/api/v1/[^{]*(\{id\}.*)?(/|\.\w+)", path) for path in paths)
    assert "202" in paths["/api/v1/incidents/{id}/final-report.pdf"]["get"]["responses"]
    ids = {operation["operationId"] for operations in paths.values() for operation in operations.values()}
    assert all(name.isidentifier() for name in ids)
    usual = "list read edit close log_create final_report_pdf_read"
    assert {f"incidents_{name}" for name in usual.split()} <= ids


def test_a_program_written_against_the_release_keeps_working(document):
    promised = interface.released()
    assert {"POST alerts/", "Incident", "vigia pattern SS", "stored Navigation"} <= promised.keys()
    assert list(interface.breaks(promised, interface.current(document))) == []


def test_only_taking_away_or_demanding_breaks_a_program():
    old = {"POST close/": ["outcome", "reason!", ">200=Incident"]}
    breaks = lambda terms: list(interface.breaks(old, {"POST close/": terms.split(), "GET new/": ["?q!"]}))
    assert breaks("outcome reason more >200=Incident") == []
    assert breaks("outcome! reason! more! >201=Incident") == [
        "POST close/: >200=Incident is gone",
        "POST close/: outcome! is now required",
        "POST close/: more! is now required",
    ]
    assert breaks("reason! >200=Incident") == ["POST close/: outcome is gone"]
    assert list(interface.breaks(old, {})) == ["POST close/ is gone"]


def test_stored_json_holds_its_classes_to_their_names_and_fields():
    def breaks(name, *fields):
        plan = make_dataclass("Plan", [("legs", tuple[make_dataclass(name, fields), ...] | None)])
        return list(interface.breaks(old, interface.stored(plan)))

    turn = ("turn", Literal["left", "right"])
    old = {"stored Plan": ["legs!", "legs=Leg"], "stored Leg": ["turn!", "turn=left", "turn=right"]}
    assert breaks("Leg", turn, ("length_nm", float, 1.0)) == []
    assert breaks("Leg", turn, ("length_nm", float)) == ["stored Leg: length_nm! is now required"]
    assert breaks("Leg", ("turn", Literal["left"])) == ["stored Leg: turn=right is gone"]
    assert breaks("Leg")[0] == "stored Leg: turn! is gone"
    assert breaks("Lane", turn) == ["stored Plan: legs=Leg is gone", "stored Leg is gone"]


def test_nested_errors_take_the_documented_shape():
    nested = {
        "fixes": {1: {"time": ["Wrong."]}, 2: {"non_field_errors": ["Odd."]}},
        "legs": [{}, {"to": ["Far."]}],
    }
    errors = explain_error(ValidationError(nested), {}).data["errors"]
    assert errors == {"fixes.1.time": ["Wrong."], "fixes.2": ["Odd."], "legs.1.to": ["Far."]}
