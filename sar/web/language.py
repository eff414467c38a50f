"""Messages in the reader's language, or in every language for the record."""

from django.conf import settings
from django.utils import translation
from django.utils.functional import lazy

from sar.nav.messages import Message


def localise(message: Message) -> str:
    return message.render(translation.gettext)


def in_every_language(message: Message) -> dict[str, str]:
    """For storing: what was said stays as it was, whatever later happens to the catalogues."""
    wordings = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            wordings[code] = localise(message).strip()
    return wordings


def current_language() -> str:
    return (translation.get_language() or settings.LANGUAGE_CODE)[:2]


def pick(wordings: dict[str, str]) -> str:
    """The reader's wording among those that ``in_every_language`` stored."""
    return wordings.get(current_language()) or next(iter(wordings.values()), "")


pick_lazily = lazy(pick, str)  # for a log entry, which is worded in each language


def marked(text: str, exercise: bool) -> str:
    """The name of an alert, a case or a notice, which says so first if it is an exercise."""
    return f"{translation.gettext('EXERCISE')} · {text}" if exercise else text


def cite(source: str) -> str:
    """A rule's source. Of the documents that profiles cite, only this one has a title in each language."""
    return source.replace("ICAO Annex 12", translation.gettext("ICAO Annex 12"))
