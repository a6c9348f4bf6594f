# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 12 · Survival
#
# Crossover and mutation have made 92 children. With their 92 parents, that is 184 schedules for the
# workshop, and the next generation has room for 92. **Which half should go?**
#
# Keep only the quickest, and the frugal schedules die out. The manager wants a choice, from rushed
# to thrifty, with no gaps in it. In about 40 minutes you will see why crowding distance can't
# promise that, and write the rule that gives NSGA-III its name.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import associate, normalise, ranks, reference_directions, survive
from fjsp_lib.teaching import lesson12 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

workshop = fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("survive")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Whole fronts first
#
# Parents and children queue together, by the ranks of lesson 09. Whole fronts go through for as
# long as they fit. Then comes one that doesn't, the **last front**. None of its points dominates
# another, and yet some must go.

# %% slideshow={"slide_type": "fragment"}
lesson.queue_for_places(workshop)

# %% [markdown] slideshow={"slide_type": "skip"}
# In generation 50, ranks 1 and 2 take 69 places. They are **safe**. Rank 3 has 24 points
# **waiting** for the 23 places that are left. In generation 10 the cut is deeper: 27 points wait
# for 17 places. The rest of this lesson is about that one cut.
#
# Notice that a parent keeps its place unless others earn it, so a bad round of children does no
# harm. This is called **elitism**.
#
# The paper says only that NSGA-III, by Deb and Jain (2014), picks the next generation. The details
# here follow that method, with a few choices of our own. The first is that **copies**, individuals
# whose three objectives equal another's, go to the back of the queue. Otherwise one good schedule
# could fill the population with itself.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why crowding is not enough
#
# The older NSGA-II keeps the points with the largest crowding distance. With two objectives a front
# is a line, and neighbours in makespan are neighbours on the line. With three it is a surface, like
# this triangle. Which of these ten points would you least like to lose?

# %% slideshow={"slide_type": "fragment"}
lesson.lonely_point()

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Crowding looks at one objective at a time
#
# The point in the middle is the only compromise, and has the most room around it. Yet its crowding
# distance is 0.12, the least of all. **It would be dropped first**, while three pairs of near twins
# stay.
#
# Its two neighbours in energy lie far off, on the edge of the triangle. They just happen to use
# about the same energy. The same goes for makespan and for total load.
#
# So we need a rule that sees all three objectives at once.

# %% [markdown] slideshow={"slide_type": "skip"}
# To read the triangle, imagine a front on which the three objectives always add up to 100. At the
# top corner all 100 are energy: that schedule is the worst in energy and the best in the other two.
# Along the bottom edge, energy is at its best. We built this front to fool crowding, so it proves
# only that crowding *can* fail. At the end of the lesson we measure how often it does.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Have the room vote on which point to drop before you read out the numbers. Nobody picks the
# middle. Then follow the pink band on the right: in energy alone, the middle point is squeezed
# between two points that are nowhere near it.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Directions
#
# NSGA-III decides beforehand what an even spread would be. It fans out straight lines, called
# **directions**, and tries to keep a survivor near each. A direction's surroundings are its
# **niche**.

# %% slideshow={"slide_type": "fragment"}
lesson.directions_in_space()

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Every way to share out the divisions
#
# Take $H$ tokens, called **divisions**, and share them among the three objectives in every possible
# way. Divided by $H$, each way is a point of the triangle, or **simplex**. There are $(H+1)(H+2)/2$
# of them: 6 for 2 divisions, and 91 for our usual 12. That is why the population is 92: a place for
# each direction, and one more so that parents pair off.

# %% slideshow={"slide_type": "fragment"}
reference_directions(2)

# %% [markdown] slideshow={"slide_type": "skip"}
# The recipe is Das and Dennis's. Direction 5, in the fifth row, is (0.5, 0.5, 0): it runs through
# the schedules that give way equally in makespan and total load, and not at all in energy.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(reference_directions)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 1: normalise
#
# "Equally" means nothing while makespan is in hours and energy in kWh. Here are nine made-up
# schedules, small enough to follow by hand. A to D have rank 1, and E to I have rank 2.
#
# | | A | B | C | D | E | F | G | H | I |
# |---|---|---|---|---|---|---|---|---|---|
# | makespan (h) | 24 | 16 | 17 | 20 | 17 | 19 | 25 | 23 | 20 |
# | total load (h) | 51 | 65 | 47 | 57 | 65 | 61 | 51 | 57 | 63 |
# | energy (kWh) | 400 | 410 | 490 | 410 | 480 | 500 | 470 | 430 | 420 |
#
# The **ideal point** $z$ has the best value of each objective: (16, 47, 400). Usually no schedule
# reaches it. Subtract it from every point, and D becomes (4, 10, 10): what D gives away in each
# objective.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Then divide by the intercepts
#
# The point that hugs an axis most closely is its **extreme point**: here A, B and C. The plane
# through them cuts the axes at the **intercepts** $a$, which are 10 h, 20 h and 100 kWh. Objective
# $i$ of a point $f$ becomes $x_i = (f_i - z_i) / a_i$, so D is (0.4, 0.5, 0.1).

# %% slideshow={"slide_type": "fragment"}
lesson.normalising()

# %% [markdown] slideshow={"slide_type": "skip"}
# Now the front lies on or near the triangle that the directions pierce, whatever its units were.
# You can check the plane: A gives away (8, 4, 0), and 8/10 + 4/20 + 0/100 = 1. The same sum is 1
# for B and for C.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: normalise a schedule
#
# *By hand.* Normalise schedule G, with the ideal point and the intercepts above.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
normalised_g = [..., ..., ...]

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_normalised(normalised_g)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# G is (25, 51, 470). Subtract first, then divide, each objective by its own number.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# normalised_g = [(25 - 16) / 10, (51 - 47) / 20, (470 - 400) / 100]
# ```
#
# That is (0.9, 0.2, 0.7). These add up to more than 1, so G lies behind the triangle, as you would
# expect of a point that A dominates.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: when there is no plane
#
# *Bug hunt.* Sometimes one point is extreme on two axes, and then there is no plane. A simpler
# scaling must step in. This one should turn each objective's best value into 0 and its worst into
# 1, and an objective in which all are equal into 0. It has two faults. Mend them.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def rescale(objectives):
    ideal = objectives.min(axis=0)
    reach = objectives.max(axis=0)
    return (objectives - ideal) / reach


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_rescale(rescale)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Try the makespans 16 and 20 by hand. Once that works, think of a population made by rule 2: what
# do all its total loads have in common? `np.where(condition, this, that)` chooses value by value.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def rescale(objectives):
#     ideal = objectives.min(axis=0)
#     reach = objectives.max(axis=0) - ideal
#     return (objectives - ideal) / np.where(reach > 0, reach, 1)
# ```
#
# The reach must be measured from the ideal point. Mending that uncovers the second fault: where all
# values are equal, it divides 0 by 0. This does happen, since rules 1 and 2 give every chromosome
# the same total load.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["gives-answer"]
# The library does just this before it looks for the extreme points, so that even they don't depend
# on the units. That is our choice, and so is remembering the ideal point from one generation to the
# next. Where there is no usable plane, it takes the first front's worst values as intercepts.

# %% slideshow={"slide_type": "skip"} tags=["listing", "gives-answer"]
listing(normalise)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 2: associate
#
# Each point $x$ joins the niche of the nearest line. Scale a direction to length 1 and call it $u$.
# The point lies $x \cdot u$ along that line, and its distance from the line is what is left over:
#
# $$\text{distance} = \lVert\, x - (x \cdot u)\,u \,\rVert$$

# %% slideshow={"slide_type": "fragment"}
lesson.distance_to_a_line()

# %% [markdown] slideshow={"slide_type": "skip"}
# Here $x \cdot u$ means multiply value by value and add up, and $\lVert v \rVert$ is the length of
# $v$. Take D, at (0.4, 0.5, 0.1). Direction 5 scaled to length 1 is (0.707, 0.707, 0), so D lies
# 0.636 along it, and the foot is (0.45, 0.45, 0). What is left over is (−0.05, 0.05, 0.1), of
# length 0.122. No other line comes as close, so D belongs to niche 5.
#
# How far *along* its line a point lies plays no further part. The ranks have already judged how
# good a point is. The niche says only what *kind* of schedule it is.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: the nearest direction
#
# *Write it.* `point` is one normalised point, and `directions` has a direction in each row. Return
# the index of the nearest line (from 0, as always in arrays) and the point's distance from it.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def nearest_direction(point, directions):
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_nearest_direction(nearest_direction)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `np.linalg.norm(v)` is the length of `v`, and `point @ unit` is $x \cdot u$. Make a list with the
# distance from each direction, then use `np.argmin`. The rows of `directions` add up to 1, which is
# not the same as having length 1.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def nearest_direction(point, directions):
#     units = directions / np.linalg.norm(directions, axis=1, keepdims=True)
#     along = units @ point
#     feet = along[:, None] * units
#     distances = np.linalg.norm(point - feet, axis=1)
#     return distances.argmin(), distances.min()
# ```
#
# This is the formula, for all directions at once: `along[:, None]` makes a column, so that each
# unit is multiplied by its own number. A `for` loop over the directions is just as right, only
# slower.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["gives-answer"]
# The library does every point and every direction in one matrix product. It also takes a short cut:
# the line that a point lies furthest along is the one it is nearest to.

# %% slideshow={"slide_type": "skip"} tags=["listing", "gives-answer"]
listing(associate)

# %% [markdown] slideshow={"slide_type": "skip"}
# Here are both steps on the nine schedules. We add 1, to number the niches as the pictures do.

# %% slideshow={"slide_type": "skip"}
nine = normalise(lesson.NINE, lesson.NINE.min(axis=0), ranks(lesson.NINE))
niche, distance = associate(nine, reference_directions(2))
dict(zip("ABCDEFGHI", (niche + 1).tolist(), strict=True))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Predict, then play
#
# The widget puts a real front of the workshop, with 39 points, among the niches.
#
# 1. With 4 divisions there are 15 niches. If we forget to normalise and use the raw values, how
#    many of them hold a point?
# 2. Subtract the ideal point, then count energy in Wh instead of kWh. The schedules are the same.
#    Are their niches? And once they are normalised?
# 3. Normalised, with 12 divisions: do the 39 points get a niche each?

# %% slideshow={"slide_type": "slide"}
lesson.directions_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. One. Hundreds of kWh dwarf tens of hours, so all points lie in almost the same direction.
# 2. No: in kWh they fill 6 niches, and in Wh only 2. Normalised, they fill 9 in any unit.
# 3. No. They share 25 of the 91 niches, and the fullest holds 6. This front is a ribbon and not a
#    whole triangle, so most directions point at nothing. Survival must cope with niches that stay
#    empty.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Step 3: fill the niches
#
# A niche's **members** are its points that have a place already. At first these are the safe ones.
# Give away the remaining places one at a time:
#
# 1. Among the niches where somebody is waiting, take the one with the **fewest members**. Draw lots
#    if there is a tie.
# 2. If it has no member, it takes the waiting point **nearest** to its line. Otherwise it takes one
#    of its waiting points **at random**.
# 3. That point is now a member, so count again.
#
# The first member marks the direction as well as it can. After that, nearness would only heap up
# points along the line.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Predict, then play
#
# 1. Seven of the nine schedules may stay. A to D are safe, in niches 6, 3, 1 and 5. E and F wait in
#    niche 2, G in niche 4, and H and I in niche 5. Which niches get the first two places?
# 2. Choose the lopsided front, with 4 divisions. Of its 60 points, 46 huddle in three niches.
#    Drawing lots would give them about 11.5 of the 15 places. How many do they get?
# 3. Stay there, but take 1 division. Does each of the 3 niches get 5 places?

# %% slideshow={"slide_type": "slide"}
lesson.niching_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Niches 2 and 4, which are empty. Niche 2 takes E, which is nearer to its line than F is. H and
#    I must wait, because D already stands for their kind of schedule.
# 2. Only 5. Each of the 13 niches where somebody waits gets one place before any gets a second.
#    Being numerous earns no priority.
# 3. No, they get 6, 4 and 5. Niche 2 runs out of points, and is passed over from then on. Notice
#    too that within such wide niches it is mostly a lottery: an even spread needs about as many
#    directions as places.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Before each step, have the room call out the niche from the bars alone: the lowest blue bar that
# still has an open part. On the lopsided front, stop at place 13 and ask why the huddle has had
# only three places so far. "The workshop" is generation 30 of a run with a population of 28.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: who gets the next place?
#
# *Write it.* The three arrays have an entry for each point: its `niche`, its `distance` from that
# niche's line, and whether it is `taken`, which means that it has a place already. Return the index
# of the one point that gets the next place. At least one is waiting. Draw lots with `rng`.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def next_survivor(niche, distance, taken, rng):
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_next_survivor(next_survivor)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `np.unique(niche[~taken])` lists the niches where somebody is waiting. Niche `k` has
# `np.sum(taken & (niche == k))` members, and `np.flatnonzero(~taken & (niche == k))` gives the
# indices of its waiting points. `rng.choice(values)` draws one of some values.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def next_survivor(niche, distance, taken, rng):
#     open_niches = np.unique(niche[~taken])
#     members = np.array([np.sum(taken & (niche == k)) for k in open_niches])
#     emptiest = rng.choice(open_niches[members == members.min()])
#     waiting = np.flatnonzero(~taken & (niche == emptiest))
#     if members.min() == 0:
#         return waiting[distance[waiting].argmin()]
#     return rng.choice(waiting)
# ```
#
# Looking only at niches where somebody waits is what copes with directions that point at nothing.
# The library's `fill_niches` does the same, but keeps its counts from one place to the next.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Your survival, in the real algorithm
#
# Your two functions now make a whole stage. Read it from top to bottom: it is this lesson in a
# dozen lines. Unlike the library's, it finds the ideal point afresh each time.


# %% slideshow={"slide_type": "skip"} tags=["stage"]
def my_survive(objectives, count, rng):
    rank = ranks(objectives)
    is_copy = np.ones(len(rank), bool)
    is_copy[np.unique(objectives, axis=0, return_index=True)[1]] = False
    rank[is_copy] += len(rank)  # copies go to the back of the queue

    last_rank = np.sort(rank)[count - 1]
    in_play = np.flatnonzero(rank <= last_rank)
    points = normalise(objectives[in_play], objectives.min(axis=0), rank[in_play])

    directions = reference_directions(12)
    nearest = [nearest_direction(point, directions) for point in points]
    niche, distance = map(np.array, zip(*nearest, strict=True))

    taken = rank[in_play] < last_rank  # the safe ones
    for _ in range(count - taken.sum()):
        taken[next_survivor(niche, distance, taken, rng)] = True
    return in_play[taken]


# %% slideshow={"slide_type": "skip"}
race(workshop, survive=my_survive)

# %% [markdown] slideshow={"slide_type": "skip"}
# And this is the library's.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(survive)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Is it better than crowding?
#
# Scatter 182 points over the triangle, keep 91, and measure the **widest hole**. To be fair to
# crowding we also try **fresh crowding**, which drops one point at a time and measures again, so
# that two twins are not both dropped for being close to each other.

# %% slideshow={"slide_type": "fragment"}
lesson.thinned_fronts()

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Twenty fronts, with two objectives and with three
#
# With two objectives, fresh crowding is the best of all. With three, both kinds of crowding are
# little better than drawing lots, and niches leave clearly smaller holes.

# %% slideshow={"slide_type": "fragment"}
lesson.holes_measured()

# %% [markdown] slideshow={"slide_type": "skip"}
# With three objectives, niches beat crowding on 20 of the 20 fronts, and fresh crowding on 19. But
# these fronts cover the whole triangle, which is just what the directions are laid out for. The
# workshop's front doesn't.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### And on the workshop?
#
# Here are whole runs that differ only in how they cut the last front. The population is 28, with 28
# directions, so that places are scarce. The score is hypervolume, as in lesson 09.

# %% slideshow={"slide_type": "fragment"}
lesson.trial(workshop, lesson.rival_cuts(population=28, divisions=6), evaluations=2000)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### An honest verdict
#
# On the workshop, the four medians lie within 4 points of each other, while two seeds of the same
# rule can be more than 15 apart. **Here the cut hardly matters.** Three things work against it:
#
# - The workshop's front is small, so the ranks settle most of the places.
# - It is a ribbon, nearly a line, and on a line crowding works.
# - The result keeps every non-dominated point ever evaluated, even one that survival dropped.
#
# Niches earn their keep when a front is a wide surface with more points than there are places.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Students expect the newer method to win everywhere. Put the last two pictures side by side and ask
# what each one measures: the evenness of one cut, and the quality of a whole run. A part can do its
# own job better without changing the outcome.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Parents and children compete together. Whole fronts survive first, and only the last is cut.
# - Crowding distance sees one objective at a time, and with three it can drop the loneliest point.
# - **Normalise:** subtract the ideal point and divide by the intercepts, so that units don't
#   matter.
# - **Associate:** each point joins the niche of the nearest direction.
# - **Fill:** each place goes to the emptiest niche where somebody is waiting.
#
# Survival only chooses among the schedules that it is handed. Could a survivor be improved on the
# spot, by moving a job or two to other machines? That is
# [lesson 13](13-neighbourhood-search.ipynb).
