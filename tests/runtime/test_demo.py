from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

from django.utils import timezone

from sar.demo.past import clock_at


def test_the_demo_sets_back_no_clock_but_its_own():
    then = datetime(2001, 1, 1, tzinfo=UTC)
    with clock_at(then), ThreadPoolExecutor() as other:
        assert timezone.now() == then < other.submit(timezone.now).result()
    assert timezone.now() > then
