# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 08 · Mixing the rules
#
# The workshop can put 92 draft schedules on the table before the search begins. It could ask four
# experienced planners, who each have one fixed idea, or 92 passers-by, who have none. The planners'
# drafts will be better, and much more alike. **Is a head start worth the variety that it costs?**
#
# An argument can't settle that, so we will measure it. In about 40 minutes you will be able to
# build the initial population, and to run a fair experiment on a random algorithm.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import decode, mix, random_chromosome, rule_1, rule_2, rule_3, rule_4
from fjsp_lib.algorithm.rules import apportion
from fjsp_lib.teaching import lesson08 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

workshop, factory = fjsp.load("workshop"), fjsp.load("factory")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Five kinds of chromosome
#
# Here is one draft from each rule, and one from `random_chromosome`, which shuffles the order and
# picks any eligible machine. Rules 1 and 2 are quick and hungry, and rules 3 and 4 are slow and
# frugal.

# %% slideshow={"slide_type": "fragment"}
for rule in rule_1, rule_2, rule_3, rule_4, random_chromosome:
    print(f"{rule.__name__:>17}:", decode(workshop, rule(workshop, np.random.default_rng(1))))

# %% slideshow={"slide_type": "fragment"}
you_are_here("initialise")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Five shares
#
# The paper makes its initial population from all four rules together. It gives two reasons: to
# spread the population **evenly**, and to **shrink** the space that has to be searched. Our copy
# does not show in what proportions.
#
# So we make the proportions a setting, the **shares**: one for each rule, and a fifth for wholly
# random chromosomes. Only their ratios count. The default is a quarter for each rule, and none at
# random.

# %% slideshow={"slide_type": "fragment"}
FOUR_RULES, RANDOM = (1, 1, 1, 1, 0), (0, 0, 0, 0, 1)
apportion(FOUR_RULES, 92)

# %% [markdown] slideshow={"slide_type": "skip"}
# Shares seldom divide a population exactly. `apportion` gives each kind the whole part of its exact
# share, and hands the places that are left over to the largest remainders, as some parliaments hand
# out seats. Then `mix` calls each rule that many times. `RULES` is the four rules and then
# `random_chromosome`.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(apportion, mix)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Look before you measure
#
# Here are the workshop's 92 individuals from the four rules, over 92 random ones.

# %% slideshow={"slide_type": "fragment"}
lesson.first_population(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The rules reach extremes that chance does not: the least total load, and much lower energies. But
# they huddle in **two clumps**, with nothing between (rules 1 and 3 lie almost hidden under rules 2
# and 4). The random cloud is worse at the edges, and covers the middle.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Four rules, two loads
#
# Lesson 05 explains the clumps. The order can't change the total load, and four rules have only two
# ways to pick machines. Let us count the different total loads in each population.

# %% slideshow={"slide_type": "fragment"}
for shares in FOUR_RULES, RANDOM:
    population = mix(workshop, shares, 92, np.random.default_rng(1))
    loads = {decode(workshop, each).objectives.total_load for each in population}
    print(shares, "gives", len(loads), "total loads, from", min(loads), "to", max(loads))

# %% [markdown] slideshow={"slide_type": "fragment"}
# The rules give 2 total loads, where chance gives 29. We will use this count as a rough measure of
# **diversity**: how unlike one another the individuals are. It matters because children are made
# from their parents' genes. By this measure the rules do shrink the space, but they do not spread
# evenly over it.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Stop here and take a vote: after 60 generations, will the four rules be ahead, behind, or level?
# Write the count on the board. There are good arguments for all three, which is the reason to
# measure.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A fair experiment
#
# - **Change one thing.** Every run is the `improved` algorithm, and only the shares differ.
# - **Give equal budgets.** Every run gets 60 generations, and so the same number of evaluations.
# - **Fix the measure first.** A run's **coverage** is the hypervolume of its front so far, as in
#   lesson 02: the percentage of one fixed box that the front dominates. Larger is better.
# - **Repeat.** One run is an anecdote. We use seeds 1 to 10, and draw the median (the middle value)
#   as a line, with a band from the worst run to the best.
# - **Use more than one shop.** The `factory` has 60 operations, to the workshop's 22.

# %% [markdown] slideshow={"slide_type": "skip"}
# The box runs from a floor for each objective to a reference point. The floors are ones that no
# schedule can go below: the least total load, the least working energy, and for the makespan the
# longest job or an even split of the least load, whichever is larger. The reference point is the
# worst of each objective in 1,000 chromosomes, 200 of each kind. No schedule sits on all three
# floors at once, so 100% is out of reach: compare coverages only with each other, and only within
# one shop.
#
# We add a third contender, to see what happens with hardly any diversity: rule 1 alone. The next
# cells make 60 runs in all, which takes some seconds.

# %% slideshow={"slide_type": "skip"}
mixes = {"four rules": FOUR_RULES, "random": RANDOM, "rule 1 alone": (1, 0, 0, 0, 0)}

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In the factory: a real head start

# %% slideshow={"slide_type": "fragment"}
in_factory = {name: lesson.start_from(factory, shares) for name, shares in mixes.items()}
lesson.progress(in_factory)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The four rules start at a median coverage of 42.4, against 17.7 for chance, which needs 12
# generations to get that far. After 60 the lead has shrunk to 67.1 against 61.8, but it is still
# there. And the lost diversity? It is back within 3 generations, because children mix their
# parents' machines.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In the workshop: a small one, and a trap

# %% slideshow={"slide_type": "fragment"}
in_workshop = {name: lesson.start_from(workshop, shares) for name, shares in mixes.items()}
lesson.progress(in_workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The four rules start at 42.6 against 41.0, and end at 67.5 against 65.7, with bands that overlap.
# In a small shop, chance does nearly as well. **Rule 1 alone** starts level and falls behind: at
# generation 10 it has 52.7 to chance's 61.1, and only 5 different total loads.

# %% [markdown] slideshow={"slide_type": "skip"}
# Why is rule 1 alone a trap here, and harmless in the factory? Look at its machine rows.

# %% slideshow={"slide_type": "skip"}
for shop in workshop, factory:
    print(f"{shop.name:>8}", rule_1(shop, np.random.default_rng(1)).machine_row[:22])

# %% [markdown] slideshow={"slide_type": "skip"}
# In the workshop the fastest machine is nearly always the first of its eligible set, so the genes
# are nearly all 0. As lessons 10 and 11 will show, children mostly get their parents' genes in new
# places, and zeros in new places are still zeros. In the factory the fastest choices are a jumble,
# and moving them about makes new schedules at once. Nobody could have told that from the rule's
# name.
#
# How sure can we be of the small lead in the workshop? One simple test is to set each of the ten
# runs from the four rules against each of the ten random ones. If the start made no difference, the
# rules would win about 50 of those 100 duels.

# %% slideshow={"slide_type": "skip"}
for name, by_mix in ("workshop", in_workshop), ("factory", in_factory):
    ours, theirs = by_mix["four rules"].coverage[:, -1], by_mix["random"].coverage[:, -1]
    print(f"{name}: the four rules win {(ours[:, None] > theirs).sum()} of 100")

# %% [markdown] slideshow={"slide_type": "skip"}
# They win 82 in the workshop and 98 in the factory. That is good evidence for these two shops at
# this budget, and says nothing of other shops. The measure matters too. Move the reference point
# in, to a makespan of 35 hours, a total load of 80 hours and 480 kWh, and most of what the rules
# make lies outside the box: the workshop's random population then has the better coverage at
# generation 0. Lesson 15 returns to such questions with more shops and proper statistics.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Go back to the vote. Nobody was wholly right: the answer depends on the shop and on the budget.
# Ask what a paper would have concluded if it had shown only the factory at generation 5, or only
# the workshop with one seed.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# Set the five shares yourself. The left panel shows your initial population, and the right panel
# runs it against a random one, for 15 generations with 5 seeds.
#
# 1. In the workshop, use rule 3 alone. It starts with a coverage of 0, outside the box. Is it ahead
#    of rule 1 alone after 15 generations, or behind?
# 2. Go back to one share for each rule, and add four shares of random. What happens to the coverage
#    at generation 0? And at generation 15?
# 3. Choose the factory. Which pair of rules gives it its head start: 1 and 2, or 3 and 4?

# %% slideshow={"slide_type": "slide"}
lesson.shares_widget(workshop, factory)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Well ahead: 62.7 against 54.1, although rule 1 started at 40.7. A good start and a good *place
#    to start from* are different things. Rule 3's genes can be rearranged into something new, and
#    rule 1's zeros can't.
# 2. The start improves, from 41.6 to 47.0, since the random individuals fill the gap between the
#    clumps. By generation 15 the gain has gone: 62.0 against 63.8, a difference no larger than that
#    between two seeds.
# 3. Rules 1 and 2. They start at 42.2, and rules 3 and 4 at 2.6. Yet all four together end ahead of
#    the better pair, at 59.4 against 56.7. A mix is insurance, for you seldom know beforehand which
#    rule will suit a shop.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: share out the places
#
# *By hand.* A population has 19 places, and the shares are 4, 3, 2, 0 and 1. Each kind gets the
# whole part of its exact share, and the places left over go to the largest remainders. How many
# individuals of each of the five kinds are there?

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
counts = [..., ..., ..., ..., ...]

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_counts(counts)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# The shares add up to 10, so one share is worth 1.9 places. The whole parts fill only 16 of the 19.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# counts = [7, 6, 4, 0, 2]
# ```
#
# The exact shares are 7.6, 5.7, 3.8, 0 and 1.9. The three spare places go to the remainders 0.9,
# 0.8 and 0.7, so the largest share is the one that is rounded down.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: a mix by lot
#
# *Write it.* The library counts the places out exactly. A simpler way is to draw lots for each
# individual. Return one chromosome, made by one of the four rules or by `random_chromosome`, each
# of the five being equally likely. All five are already imported.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_initialise(shop, rng):
    """One chromosome: from one of the four rules or wholly random, each as likely."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_initialise(my_initialise)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Functions can be kept in a list like any other value. `rng.integers(5)` gives one of 0 to 4.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_initialise(shop, rng):
#     """One chromosome: from one of the four rules or wholly random, each as likely."""
#     makers = [rule_1, rule_2, rule_3, rule_4, random_chromosome]
#     return makers[rng.integers(len(makers))](shop, rng)
# ```
#
# The shares are now right only on average. In a small population a rule may by chance be left out
# altogether, which is why the library counts.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# That is a whole stage of the algorithm, and you will use it again in lesson 14. Race it, and then
# give `race` a few other values of `seed=`. Does the same side always win?

# %% slideshow={"slide_type": "skip"}
race(workshop, initialise=my_initialise)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: a crowd of one
#
# *Bug hunt.* This function is meant to make a repeatable population from rule 2. It runs, and every
# chromosome is legal, but a search that starts from it does badly. Mend it. The same seed must
# still give the same population, and different seeds must give unrelated ones.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def seeded_population(shop, size, seed):
    """A list of `size` chromosomes from rule 2, always the same for the same seed."""
    return [rule_2(shop, np.random.default_rng(seed)) for _ in range(size)]


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_population(seeded_population)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Print `seeded_population(workshop, 3, 1)`. How many generators are made, and what is the first
# thing that each of them says?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def seeded_population(shop, size, seed):
#     """A list of `size` chromosomes from rule 2, always the same for the same seed."""
#     rng = np.random.default_rng(seed)
#     return [rule_2(shop, rng) for _ in range(size)]
# ```
#
# Each new generator began the same sequence again, so the population was one chromosome many times
# over. Seeding with `seed + k` for individual `k` looks like a cure, but then seeds 1 and 2 share
# all their individuals but one, and your ten seeds are no longer ten experiments.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: the best start
#
# *Hit a target.* Find five shares with which the workshop's median coverage **at generation 0** is
# at least 48, over ten seeds. The default gives 42.6. To try some, run this in a new cell:
#
# ```python
# np.median(lesson.start_from(workshop, (1, 1, 1, 1, 0), generations=0).coverage)
# ```

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
my_shares = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_shares(my_shares)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Hypervolume rewards points that differ from one another. How many individuals does it take to put
# one point in a clump, and what could the others be doing?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# my_shares = (0, 1, 0, 0, 9)
# ```
#
# This covers 49.2. A few individuals from rule 2 claim the least total load, and chance covers the
# rest. But we tuned these shares on one shop, one budget and the very seeds that judge them. In the
# factory they start *below* the default, at 41.1 against 42.4.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - The initial population mixes the four rules by shares. The rules buy a head start, and pay for
#   it in diversity: two clumps, with two total loads.
# - We measured a large head start in the factory, and a small one in the workshop. The factory's
#   had shrunk after 60 generations, but neither had gone.
# - A mix soon breeds its diversity back. One rule alone may not.
# - To compare random algorithms: change one thing, give equal budgets, and use many seeds.
#
# The population is on the table. Which of the 92 should become parents, when none is best in all
# three objectives? That is the question of [lesson 09](09-selection.ipynb).
