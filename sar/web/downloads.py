"""Giving an answer a file's name."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header


def as_file(response: HttpResponse, name: str, *, inline: bool = False) -> HttpResponse:
    """The browser saves it, or with ``inline`` shows it in place."""
    response["Content-Disposition"] = str(content_disposition_header(not inline, name))
    return response
