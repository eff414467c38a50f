"""Compares the optimiser's plans with the worksheet's, on particles that neither has seen.

python benchmarks/search.py [--only TEXT]    every scenario, at the default effort
python benchmarks/search.py --long           the six-unit scenarios, for 5 and 120 s of processor time
"""

import argparse
import time
from dataclasses import replace

import numpy as np
from search_scenarios import Case, cases

from planning.drift.result import DriftResult
from planning.drift.run import run_drift
from planning.search.baseline import centred_plan
from planning.search.optimiser import optimise, warm_up
from planning.search.plans import PlanRequest
from planning.search.problem import Problem
from planning.search.rules import breaches
from planning.search.scoring import score
from planning.search.theory import pod
from planning.search.tracks import Search

FRESH_PARTICLES = 40_000


def prepared(case: Case) -> tuple[DriftResult, DriftResult, PlanRequest]:
    seen = run_drift(case.drift)[0]
    fresh = run_drift(replace(case.drift, seed=2, particles=FRESH_PARTICLES))[0]
    if not case.first:
        return seen, fresh, case.request
    flown = tuple(each.sortie() for each in optimise(seen, case.first).worksheet.assignments)
    return seen, fresh, replace(case.request, earlier=(Search("A", flown),))


def ceiling(problem: Problem) -> float:
    """Roughly the POS if effort could be spread freely, and afresh for each object, over a still cloud.

    It has no rectangles, land or separation. Sampling noise in the cells makes it a little high.
    """
    ideal, effort_nm = problem.units[0].detection.ideal, problem.limits.rate * problem.hours
    x, y = problem.particles[effort_nm.argmax(), :2]
    total = 0.0
    for number in range(len(problem.scorer.drift.object_keys)):
        its = problem.scorer.drift.object == number
        mass, xs, ys = np.histogram2d(x[its], y[its], 50, weights=problem.weight[its])
        mass = mass[mass > 0]
        effort_cells = (
            effort_nm @ problem.particles[:, 4, its].max(axis=1) / (xs[1] - xs[0]) / (ys[1] - ys[0])
        )
        # Koopman's allocation: the last unit of effort gains as much in every cell that gets any.
        low, high = -60.0, 0.0
        for _ in range(40):
            excess = np.maximum(np.log(mass) - (level := (low + high) / 2), 0)
            coverage = np.sqrt(4 / np.pi * excess) if ideal else excess
            low, high = (level, high) if coverage.sum() > effort_cells else (low, level)
        total += mass @ [pod(each, ideal) for each in coverage]
    return total


def compare(chosen: list[Case]) -> None:
    print("| Scenario | Units | Centred | Worksheet | Optimised | Gain | Ceiling | Own particles | CPU s |")
    print("|---|---|---|---|---|---|---|---|---|")
    gains, broken = [], 0
    for case in chosen:
        seen, fresh, request = prepared(case)
        began = time.process_time()
        proposal = optimise(seen, request)
        seconds, problem, judge = time.process_time() - began, Problem(seen, request), Problem(fresh, request)
        sample = problem.sample(len(seen.weight), np.random.default_rng(0))
        plans = (
            problem.assignments(centred_plan(problem, sample)),
            proposal.worksheet.assignments,
            proposal.best.assignments,
        )
        centred, worksheet, best = (
            judge.scorer.score([each.sortie() for each in plan]).pos for plan in plans
        )
        broken += sum(len(breaches(plan, request)) for plan in plans)
        most = ceiling(judge)
        gains.append((best / worksheet - 1, best / centred - 1, most / worksheet - 1))
        print(
            f"| {case.name} | {len(request.units)} | {centred:.3f} | {worksheet:.3f} | {best:.3f} "
            f"| {gains[-1][0]:+.1%} | {most:.3f} | {proposal.best.score.pos:.3f} | {seconds:.1f} |",
            flush=True,
        )
    names = "Optimised over worksheet", "Optimised over centred", "Ceiling over worksheet"
    for name, column in zip(names, np.transpose(gains), strict=True):
        print(f"{name}: median {np.median(column):+.1%}, from {column.min():+.1%} to {column.max():+.1%}")
    print(f"Rules broken: {broken}")


def converge(chosen: list[Case]) -> None:
    print("| Scenario | POS in 5 s | CPU s used | POS in 120 s | Short by |\n|---|---|---|---|---|")
    for case in (case for case in chosen if len(case.request.units) == 6):
        seen, fresh, request = prepared(case)
        request, began = replace(request, effort=10**8), time.process_time()
        plans = [optimise(seen, request, cpu_s=5).best]
        seconds = time.process_time() - began
        plans.append(optimise(seen, replace(request, seed=2), cpu_s=120).best)
        short, long = (score(fresh, plan.assignments).pos for plan in plans)
        print(
            f"| {case.name} | {short:.3f} | {seconds:.1f} | {long:.3f} | {1 - short / long:.1%} |", flush=True
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--only", default="")
    parser.add_argument("--long", action="store_true")
    args = parser.parse_args()
    warm_up()
    (converge if args.long else compare)([case for case in cases() if args.only in case.name])
