from dataclasses import replace
from itertools import groupby

import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib.algorithm import Chromosome, operations_of, stages
from fjsp_lib.algorithm.encoding import fault_in
from fjsp_lib.algorithm.run import Decoder, Run
from fjsp_lib.algorithm.settings import Limits
from fjsp_lib.study.paper import by_operation, design

SHOP = fjsp.load("workshop")


def machine_genes(rows):
    return rows[1][np.argsort(operations_of(SHOP, rows[0]))]


@pytest.fixture
def parents_and_run():
    settings = replace(fjsp.Settings(), crossover_rate=1, mutation_rate=1)
    run = Run(SHOP, settings, Limits(), 1, Decoder())
    return stages.random_start(run), run


def test_crossover_by_operation_deals_each_operation_s_two_genes_to_the_two_children(
    parents_and_run,
):
    parents, run = parents_and_run
    children = by_operation.crossover(parents, run)
    assert not any(fault_in(SHOP, Chromosome(*rows)) for rows in children)
    before, after = (np.array([*map(machine_genes, each)]) for each in (parents, children))
    assert (np.sort(before.reshape(46, 2, -1), 1) == np.sort(after.reshape(46, 2, -1), 1)).all()
    assert (before != after).any() and (parents[:, 0] != children[:, 0]).any()


def test_mutation_by_operation_changes_two_places_and_at_most_two_machines(parents_and_run):
    parents, run = parents_and_run
    children = by_operation.mutation(parents, run)
    assert not any(fault_in(SHOP, Chromosome(*rows)) for rows in children)
    assert set((parents[:, 0] != children[:, 0]).sum(axis=1)) == {2}
    pairs = zip(parents, children, strict=True)
    assert max((machine_genes(one) != machine_genes(other)).sum() for one, other in pairs) == 2


def test_whole_jobs_go_longest_first_with_ties_at_random():
    orders = {
        tuple(job for job, _ in groupby(design.whole_jobs_order(SHOP, np.random.default_rng(k))))
        for k in range(40)
    }
    assert len(orders) == 6  # the three jobs of four operations, in any order
    assert {tuple(SHOP.job_length[list(order)]) for order in orders} == {(5, 4, 4, 4, 3, 2)}


def test_the_other_powers_keep_the_times_and_make_speed_cost_energy():
    changed = design.fast_is_hungry(SHOP)
    assert np.array_equal(changed.time, SHOP.time) and changed != SHOP
    for options in (each for job in changed.jobs for each in job):
        energies = [time * power for _, time, power in sorted(options, key=lambda each: each.time)]
        assert energies == sorted(energies, reverse=True)


def test_the_ablation_has_all_eight_combinations():
    stages_used = {(a.initialise, a.select, a.search) for a in design.CONDITIONS[0].algorithms}
    assert len(stages_used) == 8
