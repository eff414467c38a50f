import re
from collections import defaultdict

import pytest
from django.template import engines
from django.utils import translation

from scripts import translations


def places(text):
    """A word in braces is a blank for a person to fill, so it is translated too."""
    return sorted(re.findall(r"%\(\w+\)s|\{", text))


@pytest.mark.parametrize("part", translations.PARTS)
def test_every_sentence_is_in_spanish_with_the_same_places(part):
    catalogue = translations.load(part)
    for wanted in list(translations.collect(part))[1:]:
        found = catalogue.get(wanted.id, wanted.context)
        assert found and found.string, f"untranslated: {wanted.id}"
        pairs = zip(found.id, found.string, strict=True) if found.pluralizable else [(found.id, found.string)]
        for english, spanish in pairs:
            assert spanish and places(spanish) == places(english), english


def test_django_s_own_numbers_take_a_decimal_point_in_spanish():
    template = engines["django"].from_string("{{ size|filesizeformat }} {{ speed }}")
    with translation.override("es"):
        assert template.render({"size": 1536, "speed": 7.5}).split() == ["1.5", "KB", "7.5"]


def test_no_sentence_has_two_translations():
    """Django merges the catalogues, so one would silently win."""
    wordings = defaultdict(set)
    for part in translations.PARTS:
        for message in list(translations.load(part))[1:]:
            wordings[message.context, message.id].add(message.string)
    assert {key: found for key, found in wordings.items() if len(found) > 1} == {}


def test_an_untranslated_plural_is_listed_and_kept_once_translated(tmp_path, monkeypatch):
    monkeypatch.setattr(translations, "ROOT", tmp_path)
    monkeypatch.setattr(translations, "PARTS", {"boats": ["boats"]})
    (tmp_path / "boats").mkdir()
    (tmp_path / "boats/views.py").write_text('ngettext("boat", "boats", count)')
    assert translations.update("boats") == 1
    path = translations.catalogue_path("boats")
    path.write_text(path.read_text().replace('[0] ""', '[0] "bote"').replace('[1] ""', '[1] "botes"'))
    assert translations.update("boats") == 0
    assert translations.load("boats")["boat"].string == ("bote", "botes")
