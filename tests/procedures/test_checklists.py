import tomllib
from pathlib import Path

import pytest

from procedures import tools
from procedures.models import ChecklistItem
from sar.accounts import profiles
from sar.accounts.models import AuditEntry
from sar.accounts.profiles import checking, vocabulary
from sar.nav.messages import InputError

AMENDMENTS = """# Ours
[authority]
suspend = ["chief"]

[deadline.sitrep]
minutes = 120

[item.verify]
off = true

[item.harbour_master]
stage = "first"
says.es = "Llamar al capitán de puerto"
"""


def test_items_are_ticked_skipped_undone_and_added_by_kind(desk, pages):
    desk.open(nature="fire", persons_on_board=5)
    weather, verify = (f"checklist/{desk.items()[key]['id']}" for key in ("weather", "verify"))
    desk.post(f"{verify}/skip", 400)
    assert desk.post(f"{verify}/skip", reason="Seen from shore")["state"] == "skipped"
    assert desk.case.log.last().wordings["es"].startswith("Omitido: Verificar la información")
    desk.post("weather", wind_kt=10)
    assert desk.items()["weather"]["entry_seq"] == desk.case.last_seq
    desk.post(f"{weather}/undo")
    assert desk.items()["weather"]["state"] == "pending"
    desk.post("weather", wind_kt=12)
    fix = desk.post("positions", position="35 S 54 W")["id"]
    assert [desk.items()[key]["state"] for key in ("weather", "last_position")] == ["done", "done"]
    desk.post(f"positions/{fix}/withdraw", reason="Wrong")
    assert desk.items()["last_position"]["state"] == "pending"

    before = set(desk.items())
    desk.officer.patch(f"/api/v1/incidents/{desk.id}/", {"nature": "piracy", "persons_on_board": 800})
    desk.post("checklist/kinds", kind="beacon")
    assert set(desk.items()) - before >= {"interference_authorities", "mass_manifest", "beacon_register"}
    assert "Carried over from INCERFA" in pages(desk.cast.officer).get(f"/cases/{desk.id}/checklist/").text


def test_a_centre_amends_its_profile_and_open_cases_keep_theirs(desk, pages):
    old, centre = desk.open(nature="fire"), desk.cast.centre.id
    url = f"/api/v1/centres/{centre}/procedures/"
    assert desk.officer.patch(url, {"amendments": AMENDMENTS}).status_code == 403
    bad = {"amendments": "\n" + AMENDMENTS.replace("minutes", "minuts")}
    assert desk.chief.patch(url, bad).data["detail"] == (
        "Line 7, deadline.sitrep.minuts: “minuts” is not known. Did you mean minutes?"
    )
    typed = {"amendments": AMENDMENTS.replace("\n", "\r\n")}
    assert pages(desk.cast.chief).post(f"/centres/{centre}/procedures/amend/", typed).status_code == 302
    assert desk.officer.get(url).data["in_force"]["deadline"]["sitrep"]["minutes"] == 120
    [entry] = AuditEntry.objects.filter(kind="procedures")  # and none for what was refused
    assert entry.actor == desk.cast.chief and "+[authority]\n+suspend" in entry.text

    desk.open(nature="sinking")
    assert desk.due() == {"sitrep": 120} and "verify" not in desk.items()
    assert desk.items()["harbour_master"]["text"] == "Llamar al capitán de puerto"
    desk.post("suspend", 403, reason="r")
    desk.id = old
    assert desk.due() == {"sitrep": 180} and "verify" in desk.items() and "harbour_master" not in desk.items()
    desk.post("suspend", reason="r")
    desk.open("uy-maritime", nature="fire")
    assert "from iamsar to uy-maritime" in AuditEntry.objects.filter(kind="procedures").first().text


@pytest.mark.parametrize(
    ("text", "line", "reason"),
    [
        ("# x\n[deadline.sitrep\nminutes = 1", 2, "not valid TOML"),
        ("[deadline.sitrep]\nminutes = 1,5", 2, "not valid TOML"),
        ('[deadline.sitrep]\n\nminutes = "60"', 3, "whole number"),
        ("[deadline.sitrep]\nminutes = 0", 2, "at least one minute"),
        ("[deadline.fuel]\nminutes = 1\n[deadline.sitrp]\nminutes = 9", 3, "needs: starts, says"),
        ('item.verify.off = true\nitem.radar.when = ["aircraft -medicl"]', 2, "Did you mean medical"),
        ('[item.radar]\ndone_by = [\n"told party=atc",\n]\ntool = "lead"', 2, "Did you mean ats"),
        ('[item.radar]\ntool = "sitreps"', 2, "Did you mean sitrep"),
        ("[authority]\nclose = []", 2, "cannot be empty"),
        ('[authority]\nclose = ["observer"]', 2, "observer"),
        (
            '[[first_phase]]\nwhen = {}\nphase = "ALERFA"\nsays.en = "x"\n[[first_phase]]\nwhen = {}',
            5,
            "needs",
        ),
        ('[[first_phase]]\nphase = "ALERFA"\nwhen = { nature = ["sinkng"] }', 3, "Did you mean sinking"),
        ('[[first_phase]]\nwhen.call = ["routine"]', 2, "not one of: alert, relay"),
        ("[[first_phase]]\nwhen.signal = []", 2, "cannot be empty"),
        ("item = 3", 1, "table"),
        ("[deadline.reminder]\nminutes = 1", 1, "another name"),
    ],
)
def test_a_bad_profile_is_refused_with_its_line(text, line, reason):
    with pytest.raises(InputError, match=f"^Line {line}[ ,].*{reason}"):
        profiles.amended("iamsar", text)
    assert profiles.load("iamsar", text) == profiles.load("iamsar")  # so that alerts are still taken


@pytest.mark.parametrize("name", profiles.ProfileName.values)
def test_the_shipped_profiles_are_whole(name):
    for path in profiles.layers(name):
        checking.check_layer(tomllib.loads(path.read_text(encoding="utf-8")))
    profile = profiles.amended(name, "# Checked as a whole")
    for rule in (*profile.items.values(), *profile.criteria.values()):
        assert set(rule.says) == {"en", "es"} and rule.source, rule
    asked = {word for rule in profile.items.values() for words in rule.when for word in words.split()}
    assert asked >= set(vocabulary.KINDS)


def test_every_tool_that_a_profile_may_name_opens(case, cast, pages):
    client = pages(cast.officer)
    page = client.get(case.get_absolute_url()).text
    for tool in vocabulary.TOOLS:
        link = tools.link(ChecklistItem(incident=case, tool=tool))
        if link.in_sheet:
            assert client.get(link.url, headers={"HX-Request": "true"}).status_code == 200, tool
        else:
            assert f'aria-controls="{link.url.partition("#")[2]}"' in page, tool


def test_the_manual_s_examples_are_accepted_and_its_words_complete():
    manual = (Path(__file__).parents[2] / "docs/operations/profiles.md").read_text(encoding="utf-8")
    examples = [block.partition("```")[0] for block in manual.split("```toml")[1:]]
    assert examples and all(profiles.amended("iamsar", example) for example in examples)
    for word in (*vocabulary.KINDS, *vocabulary.FACTS, *vocabulary.TIMES, *vocabulary.EVENTS):
        assert f"`{word}`" in manual, word
