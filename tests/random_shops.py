"""Seeded shops with every awkward feature, for property tests."""

import numpy as np

import fjsp_lib as fjsp

TIMES = (0, 0.1, 0.2, 0.3, 1, 1, 2, 2.5, 3, 7)

EDGE_SHOPS = {
    "one operation": fjsp.Shop([[{1: 3}]]),
    "one job": fjsp.Shop([[{1: 3, 2: 4}, {1: 2, 2: 1}, {2: 2}]]),
    "one machine": fjsp.Shop([[{1: 3}, {1: 1}], [{1: 2}]]),
    "no choice": fjsp.Shop([[{1: 3}, {2: 1}], [{2: 2}, {1: 4}]]),
    "unused machines": fjsp.Shop([[{1: 3, 2: 2}, {4: 1}], [{2: 2}, {1: 4}]], machine_count=6),
    "only zero times": fjsp.Shop([[{1: 0}, {2: 0}], [{1: 0, 2: 0}]]),
    "zero and decimal times": fjsp.Shop(
        [[{1: 0.1}, {2: 0.2, 1: 0}, {1: 0.7}], [{2: 0.3}, {1: 0}, {2: 1 / 3}]]
    ),
}


def random_shop(seed):
    """Up to 5 jobs on up to 4 machines, with ties, zeros and decimals, and synthetic powers."""
    rng = np.random.default_rng(seed)
    machines = int(rng.integers(1, 5))

    def operation():
        eligible = rng.permutation(machines)[: rng.integers(1, machines + 1)]
        return {int(k) + 1: float(rng.choice(TIMES)) for k in eligible}

    jobs = [[operation() for _ in range(rng.integers(1, 6))] for _ in range(rng.integers(1, 6))]
    return fjsp.Shop(jobs, machine_count=machines)


def random_points(seed, whole=False):
    """Points in three objectives. Whole ones have many ties and copies."""
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 120), 3
    return rng.integers(0, 8, size).astype(float) if whole else rng.random(size)
