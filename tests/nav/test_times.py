from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sar.nav.messages import InputError
from sar.nav.spelling import parse_number
from sar.nav.times import format_dtg, parse_date, parse_time

NOW = datetime(2026, 3, 1, 0, 20, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("231500Z AGO 03", "2003-08-23 15:00"),
        ("231500zaug03", "2003-08-23 15:00"),
        ("23 15 00 Z Set 1999", "1999-09-23 15:00"),
        ("231500Z DIC", "2025-12-23 15:00"),
        ("0015", "2026-03-01 00:15"),
        ("0025Z", "2026-03-01 00:25"),  # a clock five minutes fast
        ("2350", "2026-02-28 23:50"),
        ("21.05 hs", "2026-02-28 21:05"),
        ("010", "2026-03-01 00:10"),
        ("2400", "2026-03-01 00:00"),
        ("281200Z", "2026-02-28 12:00"),
        ("2100 local", "2026-03-01 00:00"),
        ("2003-08-23 15:00", "2003-08-23 15:00"),
        ("2003-08-23T12:00:00-03:00", "2003-08-23 15:00"),
        ("23/08/2003 15:00", "2003-08-23 15:00"),
        ("23 agosto 2003 1500", "2003-08-23 15:00"),
        ("ahora", "2026-03-01 00:20"),
    ],
)
def test_spellings(text, expected):
    moment = parse_time(text, now=NOW, local=ZoneInfo("America/Montevideo"))
    assert moment == datetime.fromisoformat(expected + "Z")


def test_a_planned_time_is_the_nearest():
    assert parse_time("0600", now=NOW, prefer="nearest") == datetime(2026, 3, 1, 6, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("03/04/2026 1200", "ambiguous"),
        ("231500", "not a time"),
        ("1415 23 FEB 26", "not a time"),  # 14:15 on the 23rd, and not 15:23 on the 14th
        ("1415 23 FEB", "not a time"),
        ("0140", "has not come yet: it is now 0020 UTC.* write 2026-02-28 01:40"),
        ("011200Z", "write 2026-02-01 12:00"),
        ("2560", "not a real"),
        ("311200Z FEB 26", "not a real"),
        ("321200Z", "not a real"),
        ("1200 local", "Local time"),
        ("0001-01-01 00:00", "out of range"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_time(text, now=NOW)


def test_a_local_time_that_happens_twice_is_refused():
    with pytest.raises(InputError, match="clocks change"):
        parse_time("2025-10-26 02:30 local", local=ZoneInfo("Europe/Madrid"))


@pytest.mark.parametrize("text", ["2003-08-23", "23/8/2003", "23 ago 03"])
def test_dates(text):
    assert parse_date(text) == date(2003, 8, 23)


def test_groups_in_both_languages():
    moment = datetime(2003, 8, 23, 15, tzinfo=UTC)
    assert (format_dtg(moment, "es"), format_dtg(moment, "en")) == ("231500Z AGO 03", "231500Z AUG 03")


@given(st.integers(0, 50 * 365 * 1440), st.sampled_from(["es", "en"]))
def test_a_group_reads_back(minutes, language):
    moment = datetime.fromtimestamp(315_532_800 + 60 * minutes, UTC)
    assert parse_time(format_dtg(moment, language), now=NOW) == moment


@given(st.text("0123456789 :-/.ZTAGO", max_size=20))
def test_anything_is_read_or_refused(text):
    try:
        assert parse_time(text, now=NOW).tzinfo is UTC
    except InputError as error:
        assert str(error)


def test_numbers():
    assert [parse_number(text) for text in ("1,5", " 1.5 ", "0,125", "−2")] == [1.5, 1.5, 0.125, -2]
    assert [str(parse_number(text)) for text in ("-0", "-0,00")] == ["0.0", "0.0"]
    for text in ("1,500", "nan", "1e5", "9" * 400):
        with pytest.raises(InputError):
            parse_number(text)
