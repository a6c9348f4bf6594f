"""A shop whose names would each do harm, if they were taken for anything but text."""

from functools import cache

import fjsp_lib as fjsp

JOBS = ["=1+1", "</script><b>bold</b>", "$5 to $6"]
MACHINES = ["@SUM(A1)", "<img src=x onerror=alert(1)>", "车床"]


@cache
def result():
    times = [[{k: (t, p) for k, t, p in each} for each in job] for job in fjsp.load("tiny").jobs]
    shop = fjsp.Shop(times, name="<i>{{ 7 * 7 }}", job_names=JOBS, machine_names=MACHINES)
    return fjsp.solve(shop, generations=10)
