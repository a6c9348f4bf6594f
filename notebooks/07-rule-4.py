# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 07 · Rule 4: random order, lowest power
#
# Walk through the workshop in the middle of a shift. The robot has nothing to weld, but its fans
# are running and its controller is warm, and the meter on the wall goes on turning. **What does
# waiting cost, and who decides when a machine is switched off?**
#
# In about 35 minutes you will be able to split an energy bill into working and waiting, count it
# under three standby rules, and see that choice overturn which schedule is the frugal one.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.algorithm import (
    Chromosome,
    cheapest_machines,
    decode,
    longest_path_order,
    rule_3,
    rule_4,
)
from fjsp_lib.model.objectives import time_on
from fjsp_lib.teaching import lesson07 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

workshop = fjsp.load("workshop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The last corner of the table
#
# Two ways to order the operations, and two ways to pick their machines, make the paper's four
# rules.
#
# | | shortest time | lowest power |
# |---|---|---|
# | **longest path** | rule 1 | rule 3 |
# | **random order** | rule 2 | **rule 4** |
#
# Both halves of rule 4 are old friends. It gives each operation its lowest-power machine, so in the
# workshop its working energy is always 397 kWh. Whatever its shuffle does to the bill, it does
# through **waiting** alone. That makes it the right rule with which to study waiting.

# %% slideshow={"slide_type": "fragment"}
you_are_here("initialise")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The missing 32 kWh
#
# Lesson 06 ended with a puzzle: choosing machines by least energy saved 32 kWh of work, and yet
# raised the bill. Here are the mean bills of 1,000 chromosomes, with the idle energy hatched.


# %% slideshow={"slide_type": "skip"}
def least_energy_rule(shop, rng):
    row = longest_path_order(shop, rng)
    return Chromosome(row, cheapest_machines(shop, row, shop.time * shop.power, rng))


# %% slideshow={"slide_type": "fragment"}
rules = {"rule 3": rule_3, "rule 4": rule_4, "least energy": least_energy_rule}
lesson.split_bills(workshop, rules)

# %% [markdown] slideshow={"slide_type": "fragment"}
# To save a little on a few operations, the mended rule switches on the laser, the mill and the
# robot. They have the highest standby powers, and they spend hours waiting for the slow machines.
# Rules 3 and 4 leave them off. The saving of 32 kWh costs 36 kWh more in waiting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## When is a machine on?
#
# Machine $k$ draws its standby power $s_k$ whenever it is on and has no work. If it is on for a
# time $T_k$ and its load is $L_k$, then with $W$ for the working energy,
#
# $$
# E = W + \sum_k s_k \,(T_k - L_k)
# $$
#
# Everything hangs on $T_k$, and that depends on how the workshop is run.
#
# | standby rule | a machine is on | in the workshop |
# |---|---|---|
# | `until-last` | from time 0 to its own last end | each goes off when done |
# | `until-makespan` | from time 0 to the makespan, used or not | one main switch for all |
# | `first-to-last` | from its first start to its last end | each comes on when needed |

# %% [markdown] slideshow={"slide_type": "skip"}
# So far we have used `until-last`, the library's default. Under it, and under `first-to-last`, a
# machine with no work is never switched on. The paper says that all machines stand by at the start,
# but our copy does not show its formula for energy, and published programs differ on this point. So
# the three standby rules, and the choice of default, are ours. Do not confuse them with rules 1 to
# 4: those *make* a schedule, and a standby rule only *prices* it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One schedule, three bills
#
# Two jobs pass from M1 to M2, and M3 is not needed today. The standby powers are 2, 1 and 0.5 kW.

# %% slideshow={"slide_type": "fragment"}
jobs = [[{1: 2}, {2: 3}], [{1: 4}, {2: 1}]]
shop = fjsp.Shop(jobs, power=[6, 4, 3], standby_power=[2, 1, 0.5], time_unit="h", power_unit="kW")
two_jobs = decode(shop, Chromosome([0, 0, 1, 1], [0, 0, 0, 0]))
lesson.three_ways(two_jobs)

# %% [markdown] slideshow={"slide_type": "fragment"}
# On the left, M2 waits 2 + 1 hours at 1 kW. The main switch adds an hour of M1 and all 7 hours of
# M3, which is 2 + 3.5 kWh more. On the right, only M2's gap in the middle is paid for.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Draw the four bars on the board with no bands, and ask three students to shade the idle time
# without conferring. They seldom agree, and each of them is usually one of the three standby rules.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# The widget shows a schedule from rule 4. Under it is its bill, and the bill of rule 2, which runs
# the same order on the fast machines. The slider scales every machine's standby power.
#
# 1. Rule 4 is meant to be the frugal one. Is it, under each of the three standby rules?
# 2. Choose `until-makespan`, and lower the standby power. How small must it be before rule 4 wins?
# 3. Set the standby power to 0, and try the ten orders. What happens to rule 4's energy? Then raise
#    the standby power to 200%. Which bars of the Gantt chart move?

# %% slideshow={"slide_type": "slide"}
lesson.standby_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. No. With order 1 it wins by 55 kWh under `until-last`, and by 42.5 kWh under `first-to-last`.
#    Under `until-makespan` it *loses* by 205.5 kWh, because the laser, the mill and the robot now
#    stand by for all 53 hours without doing a thing.
# 2. It still loses at 20%, and wins only at 10% or less. Its lead in working energy is just 49 kWh,
#    and it keeps the whole workshop switched on for more than twice as long.
# 3. With free waiting, the energy is 397 kWh for every order, although the makespan changes. And no
#    bar ever moves: neither the rule nor the decoder looks at standby power. Only the search will,
#    because it sees the objectives.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Is a quick schedule a frugal one?
#
# Here are 1,000 orders from rule 4, all on the same machines, priced in the three ways. Mind the
# scales.

# %% slideshow={"slide_type": "fragment"}
lesson.energy_against_makespan(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Under `until-makespan` they lie on a straight line. Every $T_k$ is $C_{\max}$, so each extra hour
# costs the sum of all the standby powers, 8 kWh. Under the other two rules, a quicker order *tends*
# to be cheaper, but it also matters which machine does the waiting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The standby rule changes the answer
#
# `solve` takes the standby rule as a setting. Let us ask for the most frugal schedule under each.

# %% slideshow={"slide_type": "fragment"}
for standby in "until-last", "until-makespan", "first-to-last":
    result = fjsp.solve(workshop, seed=1, generations=100, standby=standby)
    print(f"{standby:>14}:", result.front[np.argmin(result.objectives[:, 2])])

# %% [markdown] slideshow={"slide_type": "fragment"}
# With one main switch, the most frugal schedule found takes 17 hours, against 24 and 25 under the
# other two rules: when every hour is dear, it pays to hurry. **An energy figure means nothing until
# you know its standby rule**, so two papers' figures can seldom be compared.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Ask what the workshop should do before it buys scheduling software. Going from one main switch to
# switching each machine on only when it is needed takes the least energy found from 464 kWh to 375.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The late shift
#
# Three batches are left for the evening. The grey bands show the idle time under `until-last`.

# %% slideshow={"slide_type": "fragment"}
plots.gantt(lesson.late_shift(), legend=False)

# %% [markdown] slideshow={"slide_type": "fragment"} tags=["task"]
# ### Exercise 1: price the late shift
#
# *By hand.* The standby powers of M1, M2 and M3 are 2, 1 and 3 kW. What is this schedule's **idle**
# energy under each standby rule?

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
idle_kwh = {"until-last": ..., "until-makespan": ..., "first-to-last": ...}

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_late_shift(idle_kwh)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# For each machine, take the hours that it is on, subtract its load, and multiply by its standby
# power. M1 never waits between operations, but it does finish early.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# idle_kwh = {"until-last": 21, "until-makespan": 28, "first-to-last": 7}
# ```
#
# The three machines are idle for 0, 3 and 6 hours under `until-last`, for 2, 6 and 6 under
# `until-makespan`, and for 0, 1 and 2 under `first-to-last`. Weigh those by 2, 1 and 3 kW.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: one machine's idle time
#
# *Write it.* `work` lists one machine's operations as `(start, end)` pairs, in order of time, and
# `standby` is the name of a standby rule. Return for how long the machine is idle. The list may be
# empty.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def idle_time(work, makespan, standby):
    """For how long a machine with this work is on but not working."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_idle_time(idle_time)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Don't hunt for the gaps. Find $T_k$, and subtract the load. Of the three standby rules, which one
# charges for a machine with no work?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def idle_time(work, makespan, standby):
#     """For how long a machine with this work is on but not working."""
#     load = sum(end - start for start, end in work)
#     if standby == "until-makespan":
#         return makespan - load
#     if not work:
#         return 0
#     switched_on = work[0][0] if standby == "first-to-last" else 0
#     return work[-1][1] - switched_on - load
# ```
#
# The test for an empty list must come after `until-makespan`, or the unused machines go free, and
# they were what overturned rule 4.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ## The library's version
#
# These few lines are all that the library's objectives know of standby rules. A machine with no
# work has an infinite `first_start` and a `last_end` of 0, and the `max` turns that into no time at
# all.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(time_on)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: the virtue of being late
#
# *Hit a target.* Under `first-to-last`, starting *later* can save energy. Give some operations of
# the late shift new starting times, so that its idle energy falls to 0 and it still ends at hour 9.
# Write each as in `{"2.2": 6}`. The schedule must stay feasible.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
new_starts = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_late_start(new_starts)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Look at the chart of exercise 1. You can't close a gap by pulling the later operation forward,
# because its job is not ready. Push the earlier one back, and check what follows it in its job.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# new_starts = {"1.2": 3, "1.3": 6}
# ```
#
# M2 and M3 are now switched on later, and work without a break. Under the other two standby rules
# this would save nothing. Our decoders start everything as early as they can, so no chromosome
# stands for this schedule: under `first-to-last`, the algorithm can miss the most frugal schedules.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: rule 4 from memory
#
# *Write it.* Complete your set of rules without looking back at the earlier lessons. You may call
# `cheapest_machines(shop, operation_row, cost, rng)`. The rest takes one line of NumPy.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_rule_4(shop, rng):
    """A Chromosome with its operations in random order, each on its lowest-power machine."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_rule_4(my_rule_4)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `shop.job_of` holds each job's number once for each of its operations. For the cost, think of the
# rule's name, not of this lesson's subject.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_rule_4(shop, rng):
#     """A Chromosome with its operations in random order, each on its lowest-power machine."""
#     operation_row = rng.permutation(shop.job_of)
#     return Chromosome(operation_row, cheapest_machines(shop, operation_row, shop.power, rng))
# ```
#
# The cost is the power while working. Standby power appears nowhere in any of the four rules.
#
# </details>

# %% slideshow={"slide_type": "skip"} tags=["listing", "gives-answer"]
listing(rule_4)

# %% [markdown] slideshow={"slide_type": "skip"}
# Of the four rules, this one has the longest makespans. See how far the algorithm gets from it
# alone.

# %% slideshow={"slide_type": "skip"}
race(workshop, initialise=my_rule_4)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Rule 4 shuffles the operation row, and gives each operation its lowest-power machine.
# - Energy is working energy plus idle energy. Once the machines are chosen, only the second can
#   change.
# - The standby rule says when a machine is on: `until-last`, `until-makespan` or `first-to-last`.
#   It is part of the problem, and it can reverse which schedule is cheaper.
# - None of the four rules looks at waiting. That is left to the search.
#
# You now have four rules, each with a blind spot. Is a population made from all four any better
# than a random one? In [lesson 08](08-mixing-the-rules.ipynb) we measure it.
