"""Procedure profiles: what differs between countries, as TOML beside this file (docs/operations/profiles.md).

A profile is made of layers, each laid over the last: common/, iamsar.toml, the nation's file and the
centre's own amendments.
"""

import json
import logging
import tomllib
from functools import lru_cache
from pathlib import Path
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from sar.accounts.profiles.checking import check_layer, check_whole
from sar.accounts.profiles.lines import Fault, located, parse
from sar.accounts.profiles.rules import DeadlineRule, ItemRule, PhaseRule, Profile
from sar.nav.messages import InputError

__all__ = ["DeadlineRule", "ItemRule", "PhaseRule", "Profile", "ProfileName", "amended", "load"]

logger = logging.getLogger(__name__)
FOLDER = Path(__file__).parent


class ProfileName(models.TextChoices):
    IAMSAR = "iamsar", _("IAMSAR (international)")
    UY_MARITIME = "uy-maritime", _("Uruguay, maritime")
    UY_AERONAUTICAL = "uy-aeronautical", _("Uruguay, aeronautical")
    AR_AERONAUTICAL = "ar-aeronautical", _("Argentina, aeronautical")


@lru_cache(maxsize=64)
def load(name: str, amendments: str = "") -> Profile:
    """Amendments that an upgrade has made invalid are left out, because alerts must still be taken."""
    try:
        return amended(name, amendments)
    except InputError as error:
        logger.error("A centre's amendments to %s are not applied: %s", name, error)
        return amended(name, "")


def amended(name: str, amendments: str) -> Profile:
    """Raises ``InputError`` with the line at fault."""
    values: dict[str, Any] = {}
    for path in layers(name):
        values = _laid_over(values, tomllib.loads(path.read_text(encoding="utf-8")))
    if amendments:
        own = parse(amendments)
        try:
            check_layer(own)
            values = _laid_over(values, own)
            check_whole(values)
        except Fault as fault:
            raise located(fault, amendments) from None
    return Profile.read(json.dumps(values, ensure_ascii=False))


def layers(name: str) -> list[Path]:
    names = dict.fromkeys([ProfileName.IAMSAR.value, ProfileName(name).value])
    return [*sorted(FOLDER.glob("common/*.toml")), *(FOLDER / f"{one}.toml" for one in names)]


def _laid_over(below: dict[str, Any], above: dict[str, Any]) -> dict[str, Any]:
    merged = dict(below)
    for key, value in above.items():
        if key == "first_phase" and isinstance(value, list):
            merged[key] = value + below.get(key, [])
        else:
            merged[key] = _laid_over(below.get(key, {}), value) if isinstance(value, dict) else value
    return merged
