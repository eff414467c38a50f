"""Secrets that must be used again, kept encrypted under a key derived from the installation's own."""

import base64

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from django.conf import settings

from sar.nav.messages import InputError


def seal(secret: str) -> str:
    return _cipher().encrypt(secret.encode()).decode() if secret else ""


def unseal(sealed: str) -> str:
    """Empty if it was sealed under another key, so that the record can still be shown and edited."""
    try:
        return _cipher().decrypt(sealed).decode() if sealed else ""
    except InvalidToken:
        return ""


def require_readable(sealed: str) -> None:
    if sealed and not unseal(sealed):
        raise InputError("The installation's secret key has changed. Type the password or secret again.")


def _cipher() -> Fernet:
    derivation = HKDF(SHA256(), length=32, salt=None, info=b"vigia stored secrets")
    return Fernet(base64.urlsafe_b64encode(derivation.derive(settings.SECRET_KEY.encode())))
