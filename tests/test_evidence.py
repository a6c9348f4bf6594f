"""Our fronts against a checker, proved fronts and bounds that share no code with the library."""

import csv
import json

import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib.model import STANDBY_RULES
from tests.random_shops import random_shop
from tests.shared import BENCHMARKS, INSTANCES, PROVED, SHARED, checker, needs_shared, shop_file

pytestmark = needs_shared


def checked(result, shop_path, folder):
    fjsp.save(result, folder / "result.json")
    saved = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    (folder / "result.json").unlink()
    return np.array(checker().check(shop_path, saved))


@pytest.mark.parametrize("algorithm", ["plain", "improved"])
@pytest.mark.parametrize("name", BENCHMARKS)
def test_every_front_passes_the_checker_and_respects_the_bound(name, algorithm, tmp_path):
    with open(INSTANCES / "best_known.csv", newline="") as file:
        bound = {row["instance"]: float(row["lower_bound"]) for row in csv.DictReader(file)}[name]
    shop = fjsp.load(shop_file(name))
    for standby, decoder in zip(STANDBY_RULES, ("insert", "append", "insert"), strict=True):
        result = fjsp.solve(shop, algorithm, generations=20, standby=standby, decoder=decoder)
        points = checked(result, shop_file(name), tmp_path)
        assert points.tolist() == result.objectives.tolist()
        assert points[:, 0].min() >= bound


def test_zero_and_decimal_times_pass_the_checker(tmp_path):
    for seed in range(45):
        shop, path = random_shop(seed), tmp_path / f"{seed}.fjs"
        lines = [f"{shop.job_count} {shop.machine_count}"]
        for job in shop.jobs:
            words = (f"{len(each)} " + " ".join(f"{k} {t}" for k, t, _ in each) for each in job)
            lines.append(f"{len(job)} {' '.join(words)}")
        path.write_text("\n".join(lines))
        result = fjsp.solve(shop, generations=3, standby=STANDBY_RULES[seed % 3])
        assert checked(result, path, tmp_path) == pytest.approx(result.objectives)


@pytest.mark.parametrize("algorithm", ["plain", "improved"])
@pytest.mark.parametrize("name", PROVED)
def test_no_point_beats_a_true_front(name, algorithm):
    front = json.loads((SHARED / "fronts" / f"{name}.json").read_text())["front"]
    true = np.array([[each["makespan"], each["total_load"], each["energy"]] for each in front])
    found = fjsp.solve(fjsp.load(shop_file(name)), algorithm).objectives
    assert all((true <= point).all(axis=1).any() for point in found)
    assert any((true == point).all(axis=1).any() for point in found)
