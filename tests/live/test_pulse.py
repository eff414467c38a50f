from alerts import watch
from incidents import actions


def test_the_pulse_tells_apart_what_each_part_of_a_screen_shows(cast, case, unit):
    def changed_by(action, **values):
        before = watch.pulse(cast.officer)
        action(case, actor=cast.officer, **values)
        after = watch.pulse(cast.officer)
        return {name for name in ("watch", "units", "next") if before[name] != after[name]}

    assert changed_by(actions.write_entry, text="Nothing new") == set()
    assert changed_by(actions.add_weather, wind_kt=20) == {"watch"}
    assert changed_by(actions.task_unit, unit=unit) >= {"watch", "units"}
    assert changed_by(actions.close, reason="Tested") >= {"watch", "next"}
