"""The OpenAPI description of a route, taken from the same form that reads its input."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, cast

from django import forms
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_serializer, inline_serializer
from rest_framework import serializers

from sar.web.fields import ChoiceField, CountField, NumberField, TimeField
from sar.web.forms import ActionForm
from sar.web.operations import Detail, Download, Listing, Operation, Route


class ErrorSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        by_field = serializers.ListField(child=serializers.CharField())
        return super().get_fields() | {
            "errors": serializers.DictField(child=by_field, required=False),
            "cells": serializers.ListField(
                child=serializers.DictField(),
                required=False,
                help_text="An import's faults, by row and cell.",
            ),
            "current": serializers.DictField(
                required=False, help_text="The newer values, after a stale edit."
            ),
        }


ERRORS = dict.fromkeys((400, 401, 403, 404, 409, 413, 415, 429, 503, 507), ErrorSerializer)
IDEMPOTENCY_KEY = OpenApiParameter(
    "Idempotency-Key", str, "header", description="A repeat with the same key gets the first answer again."
)
_PAGING = [
    OpenApiParameter("cursor", str, description="As given in `next`."),
    OpenApiParameter("limit", int, description="Results a page: 200 by default, 1000 at most."),
]


class Schema(AutoSchema):
    def get_operation_id(self) -> str:
        """The route's words, then what is done, unless it ends in a verb such as ``close/``."""
        route = getattr(getattr(self.view, self.method.lower()), "route", None)
        words = re.findall("[a-z0-9]+", re.sub("{.*?}", "", self.path.removeprefix("/api/v1/")))
        if self.method == "GET":
            words.append("list" if isinstance(route, Listing) else "read")
        elif self.method == "PATCH":
            words.append("edit")
        elif getattr(route, "creates", True):
            words.append("create")
        return "_".join(words)

    def _map_serializer_field(self, field: Any, direction: Any, bypass_extensions: bool = False) -> Any:
        """A read-only field forgets that its column may be blank."""
        schema = super()._map_serializer_field(field, direction, bypass_extensions)
        model = getattr(getattr(field.parent, "Meta", None), "model", None)
        if model and schema and "" not in schema.get("enum", [""]):
            columns = {column.name: column for column in model._meta.fields}
            if (column := columns.get(field.source)) and column.blank and not column.null:
                schema["enum"] = [*schema["enum"], ""]
        return schema


def describe(route: Route, method: str) -> Callable[[Any], Any]:
    parameters = []
    if method == "get":
        parameters = [
            OpenApiParameter(name, field_schema(field), required=field.required)
            for name, field in route.form().fields.items()
        ]
    request = None
    answers: dict[Any, Any]
    if isinstance(route, Operation):
        parameters, request = [IDEMPOTENCY_KEY], request_body(route.form)
        if route.body_is_file:
            request = {"application/octet-stream": {"type": "string", "format": "binary"}} | (request or {})
            others = {name: field for name, field in route.form().fields.items() if name != "file"}
            parameters += [OpenApiParameter(name, field_schema(field)) for name, field in others.items()]
        answers = {201 if route.creates else 200: route.result}
    elif isinstance(route, Listing):
        parameters += _PAGING
        answers = {200: _page_of(cast(Any, route.result))}
    elif isinstance(route, Download):
        # A route that names no particular type may answer with any, such as the table format asked for.
        media_type = route.media_type.replace("application/octet-stream", "*/*")
        answers = {(200, media_type): OpenApiTypes.OBJECT if "json" in media_type else OpenApiTypes.BINARY}
        answers |= {202: route.pending} if route.pending else {}
    else:
        assert isinstance(route, Detail)
        answers = {200: route.result}
    return extend_schema(
        summary=route.title, parameters=parameters, request=request, responses=answers | ERRORS
    )


def request_body(form_class: type[ActionForm]) -> dict[str, Any] | None:
    fields = form_class().fields
    if not fields:
        return None
    properties = {name: field_schema(field) for name, field in fields.items()}
    required = [name for name, field in fields.items() if field.required and not form_class.edits]
    if "position" in fields:
        properties |= {name: {"type": "number"} for name in ("latitude", "longitude")}
        required = [name for name in required if name != "position"]
    schema = {"type": "object", "properties": properties} | ({"required": required} if required else {})
    uploads = [name for name, field in fields.items() if isinstance(field, forms.FileField)]
    bodies = {"multipart/form-data": schema} if uploads else {}
    if set(uploads).isdisjoint(required):
        without_files = {name: value for name, value in properties.items() if name not in uploads}
        bodies = {"application/json": schema | {"properties": without_files}} | bodies
    return bodies


def field_schema(field: forms.Field) -> dict[str, Any]:
    kinds: list[tuple[Any, dict[str, Any]]] = [
        (forms.ModelMultipleChoiceField, {"type": "array", "items": {"type": "integer"}}),
        (CountField | forms.ModelChoiceField, {"type": "integer"}),
        (NumberField, {"type": "number"}),
        (forms.BooleanField, {"type": "boolean"}),
        (forms.FileField, {"type": "string", "format": "binary"}),
        (TimeField, {"type": "string", "example": "2003-08-23T15:00:00Z"}),
    ]
    schema: dict[str, Any] = {"type": "string"}
    schema |= next((found for kind, found in kinds if isinstance(field, kind)), {})
    if isinstance(field, ChoiceField):
        schema["enum"] = [code for code, _label in field.options()]
    if limit := getattr(field, "max_length", None):
        schema["maxLength"] = limit
    if field.label:
        schema["title"] = str(field.label)
    if field.help_text:
        schema["description"] = str(field.help_text)
    return schema | getattr(field, "schema", {})


@cache
def _page_of(result: Any) -> Any:
    fields = {"results": result(many=True), "next": serializers.URLField(allow_null=True)}
    return extend_schema_serializer(many=False)(
        type(inline_serializer(f"{result.__name__.removesuffix('Serializer')}Page", fields))
    )
