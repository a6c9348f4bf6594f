# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 13 · Neighbourhood search
#
# The workshop's planner has a decent schedule, and would never tear it up to breed a new one. A
# planner tinkers: rush this batch through on the fast machines, find some other way for that one,
# and keep the result if it is better. **Is tinkering worth the time that it takes from breeding?**
#
# In about 35 minutes you will be able to make a neighbour by hand and in code, follow a search from
# one neighbour to the next, and compare two algorithms fairly when one of them does more work.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import (
    Chromosome,
    dominates,
    neighbour,
    operations_of,  # noqa: F401 (for exercise 2)
    reassign,
)
from fjsp_lib.teaching import lesson13 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("search")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One job greedy, one job random
#
# A **neighbour** of a chromosome is what one small, fixed kind of change can turn it into. Here is
# the paper's change. Draw two different jobs.
#
# - The **greedy job** gets the shortest-time machine for each of its operations. If two machines
#   are equally fast, it gets the one with the lower power.
# - The **random job** gets a random eligible machine for each of its operations.
#
# The other jobs keep their machines, and the operation row stays as it is.
#
# The greedy half uses what we know: fast machines cut the total load. But if every job were greedy
# we would be back at rule 1 and its bottleneck. The random half may move another job out of the
# way.

# %% [markdown] slideshow={"slide_type": "slide"}
# In this example job 1 is greedy and job 2 is random. The outlined genes have changed.

# %% slideshow={"slide_type": "fragment"}
slow = Chromosome([0, 1, 2, 0, 0, 2, 1], [1, 1, 0, 0, 2, 0, 1])  # arrays count from 0
nearby = reassign(tiny, slow, greedy_job=0, random_job=1, rng=np.random.default_rng(2))
lesson.reassigning(tiny, slow, nearby)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The makespan falls from 19 h to 13 h, but the energy rises from 103 kWh to 121 kWh: a trade-off.

# %% [markdown] slideshow={"slide_type": "skip"}
# Notice what can't happen. Since the order stays, every machine gene still speaks to its own
# operation, and each new gene is drawn from that operation's eligible set. A neighbour never needs
# repair. And unlike the swaps of lesson 11, it can bring in a choice that the row did not hold.
#
# The paper calls the operations of the two jobs "critical". That only means "chosen". It has
# nothing to do with the critical path, which you will meet in lesson 16.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The cloud of neighbours
#
# Once the two jobs are chosen, the greedy half is fixed, and only the random job's draw is left
# open. The next widget takes an individual from generation 10 of a workshop run, and shows every
# possible draw as a point. **Better** means that it dominates the origin, and **worse** that the
# origin dominates it.
#
# **Predict, then play.**
#
# 1. Let Cargo be the greedy job and Racer the random one. Speeding up the longest job sounds wise.
#    How many of the draws are better than the origin?
# 2. Keep Racer as the random job. Which greedy job gives a better neighbour?
# 3. Why is the cloud so small when Trailer is the random job?

# %% slideshow={"slide_type": "slide"}
lesson.two_jobs_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. None of the 36, and 35 are trade-offs. With Cargo on its fastest machines the total load can
#    fall, but the makespan or the energy pays for it.
# 2. Only Junior, and in only 1 of the 36 draws. That is hard to guess, which is why the search
#    draws its jobs at random.
# 3. Trailer has two operations with two machines each, so there are only 2 × 2 = 4 draws. Racer has
#    3 × 3 × 2 × 2 = 36.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Let the room choose the two jobs, and hunt for a red point together. It takes a while, and that is
# the message. If someone sees a point below and left of the star that is not red, remind them of
# the third objective, which the cloud does not show.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## From a neighbour to a search
#
# After survival, the algorithm picks some individuals and searches around each:
#
# 1. Make a neighbour, with two newly drawn jobs, and evaluate it.
# 2. If it dominates the individual, it takes the individual's place. Later neighbours start from
#    it.
# 3. Stop after $K$ neighbours.
#
# Nothing here is free. With $N$ children and $S$ individuals searched, one generation costs
#
# $$
# N + S \cdot K \quad \text{evaluations.}
# $$

# %% [markdown] slideshow={"slide_type": "skip"}
# **The paper** gives the two-job change and the limit $K$, and says that the search follows
# survival. It does not say who is searched or when a neighbour is kept, and our copy does not show
# its value of $K$. **Our choices** are a random tenth of the survivors, $K = 5$, and the rule in
# step 2.
#
# A neighbour that is a trade-off does not join the population. It is not wasted, though: the front
# that a run reports is taken from every schedule that it ever evaluated.

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: a neighbour, and the bill
#
# *By hand.* Counted from 1, the example has operation row 1 2 3 1 1 3 2 and machine row
# 2 2 1 1 3 1 2. In this shop the fastest machine is always choice 1.
#
# 1. Job 2 is greedy. Job 3 is random, and draws choices 1 and 2. What is the neighbour's machine
#    row?
# 2. Job 1's operations have 2, 2 and 3 machines. How many draws are possible when it is random?
# 3. With 92 children, 9 individuals searched and $K = 5$, how many evaluations does a generation
#    cost?

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
answer = {"machine row": [...], "possible draws": ..., "evaluations": ...}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_by_hand(answer)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Job 2 stands at places 2 and 7, and job 3 at places 3 and 6. No other place changes.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# answer = {
#     "machine row": [2, 1, 1, 1, 3, 2, 1],
#     "possible draws": 2 * 2 * 3,
#     "evaluations": 92 + 9 * 5,
# }
# ```
#
# That is 137 evaluations, of which 45 are neighbours. A generation with the search costs half as
# much again as one without. Keep that in mind for the end of the lesson.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: write the neighbour
#
# *Write it.* Draw two different jobs from `rng`, and return the neighbour. The shop has at least
# two jobs. `operations_of(shop, operation_row)` gives the operation at each place.
# `shop.fastest[operation]` is its shortest-time choice, with ties already settled by power, and
# `shop.choices[operation]` is the size of its eligible set.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_neighbour(shop, chromosome, rng):
    raise NotImplementedError


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_neighbour(my_neighbour)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `rng.choice(shop.job_count, size=2, replace=False)` draws two different jobs. Copy the machine
# row, then go through the places and ask whose job each one is.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_neighbour(shop, chromosome, rng):
#     greedy_job, random_job = rng.choice(shop.job_count, size=2, replace=False)
#     operation_row, machine_row = chromosome.operation_row, chromosome.machine_row.copy()
#     for place, operation in enumerate(operations_of(shop, operation_row)):
#         if operation_row[place] == greedy_job:
#             machine_row[place] = shop.fastest[operation]
#         elif operation_row[place] == random_job:
#             machine_row[place] = rng.integers(shop.choices[operation])
#     return Chromosome(operation_row, machine_row)
# ```
#
# The copy matters. Most neighbours are turned down, and the individual must then be as it was.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Let your function make the neighbours in the real algorithm, against the library's.

# %% slideshow={"slide_type": "fragment"}
race(workshop, search=my_neighbour)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# The library keeps the draw of the jobs apart from the change itself.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(reassign, neighbour)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 3: a search that slips back
#
# *Bug hunt.* `climb` plays steps 2 and 3 on bare points. It stands at `start`, is offered the rows
# of `offers` one by one, and returns the point at which it ends. But it sometimes ends at a worse
# point than one at which it has stood.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def climb(start, offers):
    current = start
    for offer in offers:
        if dominates(offer, start):
            current = offer
    return current


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_climb(climb)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Start at (9, 9, 9), and offer it (5, 5, 5) and then (8, 8, 8).
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def climb(start, offers):
#     current = start
#     for offer in offers:
#         if dominates(offer, current):
#             current = offer
#     return current
# ```
#
# An offer must beat where the search stands now, not where it began. Then each step dominates all
# the steps before it, and the search can never go round in a circle.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How far does a search get?
#
# The next widget searches around one individual. The red line joins the neighbours that it accepts.
#
# **Predict, then play.** Keep seed 1 at first.
#
# 1. Start from the random chromosome, and raise $K$ from 20 to 100. Does five times the work buy
#    five times as many steps?
# 2. Start from the individual of generation 50. How many steps do 100 neighbours buy?
# 3. The individual of generation 0 comes from a lowest-power rule. What are most of its neighbours?

# %% slideshow={"slide_type": "slide"}
lesson.walk_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. No. The first 20 neighbours give 3 steps, and the next 80 give 1 more. Each step makes the next
#    one harder to find.
# 2. None, and none with seeds 2 and 3 either. A point that no neighbour dominates is called a
#    **local optimum**, and this one is at least hard to leave. That need not put it on the true
#    front: no neighbour ever changes the order.
# 3. Trade-offs. It sits at the frugal end, so a greedy job usually buys time with energy. Such
#    neighbours lie in the gap that the four rules left in the middle of the front.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Those were single individuals. Here are 2,300 neighbours for each row, from five runs.

# %% slideshow={"slide_type": "fragment"}
lesson.success(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# A neighbour dominates a random chromosome 52% of the time, and an individual of generation 50 only
# 1% of the time. Tinkering works best on what needs it most, and survivors are already good.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What does the search gain?
#
# The paper runs its algorithms for a fixed number of generations. Let us do the same.

# %% slideshow={"slide_type": "fragment"}
contenders = {f"K = {k}": {"neighbours": k} for k in (0, 5, 20)}
lesson.trial(workshop, contenders, generations=15)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The median score climbs from 71 to 78 to 83. The more search the better, it seems. **What is wrong
# with this experiment?**

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Stop here until someone says it: the rows did not get the same amount of work. Point back to the
# bill in exercise 1. Then ask for a guess at the next figure before you show it.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What does it gain at the same cost?
#
# Those runs used 1,472, 2,147 and 4,172 evaluations. Give them all 2,000, so that every neighbour
# is one child fewer. We also try the search alone, on the `plain` algorithm with its random start.

# %% slideshow={"slide_type": "fragment"}
contenders["plain"] = {"algorithm": "plain"}
contenders["plain, K = 5"] = {"algorithm": "plain+search"}
lesson.trial(workshop, contenders, evaluations=2000)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Most of the gain was extra work
#
# At equal evaluations the medians are 74, 77 and 77. A lead of 12 points has shrunk to 3, which is
# less than the seeds differ among themselves, and $K = 20$ is no better than $K = 5$.
#
# For `plain` the search does a little more: its median rises from 70 to 74. That fits what we saw,
# since a random start has more to gain from a greedy job. In `improved`, the four rules have
# already supplied it.
#
# So the search is of some use, on this shop and at this budget. But whenever one algorithm does
# more in a generation than another, **compare them at equal evaluations**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A **neighbour** gives one job its fastest machines, and another job random ones. The order
#   stays, so it needs no repair.
# - The search tries $K$ neighbours, and moves to each one that dominates where it stands.
# - Poor schedules are easy to improve in this way, and good ones are hard.
# - Every neighbour costs an evaluation. A fair comparison counts evaluations, not generations.
#
# That was the last box of the flow chart. Can you put them all together, from memory and with your
# own functions? That is [lesson 14](14-the-whole-algorithm.ipynb).
