from datetime import timedelta

from django.utils import timezone

from incidents import actions, queries


def test_an_old_wind_does_not_pass_for_the_present_beside_a_new_report(cast, case):
    for age_h, told in ((13, {"wind_kt": 45}), (11, {"wave_height_m": 2}), (0, {"visibility_nm": 3})):
        actions.add_weather(
            case, actor=cast.officer, observed_at=timezone.now() - timedelta(hours=age_h), **told
        )
    assert queries.present_weather(case) == {"wave_height_m": 2, "visibility_nm": 3}
    assert queries.last_reported(case)["wind_kt"] == 45  # it still drove the drift
