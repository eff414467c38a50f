from datetime import timedelta

from django.core.files.base import ContentFile

from planning import actions, starts, tasks
from planning.actions import assignments, plans, searched
from planning.drift.forcing.series import Series
from planning.drift.objects import SEARCH_OBJECTS
from sar.nav.geodesy import Position


def make(case, cast, unit, text):
    officer, fix, wind = cast.officer, case.last_fix, Series.steady("wind", 180, 10)
    search = actions.request_first_search(case, actor=officer, search_object="PIW-1")
    tasks.calculate_first_search(search.id)
    search.refresh_from_db()
    scenario = actions.add_scenario(case, actor=officer, origin=starts.origin_at(fix), name=text)
    until = fix.observed_at + timedelta(hours=1)
    run = actions.request_drift(case, actor=officer, wind=wind, particles=100, until=until)
    tasks.calculate_drift(run.id)
    plan = plans.request_plan(case, actor=officer, units=[unit], start=fix.observed_at, until=until)
    plans.stop_plan(plan, actor=officer)
    row = assignments.lay_pattern(plan, actor=officer, kind="SS", unit=unit)
    plans.stop_plan(plan, actor=officer)
    track = searched.record_first_search(search, actor=officer, sweep_width_nm=1, completed_percent=10)
    sheet = actions.work_out_datum(
        case,
        actor=officer,
        positions=[fix.position],
        start=fix.observed_at,
        until=until,
        wind=wind,
        leeway=SEARCH_OBJECTS["PIW-1"].manual,
    )
    file = actions.upload_forcing_file(actor=officer, file=ContentFile(b"no forecast", text))
    tasks.calculate_coverage(file.id)
    water = actions.mark_water(
        actor=officer, name=text, corners=[Position(-33, -53), Position(-33, -54), Position(-32, -53)]
    )
    return {
        "first-searches": search.id,
        "scenarios": scenario.id,
        "drift-runs": run.id,
        "plans": plan.id,
        "assignments": row.id,
        "searched-tracks": track.id,
        "worksheets": sheet.id,
        "forcing-files": file.id,
        "waters": water.id,
    }
