# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 04 · Rule 1: longest path, shortest time
#
# Ask anyone in the workshop to lay out the week, and you will hear two pieces of advice: get on
# with the batch that has the most steps to go, and give each step to the machine that does it
# fastest. **If every operation is as quick as it can be, is the whole schedule?**
#
# In about 35 minutes you will turn that advice into a chromosome, prove what it is best at, and
# find the machine that pays for it.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.algorithm import (
    Chromosome,
    cheapest_machines,
    decode,
    longest_path_order,
    operations_of,
    rule_1,
)
from fjsp_lib.teaching import lesson04 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Somewhere to start
#
# A genetic algorithm improves a population, so it needs one to begin with. The plain algorithm
# fills both rows of every chromosome at random. The first of the paper's three changes is to build
# the **initial population** from four rules of thumb instead. This lesson and the next three take
# one rule each, and lesson 08 mixes them.

# %% slideshow={"slide_type": "fragment"}
you_are_here("initialise")

# %% [markdown] slideshow={"slide_type": "fragment"}
# A chromosome has two rows, so a rule makes two decisions: in what **order** the operations are
# booked, and on which **machine** each one runs.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The rule
#
# - **Longest path** fills the operation row. At each place, write the job that has the most
#   operations left. It has the most queues still to stand in, so it should not fall behind.
# - **Shortest time** fills the machine row. Give each operation its fastest eligible machine.
#
# Both halves are **greedy**: they take what looks best at this step, and never look ahead or go
# back.
#
# The paper names the rule in one line, and says that "longest path" means the most operations.
# Counting again at every place, and breaking every tie at random, are our choices.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## By hand, on the tiny shop
#
# Its jobs have 3, 2 and 2 operations. Job 1 goes first, and then all three are level, so we draw
# lots.
#
# | place | left in jobs 1, 2, 3 | job | operation | hours on M1, M2, M3 | machine |
# |---|---|---|---|---|---|
# | 1 | 3, 2, 2 | 1 | 1.1 | **2**, –, 3 | M1 |
# | 2 | 2, 2, 2 | 1, by lot | 1.2 | –, **2**, 4 | M2 |
# | 3 | 1, 2, 2 | 3, by lot | 3.1 | –, **2**, – | M2 |
# | 4 | 1, 2, 1 | 2 | 2.1 | **2**, –, 3 | M1 |
# | 5 | 1, 1, 1 | 3, by lot | 3.2 | –, **5**, 6 | M2 |
# | 6 | 1, 1, 0 | 2, by lot | 2.2 | –, **4**, 7 | M2 |
# | 7 | 1, 0, 0 | 1 | 1.3 | **3**, 5, 6 | M1 |

# %% [markdown] slideshow={"slide_type": "skip"}
# The library's `rule_1` draws the same lots if we give it a random generator with seed 1. The
# table's *job* column is the operation row. The machine row holds choices, not machine numbers, and
# in this shop the fastest machine happens to be the first of every eligible set.

# %% slideshow={"slide_type": "fragment"}
greedy = rule_1(tiny, np.random.default_rng(1))
plots.chromosome_rows(tiny, greedy)

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Fill in the first three rows with the room, and toss a coin at the ties. Before the next slide,
# ask which machine is missing from the last column.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What greed wins
#
# Let $t_{ok}$ be the time of operation $o$ on machine $k$, and $k(o)$ the machine that it is given.
# The total load has one term for each operation, and no choice touches any term but its own. So
# making each term as small as it can be makes the sum as small as it can be:
#
# $$
# L = \sum_o t_{o\,k(o)} \;\ge\; \sum_o \min_k t_{ok}
# $$
#
# Rule 1 reaches the right-hand side. **No schedule has a smaller total load**, in this shop or in
# any other. One objective out of three is solved exactly, with no search at all.

# %% slideshow={"slide_type": "fragment"}
decode(tiny, greedy).objectives.total_load, tiny.min_total_load

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What greed costs
#
# A machine's **load** is the time for which it works. The machine with the largest load is the
# **bottleneck**. It does one thing at a time, so the makespan can never be less than its load.

# %% slideshow={"slide_type": "fragment"}
lesson.loads(decode(tiny, greedy))

# %% [markdown] slideshow={"slide_type": "fragment"}
# M2 is the fastest for four operations, so it gets all four: 13 of the 20 hours. M3 gets nothing,
# because it is never the fastest, though it often comes close.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One slower step, a quicker finish
#
# Operation 3.2 takes 5 hours on M2 and 6 on M3. Let us make the "wrong" choice, and change nothing
# else.

# %% slideshow={"slide_type": "fragment"}
lesson.loads(lesson.moved(tiny, greedy, {"3.2": "M3"}), until=13)

# %% [markdown] slideshow={"slide_type": "fragment"}
# One more hour of work brings the makespan down from 13 hours to 8. Greed is exact for a sum of
# separate terms. The makespan is no such sum: what a choice costs depends on who else wants that
# machine.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# This is the moment of the lesson. Ask first whether putting an operation on a slower machine can
# ever make the schedule shorter, and count the hands. Supermarket tills make the point: the fastest
# cashier is the wrong choice if everyone else has made it too.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# The widget makes rule 1's choices one place at a time. The top shows the two questions that the
# rule asks, and the bottom shows the schedule so far. The seed decides the lots.
#
# 1. Choose the workshop, with seed 1. Cargo, job 3, has the most operations and is booked first.
#    Will it be the first to finish?
# 2. The workshop has six machines. By the last step, how many of them have more than 3 hours of
#    work? Which is the bottleneck, and when does it start?
# 3. Stay on the last step, and try every seed. Which objective never changes?

# %% slideshow={"slide_type": "slide"}
lesson.steps_widget(tiny, workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. No, it is the very last, at hour 24. Once the rule has cut the longest job down to the length
#    of the others, they all take turns. Longest path keeps the jobs level; it does not hurry any
#    one of them through.
# 2. Three: the laser, the mill and the robot have 43 of the 47 hours, and the saw has none. The
#    bottleneck is the robot, with 17 hours, and yet it stands idle until hour 6. The rule looks at
#    how many operations a job has left, and never at which machine is waiting for work.
# 3. The total load, which is always 47 hours. The lots change the order, and so the makespan and
#    the energy, but a tie between two machines is a tie between equal times.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: a rush order
#
# *By hand.* Apply rule 1 to these three jobs, whose times are in hours. Which job is at the first
# place? What is the total load, and what is the load of the bottleneck?
#
# | job | operation 1 | operation 2 | operation 3 |
# |---|---|---|---|
# | 1 | M1: 3, M2: 4 | M2: 2, M3: 5 | |
# | 2 | M1: 2, M3: 3 | M1: 4, M2: 6 | M2: 3, M3: 1 |
# | 3 | M1: 5, M3: 6 | | |

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
rush_order = {"first job": ..., "total load": ..., "bottleneck load": ...}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_rush_order(rush_order)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# You need no Gantt chart. Ring the smallest time in each cell, then add up the ringed times for
# each machine.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# rush_order = {"first job": 2, "total load": 17, "bottleneck load": 14}
# ```
#
# Job 2 has three operations. M1 gets 3 + 2 + 4 + 5 = 14 hours, M2 gets 2 and M3 gets 1. Whatever
# the order, this schedule will take at least 14 hours.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Write the rule
#
# You will write one half at a time. As in lesson 03, the arrays count jobs, operations and choices
# from 0. Take every random number from the generator `rng` that you are handed, so that a seed
# always gives the same run. `rng.choice(values)` picks one of some values, each as likely.
#
# The shop's arrays number the operations straight through, job after job, and `operations_of` says
# which one each place stands for. Here are the operations of the table above, and the times of the
# fifth of them, operation 3.2, by choice. Infinity pads the row where the eligible set has ended.

# %% slideshow={"slide_type": "skip"}
operations = operations_of(tiny, greedy.operation_row)
operations, tiny.time[operations[4]]

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: longest path
#
# *Write it.* Return an operation row, as a list or an array, that always goes on with a job that
# has the most operations left. Break ties at random. `shop.job_length[job]` is the number of
# operations that a job has, and `shop.operation_count` is their sum.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_order(shop, rng):
    """An operation row that always goes on with a job that has the most operations left."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_order(my_order)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Start with `left = shop.job_length.copy()`, since the shop's own arrays can't be changed. At each
# place, `np.flatnonzero(left == left.max())` lists the jobs that tie for the lead. Pick one, and
# take 1 off its count.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_order(shop, rng):
#     """An operation row that always goes on with a job that has the most operations left."""
#     left = shop.job_length.copy()
#     row = []
#     for _ in range(shop.operation_count):
#         job = rng.choice(np.flatnonzero(left == left.max()))
#         row.append(job)
#         left[job] -= 1
#     return row
# ```
#
# `left.argmax()` would be shorter, but it always gives a tie to the lowest job number. Every call
# would return the same row, and a population of copies has nothing to breed from.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: shortest time
#
# *Write it.* Return the machine row that gives each operation of `operation_row` its fastest
# machine, again breaking ties at random. You will need `operations_of(shop, operation_row)` and
# `shop.time[operation]`, as in the cell above exercise 2.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_fastest(shop, operation_row, rng):
    """The machine row that puts each operation of this row on its fastest machine."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_fastest(my_fastest)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# The gene that you want is a position in `shop.time[operation]`, not a machine number. The trick
# for ties is that of exercise 2, with `min` for `max`. The padding does no harm, because infinity
# is never the least.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_fastest(shop, operation_row, rng):
#     """The machine row that puts each operation of this row on its fastest machine."""
#     row = []
#     for operation in operations_of(shop, operation_row):
#         times = shop.time[operation]
#         row.append(rng.choice(np.flatnonzero(times == times.min())))
#     return row
# ```
#
# The loop follows the places of the operation row, because each machine gene belongs to the
# operation at its own place.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Your two halves make a whole rule. The race runs the real algorithm twice: from a population made
# by your rule alone, and from the library's mix of all four. Once it runs, compare the best total
# loads, and then look for the low energies. Which front reaches them?


# %% slideshow={"slide_type": "skip"} tags=["stage"]
def my_rule_1(shop, rng):
    operation_row = np.array(my_order(shop, rng))
    return Chromosome(operation_row, my_fastest(shop, operation_row, rng))


# %% slideshow={"slide_type": "skip"}
race(workshop, initialise=my_rule_1)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ## The library's version
#
# It counts the operations left as negative numbers, so that it can use `least`, its helper that
# finds the smallest value and breaks a tie at random.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(longest_path_order)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# The machines are chosen for all places at once. The table of costs is an argument, so that the
# other three rules can use the same function.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(cheapest_machines, rule_1)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: relieve the bottleneck
#
# *Hit a target.* With seed 1, rule 1 takes 24 hours over the workshop. Move at most two operations
# to other machines, and finish within 19 hours. Write each move as `"2.4": "Lathe"`. To see the
# times, run `workshop` in a new cell. To see what your moves do, run this there:
#
# ```python
# lesson.loads(lesson.moved(workshop, rule_1(workshop, np.random.default_rng(1)), {"2.4": "Lathe"}))
# ```

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
moves = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_relief(moves)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# First take a long operation off the robot: the bench can weld, too. Then look at the start of the
# chart. The robot has nothing to weld until something has been cut, and every batch is queuing for
# the laser.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# moves = {"2.3": "Bench", "5.1": "Saw"}
# ```
#
# The first move shortens the robot's queue, and gives 20 hours. The second lets the Junior frames
# pass the queue at the laser, so that the robot starts at hour 2. Together they add 3 hours of
# load, and save 5 hours of makespan. Five other pairs of moves reach the target too. Finding such
# moves is the job of the search.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Rule 1 books the job with the most operations left, on the fastest machine. Ties go by lot.
# - Its total load is the least possible, because that objective is a sum of separate choices.
# - The same greed piles work on a bottleneck, and the makespan is at least the bottleneck's load.
# - A rule gives the search somewhere to start. It does not give the answer.
#
# The robot stood idle for hours while its work was stuck in other queues. Could a different order
# do better with the very same machines? That is the question of [lesson 05](05-rule-2.ipynb).
