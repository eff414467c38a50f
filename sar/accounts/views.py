from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from sar.accounts import actions, queries
from sar.accounts.forms import AuditForm, LanguageForm
from sar.accounts.roles import Ability, Role, require
from sar.web.pages import actor_of, older_than, way_back


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    response = redirect(way_back(request))
    form = LanguageForm(request.POST)
    if form.is_valid():
        chosen = form.cleaned_data["language"]
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, chosen, settings.LANGUAGE_COOKIE_AGE, samesite="Lax"
        )
        if request.user.is_authenticated:
            actions.choose_language(actor=actor_of(request), language=chosen)
    return response


@require_GET
def administration(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.ADMINISTER)
    context = {
        "centres": queries.centres(actor)
        .select_related("parent")
        .prefetch_related("regions", "chart_layers"),
        "users": queries.users(actor).select_related("second_factor"),
        "tokens": queries.tokens(actor),
        "has_officers": queries.coordinators(actor.centre).exists(),
        "has_chief": queries.coordinators(actor.centre).filter(role=Role.CHIEF).exists(),
        "has_region": actor.centre.regions.exists(),
    }
    return render(request, "accounts/administration.html", context)


@require_GET
def regions(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    require(actor, Ability.WATCH)
    centres = queries.centres(actor).prefetch_related("regions")
    return render(request, "accounts/regions.html", {"centres": centres})


@require_GET
def account(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    return render(request, "accounts/account.html", {"tokens": queries.tokens(actor).filter(user=actor)})


@require_GET
def audit_trail(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    form = AuditForm(request.GET, actor=actor)
    wanted = form.values() if form.is_valid() else {}
    entries, before = older_than(request, queries.audit_trail(actor, **wanted), 100)
    return render(request, "accounts/audit.html", {"form": form, "entries": entries, "before": before})
