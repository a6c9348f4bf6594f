import copy
import pickle

import numpy as np
import pytest

import fjsp_lib as fjsp


def test_arrays_count_from_zero_and_sort_each_eligible_set():
    shop = fjsp.Shop([[{3: 2, 1: 2}, {2: 4}], [{2: (1, 9), 1: 5}]], power=[6, 4, 3])
    assert shop.machine.tolist() == [[0, 2], [1, -1], [0, 1]]
    assert shop.power.tolist() == [[6, 3], [4, np.inf], [6, 9]]
    assert shop.fastest.tolist() == [1, 0, 1]  # a tie in time goes to the lower power
    assert shop.first_operation.tolist() == [0, 2] and shop.job_of.tolist() == [0, 0, 1]


def test_synthetic_powers_follow_the_formula_and_are_declared():
    shop = fjsp.Shop([[{1: 1, 2: 1, 3: 1, 10: 1}]])
    assert shop.power.tolist() == [[10, 7, 4, 3]]
    assert shop.standby_power[:3].tolist() == [1, 0.5, 1]
    assert "synthetic" in shop._repr_html_() and "synthetic" in repr(fjsp.solve(shop))
    assert shop.with_power(2).power_note.startswith("Standby powers")
    assert shop.with_power(2, 1).power_note == ""


@pytest.mark.parametrize(
    ("jobs", "arguments", "told"),
    [
        ([], {}, "at least one job"),
        ([[]], {}, "Job 1 must be a list"),
        ([[{1: 1}, {}]], {}, "job 1, operation 2 at least one machine"),
        ([[{0: 1}]], {}, "from 1 to"),
        ([[{3: 1}]], {"machine_count": 2}, "job 1, operation 1 must be .* from 1 to 2, not 3"),
        ([[{1: -2}]], {}, "time of job 1, operation 1 on machine 1 .* not -2"),
        ([[{1: float("nan")}]], {}, "not nan"),
        ([[{1: "3"}]], {}, "not '3'"),
        ([[{1: (1, 2), 2: 1}]], {}, "no power on machine 2"),
        ([[{1: 1}]], {"power": [1, 2], "machine_count": 3}, "needs 3 values"),
        ([[{1: 1}]], {"standby_power": [-1]}, "standby_power of machine 1"),
        ([[{1: 1}]], {"job_names": ["a", "b"]}, "job_names"),
    ],
)
def test_bad_shops_are_refused_with_the_place(jobs, arguments, told):
    with pytest.raises(fjsp.InputError, match=told):
        fjsp.Shop(jobs, **arguments)


def test_a_shop_cannot_be_changed():
    shop = fjsp.load("tiny")
    with pytest.raises(ValueError, match="read-only"):
        shop.time[0, 0] = 1
    with pytest.raises(fjsp.InputError, match="can't be changed"):
        shop.time = np.zeros(3)


@pytest.mark.parametrize("name", ["workshop", "factory"])
def test_copies_keep_everything(name):
    shop = fjsp.load(name)
    for twin in pickle.loads(pickle.dumps(shop)), copy.deepcopy(shop), shop.with_power():
        assert twin == shop and twin._repr_html_() == shop._repr_html_()


def test_names_stay_text():
    shop = fjsp.Shop([[{1: 1}]], name="<i>", job_names=["<b>"], machine_names=["$5 to $6"])
    for thing in shop, fjsp.solve(shop, generations=0), fjsp.Schedule(shop, [(1, 1, 1, 0)]):
        html = thing._repr_html_()
        assert "&lt;i&gt;" in html and "<b>" not in html and "$5 to $6" not in html
