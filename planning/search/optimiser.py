"""Places one rectangle and pattern for each unit so that the search is likeliest to succeed."""

import time
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np

from planning.drift.earth import Array
from planning.drift.result import DriftResult
from planning.drift.run import Cancelled
from planning.search.baseline import worksheet_plans
from planning.search.kernel import boxes
from planning.search.kernel.anneal import anneal
from planning.search.kernel.estimate import estimate
from planning.search.plans import Assignment, Plan, PlanRequest, Proposal
from planning.search.problem import SMOOTH_PARTICLES, TRACKED_PARTICLES, Problem
from planning.search.rules import breaches, cautions
from planning.search.scoring import Scorer
from planning.search.still import still_cloud
from planning.search.units import Detection, Unit
from sar.nav.geodesy import Position
from sar.nav.messages import Message

# Moves for each unit: in one round of annealing, and in the leg-by-leg polish of a promising round.
ROUND_MOVES, POLISH_MOVES = 3000, 60
# How much a round risks, in turn.
HEATS = (0.03, 0.1, 0.01, 0.2, 0.05)


def optimise(
    drift: DriftResult,
    request: PlanRequest,
    *,
    fresh: DriftResult | None = None,
    progress: Callable[[float], object] | None = None,
    improved: Callable[[Proposal], object] | None = None,
    cancelled: Callable[[], bool] | None = None,
    cpu_s: float | None = None,
) -> Proposal:
    """The best plan found, beside the worksheet's.

    ``fresh`` is the same drift with another seed. It is used only for the scores shown, which are otherwise
    a little high. ``improved`` gets the worksheet plan first and then each better one. ``cancelled`` raises
    ``Cancelled``. ``cpu_s`` may stop the work before ``request.effort`` is spent.
    """
    began = time.thread_time()

    def tick(share: float = 0.0) -> None:
        if cancelled and cancelled():
            raise Cancelled
        if progress:
            progress(share)

    tick()
    problem = Problem(drift, request)
    judge = Scorer(fresh, request.earlier, problem.centre) if fresh else problem.scorer

    def shown(assignments: tuple[Assignment, ...]) -> Plan:
        placed = {each.unit.name for each in assignments}
        reason = Message("No pattern fits its range and keeps clear of the land and the other areas.")
        left_out = [
            Message("%(unit)s has no area. %(reason)s", unit=unit.name, reason=reason)
            for unit in problem.units
            if unit.name not in placed
        ]
        score = judge.score([each.sortie() for each in assignments])
        checks = *breaches(assignments, request), *cautions(assignments, request)
        return Plan(assignments, score, (*problem.warnings, *left_out, *checks, *score.warnings))

    if not problem.units:
        only = shown(request.pinned)
        tick(1.0)
        return Proposal(only, only, request.seed, 0, fresh is not None)
    search = _Search(problem, tick)
    worksheet = shown(problem.assignments(search.worksheet))
    proposal = Proposal(worksheet, worksheet, request.seed, 0, fresh is not None)
    if improved:
        improved(proposal)
    leader, rounds = search.worksheet, -(-request.effort // ROUND_MOVES)
    for done in range(rounds):
        spent = (time.thread_time() - began) / cpu_s if cpu_s else 0.0
        if spent >= 1:
            break
        tick(max(done / rounds, spent))
        if search.round(done):
            leader = search.best
            if improved:
                improved(replace(proposal, best=shown(problem.assignments(leader)), moves=search.moves))
    tick(1.0)
    best = worksheet if leader is search.worksheet else shown(problem.assignments(leader))
    return replace(proposal, best=best, moves=search.moves)


def warm_up() -> None:
    """Compiles or loads the kernels, so that the first real plan does not wait."""
    start = datetime(2000, 1, 1, tzinfo=UTC)
    until = start + timedelta(hours=1)
    unit = Unit("", "vessel", 10, Detection(1), daylight_only=False)
    request = PlanRequest((unit,), start, until, seed=0, avoid_land=False, effort=1)
    optimise(still_cloud(Position(0, 0), 2, start, until, 100, seed=0), request)


class _Search:
    """Rounds of annealing on a quick estimate. The scorer alone decides which plan leads."""

    def __init__(self, problem: Problem, tick: Callable[[], None]) -> None:
        self.problem, self.moves = problem, 0
        self.random = np.random.default_rng(problem.request.seed)
        self.whole = problem.sample(TRACKED_PARTICLES, self.random)
        self.starts = worksheet_plans(problem, problem.sample(SMOOTH_PARTICLES, self.random), tick)
        self.starts.sort(key=lambda plan: -self._found(plan).sum())
        self.worksheet = self.best = self.starts[0]
        self.worksheet_found = self._found(self.worksheet)
        self.best_pos, self.best_rough = self.worksheet_found.sum(), 0.0

    def round(self, number: int) -> bool:
        """True if it gives a new plan that beats the worksheet's by more than chance."""
        limits, count, random = self.problem.limits, len(self.problem.units), self.random
        sample = self.problem.sample(SMOOTH_PARTICLES, random)
        start = self.best if number % 2 else self.starts[number // 2 % len(self.starts)]
        if number % 4 == 2:
            start = self._scattered(start, sample.particles)
        plan = anneal(limits, sample, start, ROUND_MOVES * count, HEATS[number % len(HEATS)], False, random)
        self.moves += ROUND_MOVES * count
        rough = estimate(self.whole, plan, True)
        if rough < 0.997 * self.best_rough:
            return False
        self.best_rough = max(rough, self.best_rough)
        # Where there are many lanes, the quick estimate is already as good and far cheaper.
        polish = int(POLISH_MOVES * count * min(1, 8 / plan[:, boxes.LANES].mean()))
        plan = anneal(limits, self.whole, plan, polish, 0.0, True, random)
        self.moves += polish
        found = self._found(plan)
        gain = found - self.worksheet_found
        if found.sum() <= self.best_pos or gain.sum() <= 2 * np.linalg.norm(gain - gain.mean()):
            return False
        self.best, self.best_pos = plan, found.sum()
        return True

    def _found(self, plan: Array) -> Array:
        """The probability that the plan's own units take from each particle."""
        problem, left = self.problem, self.problem.weight
        for each in problem.assignments(plan)[len(problem.request.pinned) :]:
            left = left * problem.scorer.miss(each.sortie())
        return problem.weight - left

    def _scattered(self, start: Array, particles: Array) -> Array:
        """The same units, each about a particle drawn at random."""
        plan = start.copy()
        plan[:, boxes.SHARE] = 0
        for u in self.random.permutation(len(plan)):
            plan[u, :2] = particles[u, :2, self.random.integers(particles.shape[2])]
            plan[u, boxes.SHARE] = 1
            boxes.settle(self.problem.limits, plan, int(u))
        return plan
