# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 05 · Rule 2: random order, shortest time
#
# Suppose the machines are settled: every operation goes to its fastest. All that is left is a pile
# of job cards, to be dealt with from the top. One morning the pile falls on the floor, and is
# picked up anyhow. **How much does the order matter?**
#
# In about 30 minutes you will be able to say what an order can change and what it can't, and why an
# algorithm would shuffle the cards on purpose.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
from collections import Counter
from itertools import permutations

import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import (
    Chromosome,
    cheapest_machines,  # noqa: F401 (for exercise 2)
    decode,
    operations_of,
    random_order,
    rule_2,
)
from fjsp_lib.teaching import lesson05 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The rule
#
# Rule 2 keeps one half of rule 1, and throws the other away.
#
# - **Random order** fills the operation row: shuffle the job numbers.
# - **Shortest time** fills the machine row, exactly as before.
#
# The paper says only that the order is random. We take that to mean a fair shuffle, in which every
# operation row is as likely as every other. Any shuffle is legal, since the $k$-th appearance of a
# job stands for its $k$-th operation, wherever it lands.

# %% slideshow={"slide_type": "fragment"}
you_are_here("initialise")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two jobs, two orders
#
# Two batches are each cut on M1 and then welded on M2. Job 1 is a short cut and a long weld, and
# job 2 is a long cut and a short weld. There are no machines to choose. Which should go first?

# %% slideshow={"slide_type": "fragment"}
jobs = [[{1: 1}, {2: 4}], [{1: 4}, {2: 1}]]
pair = fjsp.Shop(jobs, power=[6, 4], standby_power=[2, 1], time_unit="h", power_unit="kW")
one_first = decode(pair, Chromosome([0, 0, 1, 1], [0, 0, 0, 0]))
two_first = decode(pair, Chromosome([1, 1, 0, 0], [0, 0, 0, 0]))
lesson.side_by_side(one_first, two_first)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The same four bars take 6 hours or 9. With the short cut first, the two machines work side by
# side.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Take a vote before you show the charts. Then ask what the two charts have in common, and collect
# answers until someone says that the bars are the same and only the gaps differ. The next slide
# merely writes that down.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What the order can change
#
# The machine row decides **which bars there are**: how long each is, and in which row it lies. The
# operation row only **slides them along** their rows.
#
# | fixed by the machines | moved by the order |
# |---|---|
# | each machine's load, and so the bottleneck | who waits for whom, and for how long |
# | the total load | the makespan |
# | the energy spent working | the energy spent idle |
#
# So the bottleneck's load is a floor that no order can go below. With $L_k$ for the load of machine
# $k$, and $L$ for the total load, any order that our decoders are given yields
#
# $$
# \max_k L_k \;\le\; C_{\max} \;\le\; L
# $$

# %% [markdown] slideshow={"slide_type": "skip"}
# The ceiling holds because a decoder starts each operation at time 0 or at the very moment when
# another one ends. So at least one machine is at work all the time, and at worst the operations run
# one after another. For the two jobs above, the floor is 5 hours and the ceiling is 10.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Try every order
#
# The tiny shop is small enough for brute force. Its operation row is some arrangement of 1, 1, 1,
# 2, 2, 3, 3, and there are $7!\,/\,(3!\,2!\,2!) = 210$ of those. Choice 0 is always its fastest
# machine. Let us count how many rows give each pair of makespan and total load.

# %% slideshow={"slide_type": "fragment"}
rows = set(permutations([0, 0, 0, 1, 1, 2, 2]))
Counter(decode(tiny, Chromosome(row, [0] * 7)).objectives[:2] for row in rows)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The total load is 20 hours every time. The makespan runs from 13 to 16, and 154 of the rows are on
# the floor that M2 sets. None comes near the 8 hours that we got in lesson 04 by moving one
# operation. **A good order can't mend a bad choice of machines.**

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# The workshop has about 56 million million operation rows, so we can only sample them. The widget
# counts the makespans of many orders, and draws the best or the worst on the same scale.
#
# 1. Draw 1,000 orders. How far apart are the best and the worst makespan? And the total loads? Look
#    at the robot in both charts.
# 2. Switch to rule 1, which chooses its order with care. Is its mean makespan better? Is its best?
# 3. Go back to rule 2, and change the decoder to `append`. Which rule loses more by that?

# %% slideshow={"slide_type": "slide"}
lesson.spread_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. The makespans run from 20 to 32 hours, while the total load is always 47. The robot has the
#    same 17 hours of work in both charts. The good order feeds it early and keeps it fed, and the
#    bad one leaves it waiting.
# 2. Its mean is better, 23.7 hours against 24.7. But its best is worse, 23 hours against 20.
#    Longest path rules out the terrible orders, and the excellent ones with them: it never lets a
#    short job dash ahead to give the robot something to do.
# 3. Rule 2. Its mean rises by 3.6 hours, and rule 1's by only 0.9. A careless order leaves gaps,
#    and `insert` quietly fills them with later operations. Much of what makes a random order
#    bearable is the decoder's doing.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why shuffle on purpose?
#
# If you could draw only one chromosome, you would take rule 1. But an algorithm draws many, breeds
# from the good ones and forgets the rest. What matters then is the **best of the draws**.

# %% slideshow={"slide_type": "fragment"}
lesson.best_of(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# From 3 draws on, the rule with the worse average is the better bet. Spread is worth having when
# you may throw the failures away.

# %% [markdown] slideshow={"slide_type": "skip"}
# Each point is the average, over all the ways to pick that many of the widget's 1,000 orders
# (repeats allowed), of the best makespan among them. The crossing is a fact about this shop, not a
# law. Try `lesson.best_of(fjsp.load("factory"))`: with 60 operations a lucky shuffle is far rarer,
# and rule 1 is still ahead at 50 draws. That is a reason to keep both rules.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Offer two lotteries: one pays 23 to 26, the other 20 to 32, and low wins. Ask which they would
# play with one ticket, and which with twenty if only the best ticket counts. The second question is
# the one that a population asks.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: three cards
#
# *By hand.* Each job is cut on M1 and then welded on M2, and both machines take the jobs in the
# same order. What is the makespan of the order 1, 2, 3? What is the best makespan of any order?
# What is the total load?
#
# | job | hours on M1 | hours on M2 |
# |---|---|---|
# | 1 | 3 | 2 |
# | 2 | 1 | 4 |
# | 3 | 2 | 1 |

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
three_cards = {"makespan of 1, 2, 3": ..., "best makespan": ..., "total load": ...}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_three_cards(three_cards)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Sketch two rows on squared paper. M1 never waits. M2 has more work, so it is the bottleneck: look
# for the order that keeps it waiting least.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# three_cards = {"makespan of 1, 2, 3": 10, "best makespan": 8, "total load": 13}
# ```
#
# In the order 1, 2, 3 the welds run from 3 to 5, from 5 to 9 and from 9 to 10. With job 2 first, M2
# starts at hour 1 and never stops. It has 7 hours of work, and nothing can reach it sooner, so 8 is
# the best.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: deal the cards
#
# *Write it.* Write rule 2, with a shuffle of your own in place of the library's `random_order`. Lay
# out one card for each operation, bearing its job's number (from 0), and shuffle them. For the
# machines you may call the library's `cheapest_machines(shop, operation_row, cost, rng)`. It wants
# the row as a NumPy array, and gives each operation the choice with the least `cost[operation,
# choice]`, so here the cost is `shop.time`. The check also tests whether your shuffle is fair.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_rule_2(shop, rng):
    """A Chromosome with its operations in random order, each on its fastest machine."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_rule_2(my_rule_2)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Job `j` needs `shop.job_length[j]` cards. `rng.permutation(cards)` returns them as a shuffled
# array. Choose the machines last, once you know which operation is at each place.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_rule_2(shop, rng):
#     """A Chromosome with its operations in random order, each on its fastest machine."""
#     cards = [job for job in range(shop.job_count) for _ in range(shop.job_length[job])]
#     operation_row = rng.permutation(cards)
#     return Chromosome(operation_row, cheapest_machines(shop, operation_row, shop.time, rng))
# ```
#
# It is tempting to pick one of the unfinished jobs at random for each place instead. That is legal,
# but not fair: a short job is picked as often as a long one, so it runs out early, and the row
# tends to end with the long jobs alone.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Now let your rule make the whole initial population, against the library's mix of four. Its
# individuals all have the same total load, so any other load on your front was bred later.

# %% slideshow={"slide_type": "skip"}
race(workshop, initialise=my_rule_2)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ## The library's version
#
# The shop already holds the pile of cards: `shop.job_of` gives the job of each operation.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(random_order, rule_2)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: same machines, new order
#
# *Bug hunt.* This function should give a chromosome a new operation row, and leave every operation
# on the machine that it had. By this lesson's argument, the total load can't change. Yet it does,
# and sometimes the result is not even legal. Find the fault and mend it.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def reorder(shop, chromosome, new_row):
    """The chromosome with a new operation row, and each operation on its old machine."""
    old_operations = operations_of(shop, chromosome.operation_row)
    choice_of = np.empty(shop.operation_count, int)
    choice_of[old_operations] = chromosome.machine_row
    return Chromosome(new_row, choice_of[old_operations])


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_reorder(reorder)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `choice_of[operation]` is filled in rightly. To whom does the machine gene at a place belong, once
# the operation row has changed?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def reorder(shop, chromosome, new_row):
#     """The chromosome with a new operation row, and each operation on its old machine."""
#     old_operations = operations_of(shop, chromosome.operation_row)
#     choice_of = np.empty(shop.operation_count, int)
#     choice_of[old_operations] = chromosome.machine_row
#     return Chromosome(new_row, choice_of[operations_of(shop, new_row)])
# ```
#
# The faulty version handed back the old machine row unchanged. But a machine gene belongs to
# whichever operation stands at its place, so the genes must travel with their operations. Remember
# this in lessons 10 and 11, where the operation row changes and the genes do *not* travel.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: a lucky order
#
# *Hit a target.* Find a chromosome for the workshop with the least total load, 47 hours, and a
# makespan of at most 20 hours. You may think one out, or let `rule_2(workshop, rng)` buy lottery
# tickets for you.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
lucky = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_lucky_order(lucky)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Make one generator, `rng = np.random.default_rng(1)`, *before* your loop. Then keep drawing until
# `decode(workshop, lucky).objectives.makespan` is small enough. Count the draws as you go.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# rng = np.random.default_rng(1)
# lucky = rule_2(workshop, rng)
# while decode(workshop, lucky).objectives.makespan > 20:
#     lucky = rule_2(workshop, rng)
# ```
#
# This stops at draw 275, which is good fortune: only 1 of the first 1,000 draws is a winner. Blind
# drawing learns nothing from its near misses. From lesson 09 on, the algorithm will.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Rule 2 shuffles the operation row, and gives each operation its fastest machine.
# - The machines fix the loads and the working energy. The order only moves the waiting, and with it
#   the makespan and the idle energy.
# - No order gets below the bottleneck's load.
# - A population gains from spread, because only its best draws count.
#
# Both rules so far chase time, and run the most power-hungry machines in the workshop. Would the
# machines with the lowest power give the lowest bill? Find out in [lesson 06](06-rule-3.ipynb).
