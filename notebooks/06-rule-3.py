# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 06 · Rule 3: longest path, lowest power
#
# The electricity bill has come, and somebody has walked round the workshop reading the plates on
# the machines. The laser draws 12 kW and the saw only 3. A notice goes up: *always use the machine
# with the lowest power*. **Will that give the smallest bill?**
#
# In about 30 minutes you will be able to tell power from energy, work out when the notice
# backfires, and say why the rule is worth keeping all the same.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.algorithm import (
    Chromosome,
    cheapest_machines,
    decode,
    longest_path_order,
    operations_of,  # noqa: F401 (for exercise 2)
    rule_1,
    rule_3,
)
from fjsp_lib.teaching import lesson06 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The rule
#
# The notice is the paper's third rule.
#
# - **Longest path** fills the operation row, as in rule 1.
# - **Lowest power** fills the machine row: each operation gets the eligible machine that draws the
#   least power while doing it. We break ties at random, as always.
#
# Rules 1 and 2 aim at the total load, and hit it exactly. This one aims at the energy.

# %% slideshow={"slide_type": "fragment"}
you_are_here("initialise")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The notice at work
#
# Here is rule 3's schedule. The laser, the mill and the robot are never switched on.

# %% slideshow={"slide_type": "fragment"}
fast = decode(workshop, rule_1(workshop, np.random.default_rng(1)))
frugal = decode(workshop, rule_3(workshop, np.random.default_rng(1)))
plots.gantt(frugal)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Rule 1 took 24 hours and 489.5 kWh. This takes 47 hours and 417 kWh. The saw, the lathe and the
# bench draw half the power of the machines that they replace, or less, and yet the bill falls by
# only 15%. Where did the rest go?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Energy is an area
#
# Power is how fast a machine uses energy. The bill is for **power times time**, so each way to run
# an operation is a rectangle, and we pay for its area. Rule 3 looks only at the height.
#
# Cutting the City frames, operation 1.1, goes as the notice hopes.

# %% slideshow={"slide_type": "fragment"}
lesson.rectangles(workshop, job=1, operation=1)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The saw draws a quarter of the power for three times as long, and saves 3 kWh.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The lowest is not the smallest
#
# The Cargo frames have thick tubes, and the saw labours through them. This is operation 3.1.

# %% slideshow={"slide_type": "fragment"}
lesson.rectangles(workshop, job=3, operation=1)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Rule 3 picks the saw again. It takes 7 hours longer **and** uses 3 kWh more. A machine with time
# $t$ and power $p$ saves energy over one with $t'$ and $p'$ only if
#
# $$
# p\,t < p'\,t' \qquad \text{that is,} \qquad \frac{t}{t'} < \frac{p'}{p}
# $$

# %% [markdown] slideshow={"slide_type": "skip"}
# In words: a machine with a quarter of the power may be up to four times as slow. The saw is 4.5
# times as slow on the Cargo frames, and so it loses.
#
# Add up the rectangles of all the operations and you have the **working energy**. The rest of the
# energy objective is what the machines use while they stand idle, which we leave for the next
# lesson.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Ask which boils a litre of water for less: a 3 kW kettle, or a 1 kW travel kettle. Neither, to a
# first approximation, and the slow one loses more heat on the way. Then show the two Cargo
# rectangles, with the sums covered, and ask which is larger.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How much does it waste?
#
# The working energy is a sum with one term for each operation, just as the total load was in
# lesson 04. So greed can minimise it exactly, provided that it is greedy for the right thing: the
# area.

# %% slideshow={"slide_type": "fragment"}
energy = workshop.time * workshop.power  # for each operation and choice
lowest_power = workshop.power.argmin(axis=1)
print("by lowest power:", energy[np.arange(22), lowest_power].sum())
print("by least energy:", energy.min(axis=1).sum())

# %% [markdown] slideshow={"slide_type": "fragment"}
# Rule 3 spends 397 kWh on work that could be done for 365. "Shortest time" gives the least total
# load, but **"lowest power" does not give the least energy**, not even the least working energy.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# The widget's table shows the energy of every operation on every eligible machine. Pick a machine
# and change its power. The curves below show the working energy at every setting of the slider.
#
# 1. With the saw at 3 kW, how many operations does rule 3 give it? How many of those *should* it
#    get?
# 2. The saw's bearings wear, and its power creeps up to 14 kW. Does rule 3's working energy rise
#    all the way?
# 3. Pick the robot, and lower its power from 10 kW. When does it deserve more operations? When does
#    rule 3 first give it one?

# %% slideshow={"slide_type": "slide"}
lesson.power_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. It gets 6, and should get 4. The laser would cut both the Cargo frames (3.1) and the Trailer
#    frames (6.1) with less energy. Look for the filled boxes that have no outline.
# 2. No. It climbs to 583.5 kWh at 11.5 kW, and then *drops* to 436 kWh, because the saw has become
#    so hungry that the rule gives its last operations to the laser. A worse machine, a smaller
#    bill! The dashed curve can never do that.
# 3. At 10 kW it already deserves 3.3 and 5.2. It earns 1.3 at 9.5 kW and 2.3 at 8 kW: the outlines
#    move one by one. Rule 3 gives it nothing until it draws no more than the bench's 5 kW, and then
#    gives it every weld at once. The rule sees which power is lower, and never by how much.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Where two powers are equal, the widget gives the tie to the first machine so that the picture
# holds still. The real rule draws lots.

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: a new saw
#
# *By hand.* The laser does a cut in 2 hours at 12 kW. A new saw would need 8 hours for it. Below
# what power would rule 3 pick the saw? Below what power would the saw really save energy? If it
# draws 5 kW, how much does rule 3 waste on this cut?

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
new_saw = {"rule 3 picks it below": ..., "it saves energy below": ..., "kWh wasted at 5 kW": ...}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_break_even(new_saw)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Draw the laser's rectangle, and work out its area. How high may a rectangle 8 hours wide be before
# it is larger?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# new_saw = {"rule 3 picks it below": 12, "it saves energy below": 3, "kWh wasted at 5 kW": 16}
# ```
#
# The laser uses 24 kWh, which the saw matches at 24 / 8 = 3 kW. At 5 kW it uses 40 kWh, and rule 3
# picks it regardless.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: write the notice
#
# *Write it.* Write rule 3. Take the order from `longest_path_order(shop, rng)`, but choose the
# machines without `cheapest_machines`, ties and all. `shop.power[operation]` holds an operation's
# power for each choice. In the shops of this check, as in the paper's model, one machine may draw
# different powers for different operations.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_rule_3(shop, rng):
    """A Chromosome in longest-path order, with each operation on its lowest-power machine."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_rule_3(my_rule_3)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `operations_of(shop, operation_row)` tells you which operation stands at each place. There is a
# neat way to break ties: visit the choices in a shuffled order,
# `rng.permutation(shop.choices[operation])`, and keep the first of the best.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_rule_3(shop, rng):
#     """A Chromosome in longest-path order, with each operation on its lowest-power machine."""
#     operation_row = longest_path_order(shop, rng)
#     machine_row = []
#     for operation in operations_of(shop, operation_row):
#         shuffled = rng.permutation(shop.choices[operation])
#         machine_row.append(shuffled[shop.power[operation, shuffled].argmin()])
#     return Chromosome(operation_row, machine_row)
# ```
#
# `argmin` always takes the first of equals, but after a shuffle each of them is first equally
# often.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Every individual of your initial population has a makespan of 47 hours or more. Before you run the
# race, guess whether 30 generations are enough to recover from that.

# %% slideshow={"slide_type": "skip"}
race(workshop, initialise=my_rule_3)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ## The library's version
#
# It differs from `rule_1` in one word: the table of costs is `shop.power`.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(rule_3)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: count the waste
#
# *Write it.* For any shop, return how much more working energy the lowest-power machines use than
# the least possible. The check's shops have no ties in power.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def waste(shop):
    """Rule 3's working energy, less the least possible working energy."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_waste(waste)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Take the operations one by one. For each, find the energy of the choice with the lowest power, and
# subtract the least energy of any choice. The lowest power times the *shortest* time is not the
# energy of any real choice.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def waste(shop):
#     """Rule 3's working energy, less the least possible working energy."""
#     total = 0
#     for times, powers in zip(shop.time, shop.power, strict=True):
#         energies = times * powers
#         total += energies[powers.argmin()] - energies.min()
#     return total
# ```
#
# The workshop's waste is 32 kWh. The tiny shop's is only 3 kWh: how much the flaw matters depends
# on the shop.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: set a trap
#
# *Hit a target.* Design a shop in which rule 3 uses at least three times as much energy as rule 1.
# Play fair: every operation must have a machine that draws at most half the power of another. A
# shop is written as in `fjsp.Shop([[{1: 2, 2: 3}]], power=[10, 5])`, which has one job of one
# operation, taking 2 hours on M1 or 3 on M2.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
trap = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_trap(trap)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# One operation is enough. The rule never looks at the time, so what is to stop you making it
# enormous?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# trap = fjsp.Shop([[{1: 1, 2: 6}]], power=[10, 5])
# ```
#
# Rule 1 uses 10 kWh, and rule 3 uses 30. With 600 hours in place of 6 the rule would choose just
# the same. It comes with no guarantee at all.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why not mend the rule?
#
# It takes one change: make the cost `time * power`. This fifth rule is ours, not the paper's. Let
# us compare the two on the whole energy objective, as a mean over 200 chromosomes each.


# %% slideshow={"slide_type": "fragment"}
def least_energy_rule(shop, rng):
    row = longest_path_order(shop, rng)
    return Chromosome(row, cheapest_machines(shop, row, shop.time * shop.power, rng))


rng = np.random.default_rng(1)
for rule in rule_3, least_energy_rule:
    bills = [decode(workshop, rule(workshop, rng)).objectives.energy for _ in range(200)]
    print(f"{rule.__name__}: {np.mean(bills):.0f} kWh")

# %% [markdown] slideshow={"slide_type": "fragment"}
# The mended rule saves 32 kWh of working energy, and yet its bill is **higher**: 425 kWh
# against 421. Something that neither rule looks at has eaten the saving.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Have the room predict both numbers before you run the cell; most will say that the second is 32
# lower. Leave the puzzle open, since it is how lesson 07 begins. The result belongs to this shop:
# on the factory, the mended rule wins clearly.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Rule 3 books the job with the most operations left, on the machine with the lowest power.
# - Energy is power times time. A frugal machine saves nothing if it is slow enough.
# - So rule 3, unlike rule 1, is not exact for its objective. It is still useful: it gives the
#   search low-energy schedules that look nothing like those of rules 1 and 2.
# - Even the least working energy is not the least energy.
#
# Where did those 32 kWh go? Look at the grey bands in the Gantt chart, and then at
# [lesson 07](07-rule-4.ipynb).
