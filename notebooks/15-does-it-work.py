# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 15 · Does it work?
#
# The workshop could plan with `plain` or with `improved`. The paper says that on ten standard
# shops, the improved algorithm finds **76%** of the best schedules, and the plain one only 24%.
# **Should the workshop believe it?**
#
# You have built both algorithms, so you needn't take anyone's word. In about 40 minutes you will
# put the claim on trial, and learn three questions to ask of any such claim: how many seeds, at
# what budget, and which part does the work?

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np  # noqa: F401 (for exercise 2)

import fjsp_lib as fjsp
from fjsp_lib import plots, study
from fjsp_lib.plots.studies import seed_dots
from fjsp_lib.teaching import lesson15 as lesson
from fjsp_lib.teaching import listing, you_are_here

workshop = fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("front")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What does 76% mean?
#
# Run both algorithms, **pool** their two fronts, and strike out every point that is dominated. An
# algorithm's **share** is the part of what remains that it supplied. The paper writes $n_1|n_2$
# for $n_1$ points out of $n_2$.

# %% slideshow={"slide_type": "fragment"}
lesson.pooling()

# %% [markdown] slideshow={"slide_type": "skip"}
# In this made-up pair, all the points have the same total load, so that they fit on flat paper.
# Two of plain's four points are dominated, and one point was found by both. Five different points
# remain, and improved supplied 3.5 of them: a share of 70%. Over several shops the counts are added
# up first:
#
# $$
# \text{share} = \frac{\sum_{\text{shops}} n_1}{\sum_{\text{shops}} n_2}
# $$
#
# The paper gives the notation and the result. Our copy does not show its table of counts, nor its
# table of parameters. Filtering the pool again, and counting a common point as a half for each, are
# our reading. Here is the library's count.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(study.pooled_counts)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Your prediction
#
# The paper's ten shops come from a well-known collection by Brandimarte. We take them to be MK01 to
# MK10, which have from 55 to 240 operations.
#
# What share will *our* `improved` get there after 20 generations, and after 200? Write your guesses
# in the cell, in per cent. They will come back to meet the facts.

# %% slideshow={"slide_type": "fragment"}
guess = {20: 76, 200: 76}  # generations: your guess at the share

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Take a show of hands: will the share rise or fall as the budget grows? Ask one voice from each
# side for a reason, and type the room's guesses into the cell.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One seed proves nothing
#
# Begin at home. A **study** runs every algorithm on every shop with every seed, and returns a table
# with a row for each run. Here is the paper's experiment on the workshop, with one seed.

# %% slideshow={"slide_type": "fragment"}
once = study.run(workshop, ["plain", "improved"], seeds=[1], generations=50, workers=1)
study.share_table(once)

# %% [markdown] slideshow={"slide_type": "fragment"}
# 79%, close to the paper's figure. Is the case closed? Before you go on, guess how far the share
# could move if nothing changed but the seed.

# %% slideshow={"slide_type": "slide"}
table = study.run(workshop, ["plain", "improved"], seeds=20, generations=50)
seed_dots(table, "share", claim=0.76)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Each dot is the same experiment with another seed, and they run from 51% to 89%. One author could
# honestly report a dead heat, and another a landslide.
#
# The upright bar is the **median**, 75%: half the seeds lie on each side. The line through it, from
# 69% to 81%, is its **95% interval**. It says how well 20 seeds pin the median down. More seeds
# shorten the interval, but the dots stay as scattered as ever.

# %% [markdown] slideshow={"slide_type": "skip"}
# The study used all your computer's cores, and saved each run as it ended. Run the cell again, and
# it says that it is reusing them. That the median is so near 76% is a coincidence, as you are about
# to see.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Equal generations is not equal effort
#
# Both algorithms had 50 generations. But look at how many schedules each was allowed to try.

# %% slideshow={"slide_type": "fragment"}
table.groupby("algorithm")[["generations", "evaluations"]].max()

# %% [markdown] slideshow={"slide_type": "fragment"}
# In each generation both evaluate 92 children, and the neighbourhood search of
# [lesson 13](13-neighbourhood-search.ipynb) adds 45 neighbours. So `improved` had 48% more tries.
# A fair race stops both at the same number of evaluations.

# %% slideshow={"slide_type": "slide"}
fair = study.run(workshop, ["plain", "improved"], seeds=20, evaluations=4692)
seed_dots(fair, "share", claim=0.76)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The median falls from 75% to 61%, and with 3 of the 20 seeds `plain` wins. More than half of the
# lead over an even split was bought with the extra evaluations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Could the rest be luck?
#
# The share counts points, and ignores by how much they win. So we also ask the **hypervolume** of
# [lesson 02](02-trade-offs.ipynb), which measures each front alone. The study scales each objective
# from the best value on any of its fronts to the worst, so that the hypervolume lies between 0 and
# 1.

# %% slideshow={"slide_type": "fragment"}
seed_dots(fair, "hypervolume")

# %% slideshow={"slide_type": "slide"}
study.compare(fair, "hypervolume").round({"median": 3, "baseline_median": 3, "effect": 2})

# %% [markdown] slideshow={"slide_type": "fragment"}
# - The **effect** says how large the difference is. Pick one run of each at random, and `improved`
#   wins 95 times in 100. With no difference it would be 50.
# - **p** says how easily luck could do that. If the two were alike, how often would their runs be
#   ranked so one-sidedly? This is a **rank test**, and below 0.05 we call the difference real.
# - Twenty tests at 0.05 yield one false alarm on average. So when `compare` makes several tests, it
#   raises each p to make up for that.

# %% [markdown] slideshow={"slide_type": "skip"}
# A verdict of "unclear" does not say that two algorithms are equal. It says that these seeds could
# not tell them apart.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The full trial
#
# The same study on MK01 to MK10, with 30 seeds, is too long for a lesson, so its results come with
# the library. Here they are, beside your guesses.

# %% slideshow={"slide_type": "fragment"}
evidence = study.paper.load()
lesson.guess_and_result(evidence, guess)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# Our `improved` does even better than the paper says. That deserves as much suspicion as a failure
# would: did we build a fair opponent?
#
# In [lesson 03](03-encoding.ipynb) we chose that a machine gene belongs to a **place** in the row.
# It could belong to an **operation** instead, and travel with it. The widget has both readings.
#
# 1. Does the share rise or fall as the budget grows? What is it at 50,000 evaluations?
# 2. Let the machine genes belong to operations. Which algorithm gains more?
# 3. With that reading, at what budget would you have published 76%?

# %% slideshow={"slide_type": "slide"}
lesson.share_widget(evidence)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Both. It shoots up to nearly 100% as the rules' head start pays off, and then sinks as `plain`
#    catches up, to 88% at 50,000 evaluations.
# 2. `plain`, by far. At 25,000 evaluations the share of `improved` drops from 90% to 52%. When
#    genes belong to places, crossover hands them to other operations, as you saw in
#    [lesson 10](10-crossover.ipynb), so `plain` struggles to pass good machines on. The rules and
#    the search put good machines in directly, and so `improved` hardly needs to inherit them.
# 3. Between 75 generations (78%) and 100 (72%), or between 5,000 evaluations (79%) and 7,500
#    (67%). The curve passes through every figure from 95% down to a draw. At its far end, the
#    caption shows `plain` ahead by hypervolume on more shops than `improved`.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Choose equal evaluations and 25,000, and let the room agree that the case is closed. Only then
# switch the machine genes to operations. Stress that the paper's three changes are the same in both
# pictures: what moved the verdict is a detail that we had to fill in.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which part does the work?
#
# `improved` is `plain` with three changes: the four rules, the tournament and the neighbourhood
# search. Beating `plain` does not show that all three help. An **ablation** switches each one on
# and off, in all eight combinations. Guess first, for 20,000 evaluations and our own encoding.
#
# 1. How much of the way from `plain` to `improved` do the rules go alone?
# 2. And the search alone? Do the two add up?
# 3. If you had to drop one change, which would it be?

# %% slideshow={"slide_type": "slide"}
lesson.ablation_widget(evidence)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. 92% of the way.
# 2. 93%, and together they go 99%. They don't add up because they do much the same job: both put
#    operations on their fastest machines.
# 3. The tournament. Alone it goes 10% of the way, and without it you lose almost nothing. It is
#    worth more on a smaller budget: try it alone at 100 generations.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Are the first schedules more uniform?
#
# The paper also says that its initial population is spread more uniformly than a random one. Here
# are both, on MK01.

# %% slideshow={"slide_type": "fragment"}
plots.front_pairs(evidence.example["start"])

# %% [markdown] slideshow={"slide_type": "fragment"}
# Our rules make two tight clumps, as in [lesson 08](08-mixing-the-rules.ipynb). One clump is far
# better than any random schedule, but nobody would call them uniform.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The verdict
#
# | the claim | our verdict |
# |---|---|
# | `improved` supplies most of the pooled front | holds; with the other encoding, only early on |
# | it supplies 76% | holds only at certain budgets: the share is a curve, not a number |
# | its initial population is more uniform | does not hold for our rules and powers |
#
# Be fair to the authors. We lack their parameters, their powers and their code, so we have tried
# *our reading* of their method. Nothing here says that their figure is wrong. It says that a figure
# needs its budget, its seeds and its details beside it.

# %% [markdown] slideshow={"slide_type": "skip"}
# The book's page on the experiments has every claim and measurement, and tries our other choices
# too: the decoder, the standby rule, the powers and the meaning of "longest path".
#
# ## Exercises

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: pool two fronts
#
# *By hand.* Each point is a makespan, a total load and an energy. Find $n_1|n_2$ for algorithm A.
#
# | A | B |
# |---|---|
# | (17, 52, 460) | (18, 52, 460) |
# | (19, 50, 440) | (19, 50, 440) |
# | (20, 47, 450) | (21, 49, 430) |
# | (22, 52, 430) | (24, 55, 410) |
# | | (23, 48, 455) |

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
n1 = ...  # how many points of the pooled front A supplied
n2 = ...  # how many points the pooled front has

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_counts([n1, n2])

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Only a point of the other front can dominate a point. It need not be better in everything: no
# worse in all three, and better in one, is enough.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# n1 = 2.5
# n2 = 5
# ```
#
# A loses (22, 52, 430) to (21, 49, 430). B loses (18, 52, 460) to (17, 52, 460), and (23, 48, 455)
# to (20, 47, 450). Each keeps two points of its own and half of (19, 50, 440). B's front was the
# larger, yet it is a draw.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: how often do we win?
#
# *Write it.* Lesson 08 counted duels between runs, and the *effect* above is the same count. `ours`
# and `theirs` are arrays of best makespans, one for each run, and may differ in length. Let every
# run of ours meet every run of theirs. Return the share of those meetings that we win, from 0 to 1.
# The smaller makespan wins, and a tie counts as half a win.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def win_rate(ours, theirs):
    """How often one of our makespans beats one of theirs."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_win_rate(win_rate)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Use one loop inside another, and give each meeting 1, 0.5 or 0. The mean of all those marks is
# the answer.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def win_rate(ours, theirs):
#     """How often one of our makespans beats one of theirs."""
#     marks = [(a < b) + 0.5 * (a == b) for a in ours for b in theirs]
#     return sum(marks) / len(marks)
# ```
#
# Only the order of the values counts, so one freak run can't swing it as it would a mean. Try it on
# the fair race: `fair.makespan[fair.algorithm == "improved"]` against the same for `plain`. It
# gives 0.53, hardly better than a coin: on this shop, the lead of `improved` is not in makespan.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: prove whatever you like
#
# *Hit a target.* Play a careless author twice, on the workshop at 4,692 evaluations. Find one seed
# that "proves" `plain` the better algorithm, and one that "confirms" a share of at least 76%.
# `study.by_seed` turns a table into a row for each seed.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
plain_wins = ...
paper_confirmed = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_cherry_picks([plain_wins, paper_confirmed])

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `study.by_seed(fair)` lists the share of `improved` for each seed.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# plain_wins = 16
# paper_confirmed = 6
# ```
#
# Seed 16 gives 45%, and seed 6 gives 77%. The cure is to fix the seeds and the budget before you
# look, and to report every run.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: your own idea on trial
#
# *Write it.* Invent a mutation, or bring yours from [lesson 11](11-mutation.ipynb). Put it into the
# algorithm with `fjsp.improved.replace("yours", mutate=my_mutate)`, and predict whether it helps.
# Then give it a fair trial against `improved`, with at least 10 seeds. The first algorithm of a
# study is the **baseline**, against which the others are judged. The check marks the trial, not the
# idea, and tells you the verdict.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
my_table = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_trial(my_table)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `my_mutate(shop, chromosome, rng)` returns a chromosome. The simplest idea is to call
# `fjsp.algorithm.mutate` twice. Copy the cell that made `fair`, and change its list of algorithms.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_mutate(shop, chromosome, rng):
#     once = fjsp.algorithm.mutate(shop, chromosome, rng)
#     return fjsp.algorithm.mutate(shop, once, rng)
#
#
# yours = fjsp.improved.replace("yours", mutate=my_mutate)
# my_table = study.run(workshop, ["improved", yours], seeds=10, evaluations=3000)
# ```
#
# The verdict is "unclear", as it is for most small ideas. If you edit your function, the study
# notices and runs it afresh. But if you try twenty ideas on the same seeds, expect one to win by
# luck, and test the winner again on new seeds, such as `seeds=range(101, 131)`.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - **One seed proves nothing.** Report the median of many, its interval and the effect.
# - **Equal generations is not equal effort.** Count evaluations, and draw the whole curve.
# - **An ablation shows which part does the work.** Here two parts do the same work.
# - A win is only as good as the opponent, so test your own choices too.
#
# Beating `plain` is not the same as being good. On MK01, none of our 30 runs of `improved` gets
# below a makespan of 43, and the best known is 40. [Lesson 16](16-beyond-the-paper.ipynb) asks what
# it takes to close that gap.
