# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 10 · Crossover
#
# Two schedules lie on the workshop's table. One gets the Cargo frames through without a wait, and
# the other has a clever order for everything else. **Can we make a schedule that has both?**
#
# That is the hope behind **crossover**, which makes two children from two parents. In about 40
# minutes you will be able to cross two chromosomes by hand and in code, say why some genes go
# illegal and how they are repaired, and tell what a child really inherits.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib.algorithm import Chromosome, child_of, cross, exchange, operations_of, pox, repair
from fjsp_lib.teaching import lesson10 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("cross")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two parents
#
# Back to the tiny shop. The brackets hold makespan, total load and energy.

# %% slideshow={"slide_type": "fragment"}
first = Chromosome([0, 1, 2, 0, 0, 2, 1], [1, 1, 0, 0, 2, 0, 1])  # arrays count from 0
second = Chromosome([2, 0, 0, 2, 1, 0, 1], [0, 0, 1, 1, 1, 2, 0])
lesson.parents(tiny, first, second)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The obvious way fails
#
# Cut both operation rows after place 3, and join the head of one to the tail of the other.

# %% slideshow={"slide_type": "fragment"}
np.concatenate((first.operation_row[:3], second.operation_row[3:])) + 1

# %% [markdown] slideshow={"slide_type": "fragment"}
# Job 2 appears 3 times, but has only 2 operations. Job 1 appears 2 times, so its last operation is
# never done. This row is no schedule at all.
#
# Whatever we do to an operation row, **each job must keep its count**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The operation row: keep one job
#
# Choose one job. Child 1 keeps that job's genes in the very places where parent 1 has them. The
# gaps are filled, from left to right, with the other jobs in the order in which parent 2 has them.

# %% slideshow={"slide_type": "fragment"}
lesson.pox_steps(first, second, kept_job=2)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Every job comes whole from one parent or the other, so the counts can't go wrong. Child 2 is made
# in the same way, with the parents' roles swapped.

# %% [markdown] slideshow={"slide_type": "skip"}
# So a child inherits two different things: from one parent, *when* the kept job gets its turns, and
# from the other, *who goes before whom* among all the rest.
#
# **The paper** describes this operator and calls it simulated binary crossover. Elsewhere that name
# belongs to an operator for real numbers, and this one is known as **POX**, for
# precedence-preserving order-based crossover. **Our choice** is to draw the kept job at random.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The machine row: exchange some places
#
# The machine row has no counts to keep, so it is crossed more simply. Choose some places, here 2, 4
# and 7, and let the parents exchange their genes there. The paper only says that places are chosen.
# We toss a coin for each.

# %% slideshow={"slide_type": "fragment"}
lesson.exchange_steps(first, second, places=[2, 4, 7])

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Why genes go illegal
#
# A machine gene says "take the second machine of your eligible set" to whichever operation stands
# at its place. POX has just moved the operations, and the newcomer may have no second machine.

# %% slideshow={"slide_type": "fragment"}
exchanged = np.array([False, True, False, True, False, False, True])
child = Chromosome(
    pox(first.operation_row, second.operation_row, 1),
    exchange(first.machine_row, second.machine_row, exchanged),
)
lesson.repair_steps(tiny, child)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Repair
#
# We could throw such a child away and try again, but all its other genes would go with it, and the
# longer the chromosome, the more often that would happen. So the paper mends it.
#
# > **Repair:** a machine gene that points outside its operation's eligible set is replaced by the
# > choice of that operation's shortest-time machine. Legal genes are left alone.
#
# Repair is not neutral. Each time it acts, it gives a small push towards a low total load. (In the
# tiny shop the fastest machine happens always to be choice 1. In other shops it need not be.)

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Ask why place 1 went illegal although it was not exchanged. The gene stayed, and the operation
# above it changed. Then ask what else repair could do: a random machine, or the last in the set.
# Which objective would each favour?
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 1: the other child
#
# *By hand.* Make child 2 from the same draw: job 2 is kept, and places 2, 4 and 7 are exchanged.
# Give its rows after repair, counting from 1 as the pictures do.
#
# | | operation row | machine row |
# |---|---|---|
# | parent 1 | 1 2 3 1 1 3 2 | 2 2 1 1 3 1 2 |
# | parent 2 | 3 1 1 3 2 1 2 | 1 1 2 2 2 3 1 |
#
# Operation 1.3 has three eligible machines, 3.1 has one, and all the others have two.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
answer = {"operation row": [...], "machine row": [...]}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_second_child(answer)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Write job 2 into places 5 and 7 first. Then read parent 1 from the left, passing over its 2s.
# Before you repair, write under each place the operation that stands there in the *child*.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# answer = {"operation row": [1, 3, 1, 1, 2, 3, 2], "machine row": [1, 1, 2, 1, 2, 1, 2]}
# ```
#
# Before repair the machine row is 1 2 2 1 2 3 2. Place 2 now holds operation 3.1, which has no
# choice 2, and place 6 holds 3.2, which has no choice 3.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Cross them yourself
#
# **Predict, then play.** The widget outlines your choices in the parents, strikes out illegal
# genes, and outlines the repaired ones.
#
# 1. Exchange no places at all, so that each child has its parent's machine row, untouched. Can it
#    still need repair?
# 2. With no places exchanged, which kept job leaves both children legal?
# 3. Must a child's makespan lie between those of its parents, 19 h and 21 h?

# %% slideshow={"slide_type": "slide"}
lesson.crossover_widget(tiny, first, second)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Yes. With job 2 kept, child 1 has illegal genes at places 1 and 5. The genes stayed where they
#    were, but the operations above them moved.
# 2. Only job 3. Keeping it pins down 3.1, the one operation that has no second machine.
# 3. No. With job 2 kept and nothing exchanged, child 1 finishes in 10 h. Over all 384 settings its
#    makespan runs from 9 h to 29 h. A child is a mixture of genes, not an average of schedules.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: better than both
#
# *Hit a target.* Use the widget to find a kept job and a list of places for which child 1 dominates
# both of its parents. Count from 1.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
choice = {"kept job": ..., "places": [...]}

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_better_child(choice)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Parent 1 is hard to beat on energy. Tick place 7, then try one more place with each kept job, and
# watch child 1's brackets.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# choice = {"kept job": 1, "places": [3, 7]}
# ```
#
# This child has (15, 25, 102). Of the 384 settings, 22 hit the target. Crossover does not know
# which genes are good. It only makes the lucky mixture possible, and leaves it to selection to
# notice.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 3: write POX
#
# *Write it.* `first` and `second` are operation rows, as arrays, and `kept_job` is a gene, so it
# counts from 0. Return the operation row of the child that keeps this job where `first` has it.
# Leave both parents unchanged: they may be picked again.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_pox(first, second, kept_job):
    raise NotImplementedError


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_pox(my_pox)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Start from a copy of `first`. `second[second != kept_job]` is the other jobs in the order of
# `second`. Into which places of the copy do they go?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_pox(first, second, kept_job):
#     child = first.copy()
#     child[first != kept_job] = second[second != kept_job]
#     return child
# ```
#
# Both sides of the assignment have the same length, because the kept job has as many genes in one
# parent as in the other. A loop over the places is just as good.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 4: a repair that looks the wrong way
#
# *Bug hunt.* The shop numbers its operations straight through, job after job.
# `shop.choices[operation]` is the size of an operation's eligible set, and
# `shop.fastest[operation]` is its shortest-time choice. This repair works on some chromosomes, and
# fails on others. Why?


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_repair(shop, chromosome):
    machine_row = chromosome.machine_row.copy()
    for place in range(len(machine_row)):
        if machine_row[place] >= shop.choices[place]:
            machine_row[place] = shop.fastest[place]
    return Chromosome(chromosome.operation_row, machine_row)


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_repair(my_repair)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# It is right whenever the operation row is sorted, like 1 1 1 2 2 3 3. What does
# `operations_of(tiny, first.operation_row)` give you?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_repair(shop, chromosome):
#     machine_row = chromosome.machine_row.copy()
#     for place, operation in enumerate(operations_of(shop, chromosome.operation_row)):
#         if machine_row[place] >= shop.choices[operation]:
#             machine_row[place] = shop.fastest[operation]
#     return Chromosome(chromosome.operation_row, machine_row)
# ```
#
# It took a place for an operation. The rows are indexed by place and the shop's arrays by
# operation, and only the operation row can translate between the two.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ## The library's crossover

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(pox, repair)

# %% [markdown] slideshow={"slide_type": "skip"}
# `pox` and `repair` know nothing of chance, which is why you could check them by hand. `cross`
# makes the random draws, once for both children. The loop crosses each pair of parents with
# probability 0.9, our **crossover rate**, and copies the other pairs as they are.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(child_of, cross)

# %% [markdown] slideshow={"slide_type": "slide"}
# Here is the whole stage, built on your POX. We then race it against the library's.


# %% slideshow={"slide_type": "fragment"} tags=["stage"]
def my_cross(shop, first, second, rng):
    kept_job = rng.integers(shop.job_count)
    exchanged = rng.random(shop.operation_count) < 0.5  # a coin for each place
    children = []
    for ours, theirs in (first, second), (second, first):
        operation_row = my_pox(ours.operation_row, theirs.operation_row, kept_job)
        machine_row = exchange(ours.machine_row, theirs.machine_row, exchanged)
        children.append(repair(shop, Chromosome(operation_row, machine_row)))
    return children


# %% slideshow={"slide_type": "slide"}
race(workshop, cross=my_cross)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What does a child really inherit?
#
# Every machine gene of a child comes from a parent, or from repair. But does each *operation* get a
# machine that it had in a parent? We crossed 1,000 random pairs from five runs on the workshop, at
# three stages of the search.

# %% slideshow={"slide_type": "fragment"}
lesson.inheritance(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# In generation 50, 9% of a child's operations run on a machine that *neither* parent gave them,
# about 2 of the 22. Repair touches under 1% of the genes, so it is not the cause. The genes are
# legal, but they now speak to other operations.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Does crossover pay?
#
# There is another way to read the encoding, in which an operation takes its machine gene along
# wherever it moves. Then a child only ever gets its parents' machines, and nothing needs repair.


# %% slideshow={"slide_type": "fragment"}
def cross_by_operation(shop, first, second, rng):
    kept_job = rng.integers(shop.job_count)
    exchanged = rng.random(shop.operation_count) < 0.5  # a coin for each operation
    children = []
    for pair in (first, second), (second, first):
        row = pox(pair[0].operation_row, pair[1].operation_row, kept_job)
        # Sorting a chromosome by job puts its machine genes in the order of the operations.
        ours, theirs = (c.machine_row[c.operation_row.argsort(kind="stable")] for c in pair)
        choices = exchange(ours, theirs, exchanged)
        children.append(Chromosome(row, choices[operations_of(shop, row)]))
    return children


# %% slideshow={"slide_type": "slide"}
contenders = {
    "no crossover": {"crossover_rate": 0},
    "genes by place (ours)": {},
    "genes by operation": {"algorithm": fjsp.improved.replace(cross=cross_by_operation)},
}
lesson.trial(workshop, contenders, evaluations=2000)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Crossover pays: without it the median score is 69, and with it 77. But when genes follow their
# operations it is 89. What a child inherits matters more than any tournament size did.

# %% [markdown] slideshow={"slide_type": "skip"}
# Why, then, do we teach genes that stay in place? Because the paper repairs illegal genes after
# crossover, and under the other reading there would be none to repair. Our copy does not show the
# paper's figures, so this is **our reading** and not a certainty. Keep the lesson in mind for your
# own algorithms: an operator can look like inheritance on the page, and pass on much less than it
# seems to.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Have the room guess the red share before you show the bars. Most say zero, since every gene came
# from a parent. The last figure makes a good discussion: should a faithful implementation follow
# the paper, or the measurement?
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - **POX** keeps one job where one parent has it, and takes the other jobs in the other parent's
#   order. Every job keeps its count.
# - The machine rows **exchange** genes at chosen places.
# - A machine gene belongs to a place. When another operation moves in, the gene changes its
#   meaning, and may be illegal.
# - **Repair** sends such an operation to its fastest machine.
#
# Cross a chromosome with itself and you get it back. So once a population has become alike,
# crossover has nothing new to offer. Where does something new come from? That is
# [lesson 11](11-mutation.ipynb).
