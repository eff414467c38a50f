"""Operations as pages. A form opens in the side sheet, or as a page of its own."""

import uuid
from collections.abc import Callable
from typing import Any, cast

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect

from sar.accounts.models import User
from sar.nav.messages import InputError
from sar.web.errors import Stale, status_of
from sar.web.forms import ActionForm
from sar.web.idempotency import fingerprint, once
from sar.web.language import localise
from sar.web.operations import Operation
from sar.web.records import show

View = Callable[..., HttpResponseBase]


def actor_of(request: HttpRequest) -> User:
    """The signed-in user: middleware lets nobody else reach a view."""
    return cast(User, request.user)


def is_fragment(request: HttpRequest) -> bool:
    return bool(getattr(request, "htmx", False))


def way_back(request: HttpRequest) -> str:
    wanted = request.POST.get("next") or request.GET.get("next", "")
    return wanted if url_has_allowed_host_and_scheme(wanted, allowed_hosts=None) else "/"


def page(operation: Operation) -> View:
    @require_http_methods(["GET", "POST"])
    def view(request: HttpRequest, **ids: Any) -> HttpResponse:
        actor = actor_of(request)
        target = operation.target(actor, ids)
        # A link may propose values, such as which language to draft in.
        context = {"actor": actor, "target": target, "initial": request.GET.dict(), "auto_id": "sheet_%s"}
        if request.method == "GET":
            return _show(request, operation, operation.form(**context))
        form = operation.form(request.POST, request.FILES, **context)
        if not form.is_valid():
            return _show(request, operation, form, status=400)
        try:
            answer = _carry_out(request, operation, form)
        except Stale as error:
            form, newer = _rebased(form, context | {"target": operation.target(actor, ids)})
            return _show(request, operation, form, status=409, refusal=localise(error.message), newer=newer)
        except InputError as error:
            return _show(request, operation, form, status=status_of(error), refusal=localise(error.message))
        if operation.secret:
            return _show(request, operation, form, secrets=[answer[name] for name in operation.secret])
        if not is_fragment(request):
            return redirect(answer["next"] or way_back(request))
        if answer["next"]:
            return HttpResponseClientRedirect(answer["next"])
        return HttpResponse(status=204, headers={"HX-Trigger": "saved"})

    view.operation = operation  # type: ignore[attr-defined]
    return view


def filters(form_class: type[ActionForm], request: HttpRequest, target: Any = None) -> dict[str, Any]:
    """The values of a query string, for a view that has no form to show their errors on."""
    return valid(form_class(request.GET, actor=actor_of(request), target=target)).values()


def valid(form: ActionForm) -> ActionForm:
    """The form, or else its first fault as an ``InputError``."""
    if not form.is_valid():
        raise InputError("%(reason)s", reason=first_error(form))
    return form


def first_error(form: ActionForm) -> str:
    name, errors = next(iter(form.errors.items()))
    return f"{form[name].label}: {errors[0]}" if name in form.fields else str(errors[0])


def _carry_out(request: HttpRequest, operation: Operation, form: ActionForm) -> dict[str, Any]:
    def run() -> dict[str, Any]:
        result = operation.run(form.actor, form.target, form.values(changed_only=True))
        next_page = operation.next_page(result) if operation.next_page else ""
        return {"next": next_page} | {name: getattr(result, name) for name in operation.secret}

    content = request.POST.copy()
    content.update(request.FILES)  # type: ignore[arg-type]
    # The form's key is part of the fingerprint: the same form sent again is a repeat, a changed one is not.
    sent = fingerprint(request.path, content)
    key = sent if request.POST.get("idempotency_key") else None
    with operation.guard(form.actor):
        return once(form.actor, key, sent, run, secret=operation.secret)[0]


def _rebased(form: ActionForm, context: dict[str, Any]) -> tuple[ActionForm, list[tuple[Any, str]]]:
    """The user's changes laid over the newer copy, and the values that changed under them."""
    fresh = type(form)(**context)
    data, newer = QueryDict(mutable=True), []
    for field in fresh:
        value = field.value()
        stored = [str(item) for item in (value if isinstance(value, list) else [value]) if item is not None]
        mine = field.name in form.changed_data and not field.is_hidden
        data.setlist(field.name, form.data.getlist(field.name) if mine else stored)  # type: ignore[attr-defined]
        data.setlist(field.html_initial_name, stored)
        seen = " ".join(form.data.getlist(field.html_initial_name))  # type: ignore[attr-defined]
        if not field.is_hidden and seen.split() != " ".join(stored).split():
            labels = dict(getattr(field.field, "options", list)())
            newer.append((field.label, show(labels.get(str(value), field.initial))))
    return type(form)(data, **context), newer


def _show(
    request: HttpRequest, operation: Operation, form: ActionForm, status: int = 200, **context: Any
) -> HttpResponse:
    if is_fragment(request) and status >= 400 and request.headers.get("HX-Target") != "sheet":
        # A button or the log box has no sheet to show the form in, so the reason alone goes back.
        return HttpResponse(context.get("refusal") or first_error(form), "text/plain; charset=utf-8", status)
    for name in form.files if status >= 400 else ():
        if name in form.fields and name not in form.errors:
            form.add_error(name, gettext("Choose the file again: a browser cannot keep it after an error."))
    context |= {
        "operation": operation,
        "form": form,
        "target": form.target,
        "idempotency_key": uuid.uuid4(),
        "way_back": way_back(request),
        "frame": "forms/in_sheet.html" if is_fragment(request) else "forms/on_page.html",
    }
    response = render(request, operation.template, context, status=status)
    response["X-Form"] = "1"  # tells the browser that this is the form again, whatever the status
    return response


def older_than(request: HttpRequest, newest_first: QuerySet[Any], size: int) -> tuple[list[Any], int | None]:
    """The records that ``?before=ID`` asks for, and the ``before`` of the next page if there is one."""
    if (before := request.GET.get("before", "")).isascii() and before.isdigit():
        newest_first = newest_first.filter(id__lt=int(before[:18]))
    found = list(newest_first[: size + 1])
    return found[:size], found[-2].id if len(found) > size else None
