import pytest

from pof_exact.runtime import progress
from pof_exact.runtime.errors import OutOfTime
from pof_exact.runtime.progress import best_in_time, offer


class Offers(progress.Listener):
    def __init__(self):
        self.heard = []

    def offered(self, result):
        self.heard.append(result)


def stopped_after(*results):
    for each in results:
        offer(each)
    raise OutOfTime


@pytest.mark.parametrize(
    ("offers", "best"), [((), "NONE"), (("a", "b"), "B"), (("a", 2), "A"), ((2,), "NONE")]
)
def test_the_time_limit_gives_the_last_offer_of_the_right_type(offers, best):
    assert best_in_time(lambda: stopped_after(*offers), "none", str.upper) == best


def test_finished_work_overrules_its_offers():
    assert best_in_time(lambda: offer("a") or "b", "none", str.upper) == "B"


def test_a_subproblem_never_answers_for_the_whole():
    def work():
        offer("whole")
        assert best_in_time(lambda: stopped_after("part"), "no part") == "part"
        raise OutOfTime

    offers = Offers()
    with progress.listener(offers):
        offer("outside")
        assert best_in_time(work, "none", str.upper) == "WHOLE"
    assert offers.heard == ["WHOLE"]
