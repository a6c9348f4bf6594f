# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 09 · Selection
#
# The four rules have handed the workshop 92 schedules. To breed better ones we need parents, and
# good parents should get more children than poor ones. But one schedule is quick, the next is
# frugal, and there is no single mark to sort them by. **Who gets to be a parent?**
#
# In about 35 minutes you will be able to rank a population, break the ties, hold a tournament, and
# say what happens when selection is too gentle or too harsh.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import crowding, ranks, select_by_tournament, tournament
from fjsp_lib.teaching import lesson09 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

workshop = fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("select")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Ten individuals
#
# Here is a made-up population of ten, with two objectives so that it fits on the page. B dominates
# D, since it is both quicker and more frugal. But B and F are a trade-off, and so are most other
# pairs. Dominance alone does not put them in a queue.

# %% slideshow={"slide_type": "fragment"}
lesson.ten_points()

# %% [markdown] slideshow={"slide_type": "slide"}
# ## First question: how close to the front?
#
# Peel the population like an onion.
#
# 1. Those that nobody dominates are the front. They get **rank** 1.
# 2. Take them away. Those that nobody *left* dominates get rank 2.
# 3. Go on until everyone has a rank.
#
# This is called **non-dominated sorting**. A lower rank is better, and no weights were needed.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Predict, then play.**
#
# 1. Among the ten, how many ranks are there? Four individuals dominate G. Is its rank 5?
# 2. Take generation 10 of a real run, ranked by makespan and energy. If total load counts as well,
#    will there be more ranks or fewer?
# 3. With all three objectives, how many share rank 1 in generation 0, and in generation 50?

# %% slideshow={"slide_type": "slide"}
lesson.peeling_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. There are 4 ranks, and G has rank 3. A rank counts the layers in front of you, not the
#    individuals: B, C and F all leave with the first layer, and E with the second.
# 2. Far fewer: 4 ranks in place of 18. Each new objective is one more way to escape being
#    dominated. (The picture still shows two objectives, so a point of rank 1 may now seem to lie
#    behind another. It has the lower total load.)
# 3. In generation 0 only 3 do, and the population has 22 ranks. In generation 50, 29 do, and there
#    are just 3 ranks. The longer the run, the less a rank tells us.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Before you move the slider, have the room call out the letters of the next front. Someone will say
# that G has rank 5 because four points dominate it. Let them, then peel.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# The library peels in just this way. `beats[a, b]` says whether a dominates b, and `beaten_by`
# counts how many of each individual's betters are still there. Whoever's count has fallen to zero
# belongs to the next layer. As always, arrays count from 0, so the best rank is 0 in code.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(ranks)

# %% slideshow={"slide_type": "skip"}
makespan = [20, 22, 24, 26, 30, 32, 34, 36, 38, 40]  # of A, B, C, ...
energy = [500, 470, 460, 490, 470, 420, 480, 440, 490, 400]
ten = np.column_stack((makespan, energy)).astype(float)
ranks(ten) + 1

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Second question: how much room?
#
# B and F both have rank 1. But B has C right beside it, so children of B would search where we are
# searching already. F is alone in its stretch of the front. Among equals, we prefer the one with
# more room. To measure it, draw the box between the individuals on either side.

# %% slideshow={"slide_type": "fragment"}
lesson.crowding_box("B")

# %% [markdown] slideshow={"slide_type": "slide"}
# Hours can't be added to kilowatt-hours, so each side of the box is taken as a share of the whole
# front's range. Rank 1 spans 20 h and 100 kWh, which gives B a **crowding distance** of
#
# $$
# \frac{24 - 20}{20} + \frac{500 - 460}{100} = 0.6.
# $$
#
# In general, sort the individuals of one rank by each objective $f$ in turn, and add up the gaps:
#
# $$
# d = \sum_{f} \frac{f_\text{next} - f_\text{previous}}{f_\text{max} - f_\text{min}}
# $$
#
# Whoever comes first or last in some objective gets $d = \infty$, because the ends are what make a
# front wide. Mind the name: a *large* crowding distance means *little* crowding.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The tournament
#
# We could now sort everyone and let only the best breed. Their children would all be alike, and the
# search would have nothing left to combine. A **tournament** is gentler:
#
# 1. Draw a few entrants at random. Their number is the tournament's **size**.
# 2. The lowest rank wins.
# 3. Among equal ranks, the largest crowding distance wins.
#
# One tournament picks one parent, so 92 parents take 92 tournaments. Nobody leaves the population
# by entering, and one individual may win many times.

# %% [markdown] slideshow={"slide_type": "skip"}
# **The paper** borrows rank and crowding distance from an older algorithm, NSGA-II, and puts them
# into this tournament. It is one of its three changes to NSGA-III, which picks parents blindly. Our
# copy does not show its table of parameters. **Our choices** are a size of 2, and that entrants are
# drawn with replacement, so an individual may meet itself.

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: be the referee
#
# *By hand.* Rank 1 is A (20, 500), B (22, 470), C (24, 460), F (32, 420) and J (40, 400). Rank 2 is
# D, E and H, and G has rank 3. Work out two crowding distances, and name the winners of three
# tournaments, each as a letter in quotes.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
answer = {
    "distance of C": ...,
    "distance of F": ...,
    "B or D": ...,
    "B or F": ...,
    "G or H": ...,
}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_by_hand(answer)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# C's box runs from B to F. Individuals of other ranks play no part in it, however near they are. D
# is an end of rank 2, so its distance is infinite. Does that help it against B?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# answer = {
#     "distance of C": (32 - 22) / 20 + (470 - 420) / 100,
#     "distance of F": (40 - 24) / 20 + (460 - 400) / 100,
#     "B or D": "B",
#     "B or F": "F",
#     "G or H": "H",
# }
# ```
#
# C has 1.0 and F has 1.4. Only B against F is settled by crowding distance. In the other two the
# ranks differ, and then even an infinite distance counts for nothing.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: a distance that depends on the units
#
# *Bug hunt.* `my_crowding` should give the crowding distances within one front, which has a row for
# each individual. Yet it changes its mind about who has most room when energy is written in
# watt-hours. Mend it.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_crowding(front):
    distance = np.zeros(len(front))
    for values in front.T:  # one objective at a time
        order = np.argsort(values)
        line = values[order]
        distance[order[1:-1]] += line[2:] - line[:-2]
        distance[order[[0, -1]]] = np.inf
    return distance


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_crowding(my_crowding)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Try it on rank 1 of the ten: `my_crowding(ten[ranks(ten) == 0])`. B should get 0.6. What does it
# get, and in what unit?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_crowding(front):
#     distance = np.zeros(len(front))
#     for values in front.T:  # one objective at a time
#         order = np.argsort(values)
#         line = values[order]
#         span = line[-1] - line[0]
#         if span > 0:
#             distance[order[1:-1]] += (line[2:] - line[:-2]) / span
#             distance[order[[0, -1]]] = np.inf
#     return distance
# ```
#
# The gaps were never divided by the range, so B got 4 h + 40 kWh = 44, and the objective with the
# larger numbers decided alone. The `if` passes over an objective in which the whole front is equal.
# That does happen: remember the total load under rules 1 and 2.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["gives-answer"]
# The library's `crowding` does the same for every rank at once. Here are the distances of A to J.

# %% slideshow={"slide_type": "skip"} tags=["gives-answer"]
crowding(ten, ranks(ten))

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 3: pick the parents
#
# *Write it.* Return the indices of `count` parents, each the winner of a tournament of two
# entrants, drawn with replacement from `rng`. `objectives` has a row for each individual. The
# library gives you `rank = ranks(objectives)` and `crowding(objectives, rank)`, each with one value
# for each individual.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_select(objectives, count, rng):
    raise NotImplementedError


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_select(my_select)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Work out the ranks and distances once, before the loop.
# `one, other = rng.integers(len(objectives), size=2)` draws two entrants. Python compares tuples by
# their first items, and looks at the second only in a tie.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_select(objectives, count, rng):
#     rank = ranks(objectives)
#     distance = crowding(objectives, rank)
#     parents = []
#     for _ in range(count):
#         entrants = rng.integers(len(objectives), size=2)
#         parents.append(min(entrants, key=lambda k: (rank[k], -distance[k])))
#     return parents
# ```
#
# The minus sign turns "largest distance" into "smallest", so that one `min` settles both questions.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Now let your function pick the parents in the real algorithm, against the library's.

# %% slideshow={"slide_type": "fragment"}
race(workshop, select=my_select)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# Here is the library's version.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(tournament, select_by_tournament)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Selection pressure
#
# How strongly selection favours the best is called **selection pressure**, and the tournament's
# size $k$ is its dial. The best of $N$ individuals wins whenever it is drawn, and the worst only if
# it is drawn every time:
#
# $$
# P(\text{best wins}) = 1 - \left(1 - \frac{1}{N}\right)^k \approx \frac{k}{N}
# \qquad\qquad
# P(\text{worst wins}) = \frac{1}{N^k}
# $$
#
# So in $N$ tournaments the best is picked about $k$ times, as long as $k$ is small beside $N$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# **Predict, then play.** Keep generation 0 and seed 1 at first.
#
# 1. Size 1 is blind luck. In 92 draws from 92 individuals, how many are never picked?
# 2. How many different parents are left at size 2, and at size 8?
# 3. At size 92, does a single champion win everything?

# %% slideshow={"slide_type": "slide"}
lesson.pressure_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. With this seed 29, and on average 34. Each is missed with probability $(1 - 1/92)^{92}$, which
#    is 37%. Even with no pressure at all, luck leaves a third of the population without children.
# 2. There are 52 parents at size 2, and 25 at size 8. What the best gain, variety loses.
# 3. No, 5 individuals become parents. The 3 of rank 1 are each an end of the front, so they tie
#    with infinite distance and share 89 of the wins. The rest are tournaments for which none of
#    them happened to be drawn.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Go from size 1 to size 4 and watch the line: flat, then a straight slope that starts near 2, then
# a curve. Its steps are individuals that tie. Then ask which size will find the best front, and
# take a vote before the next slide.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does pressure pay?
#
# Let us measure. Each dot is a whole run, with the same budget. Lesson 08's box was wide enough to
# hold the worst first schedules. From here on we compare finished runs, which needs a finer ruler:
# a run's **score** is its front's hypervolume, as a percentage of what one long run of 30,000
# evaluations reaches.

# %% slideshow={"slide_type": "fragment"}
sizes = {f"size {k}": {"tournament": k} for k in (1, 2, 8, 92)}
lesson.trial(workshop, sizes, evaluations=2000)

# %% [markdown] slideshow={"slide_type": "skip"}
# The medians are 77, 77, 79 and 73. Look at the dots before you believe the medians: two seeds of
# one size can differ by more than 10 points, so a gap of 2 tells us little. On this shop and
# budget, sizes 1, 2 and 8 can hardly be told apart. Size 92 does fall behind: a handful of parents
# have too little to trade with each other.
#
# How can blind luck do so well? Because selection is not the only pressure in the loop. Parents and
# children also compete to survive, as lesson 12 will show, and that alone keeps the population
# improving.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Ask what would have been concluded from one run of each size, by picking one dot from each row.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - **Rank** says how many fronts must be peeled to reach an individual. Lower is better.
# - **Crowding distance** breaks ties within a rank in favour of those with room. It is free of
#   units, and infinite at the ends.
# - A **tournament** draws a few entrants, and compares rank first and distance second.
# - Its size sets the **selection pressure**. More pressure means fewer different parents, and is
#   not always better.
#
# Selection has only made copies, and not one new schedule. How do two parents make a child that is
# like both, and still a legal chromosome? That is [lesson 10](10-crossover.ipynb).
