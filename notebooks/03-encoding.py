# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 03 · Encoding
#
# The workshop has a decent schedule for Monday, and you would like to try small changes to it. But
# move one bar and it lands on another, or starts before its tubes are cut. **Can we write a
# schedule down so that we may shuffle it freely, and always get one that works?**
#
# After this lesson you will be able to
#
# - say what a genetic algorithm does, in four steps;
# - read a chromosome's two rows, and decode them by hand;
# - write a decoder, and run the real algorithm on it;
# - explain why filling gaps helps, and why many chromosomes give one schedule.
#
# It takes about 40 minutes.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import numpy as np

import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.algorithm import Chromosome, decode, operations_of, random_chromosome
from fjsp_lib.algorithm.decoding import book
from fjsp_lib.teaching import lesson03 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("shop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A genetic algorithm in one picture
#
# A **genetic algorithm** keeps a **population** of schedules, each written as a string of numbers
# called a **chromosome**. It **selects** good ones as **parents**, **crosses** them so that each
# **child** has parts of both, **mutates** the children a little, and lets the best of old and young
# **survive**. One such round is a **generation**.

# %% slideshow={"slide_type": "fragment"}
lesson.one_generation(tiny, seed=10)

# %% [markdown] slideshow={"slide_type": "skip"}
# This is a real generation on `tiny`, cut down to four **individuals** and judged by makespan
# alone. The children's makespans are in red. One child is better than both its parents, and the
# other is worse and dies out. No step knows anything about good scheduling. The changes are blind,
# and all the progress comes from keeping the lucky ones, generation after generation. Lessons 04 to
# 13 take the steps one at a time.

# %% [markdown] slideshow={"slide_type": "slide"}
# What should a chromosome hold? The obvious choice is the list of bookings itself. Let us try it:
# take the two ends of a front of the workshop, both feasible, and make a child by tossing a coin
# for each operation, to decide which parent's booking it gets.

# %% slideshow={"slide_type": "fragment"}
front = fjsp.solve(workshop, "improved", seed=1, generations=20).front
pairs = list(zip(front[0].bookings, front[-1].bookings, strict=True))
rng = np.random.default_rng(1)
children = [fjsp.Schedule(workshop, [pair[rng.integers(2)] for pair in pairs]) for _ in range(1000)]
print(sum(not child.violations() for child in children), "of 1,000 children are feasible")

# %% [markdown] slideshow={"slide_type": "fragment"}
# Only 2 of them could be carried out. A start time makes sense only among the other start times of
# its own schedule. So we **leave the start times out**. The chromosome will hold just the decisions
# that you made as a planner in lesson 01: *whose turn is next*, and *on which machine*. That way of
# writing a schedule is our **encoding**, and a **decoder** works out the times from it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two rows
#
# A chromosome has two rows of numbers, called **genes**, with one **place** for each operation.
#
# - The **operation row** holds job numbers. The first 1 stands for operation 1.1, the second 1 for
#   1.2, and so on.
# - The gene below, in the **machine row**, is a **choice**: a position in that operation's eligible
#   set.

# %% slideshow={"slide_type": "fragment"}
example = Chromosome([0, 1, 0, 2, 0, 1, 2], [0, 1, 0, 0, 0, 0, 1])  # code counts from 0
lesson.reading(tiny, example)

# %% [markdown] slideshow={"slide_type": "skip"}
# Read place 2. It holds the first appearance of job 2, so it is operation 2.1, whose eligible set
# is M1 and M3. The machine gene is 2, so we take the second of those. The gene says 2, and the
# machine is M3: **a choice is not a machine number**.
#
# Both rows are indirect on purpose. If the operation row named the operations, a shuffle could put
# 1.2 before 1.1. As it names only jobs, whichever 1 comes first *is* 1.1. And if the machine row
# named machines, most numbers would be machines that can't do the work. As it holds positions,
# every number from 1 to the size of the eligible set will do.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Counting from 0
#
# **Prose and pictures count from 1. Arrays count from 0**, as Python does. Job 1 is a `0` in the
# code, and so is the first choice. (Bookings are meant for people, so they count from 1.)
#
# The shop's arrays number the operations straight through, so that 1.1, 1.2, 1.3, 2.1, … are 0, 1,
# 2, 3, … Here is place 2 again, as the code sees it.

# %% slideshow={"slide_type": "fragment"}
operation = operations_of(tiny, example.operation_row)[1]
choice = example.machine_row[1]
print("operation", operation, "has", tiny.choices[operation], "choices, and takes choice", choice)
print("machine", tiny.machine[operation, choice], "for", tiny.time[operation, choice], "h")

# %% [markdown] slideshow={"slide_type": "fragment"}
# Operation 3 is 2.1, and machine 2 is M3.

# %% [markdown] slideshow={"slide_type": "slide"}
# `operations_of` keeps a bookmark in each job, and moves it on whenever that job appears.

# %% slideshow={"slide_type": "fragment"} tags=["listing"]
listing(operations_of)

# %% [markdown] slideshow={"slide_type": "fragment"}
# `@compiled` asks the package numba to turn a function into machine code when it is first called,
# which makes loops like this one many times faster. It doesn't change what the function does,
# so **read past it**. A compiled function wants NumPy arrays, not lists. Your own functions never
# need it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Decoding
#
# Read the places from left to right, and give each operation the earliest start at which its job is
# ready and its machine has finished everything booked so far:
#
# $$\text{start} = \max(\text{job ready}, \ \text{machine free}) .$$
#
# This decoder is called `append`, as it adds each operation to the end of a machine's queue. Our
# example turns out to be the first try of lesson 01.

# %% slideshow={"slide_type": "fragment"}
plots.gantt(decode(tiny, example, "append"))

# %% [markdown] slideshow={"slide_type": "slide"}
# A chromosome is **legal** if each job appears as often as it has operations, and each choice lies
# within its eligible set. **Every legal chromosome decodes to a feasible schedule**, because each
# of the four constraints is built in:
#
# | constraint | why it holds |
# |---|---|
# | every operation once | a job appears once for each of its operations |
# | an eligible machine | a choice can only point into the eligible set |
# | a job keeps its order | appearances are read in order, and each waits until its job is ready |
# | one thing at a time | each operation waits until its machine is free |

# %% slideshow={"slide_type": "fragment"}
schedules = [decode(workshop, random_chromosome(workshop, rng), "append") for _ in range(1000)]
feasible = sum(not each.violations() for each in schedules)
print(f"{feasible:,} of 1,000 random chromosomes give a feasible schedule")

# %% [markdown] slideshow={"slide_type": "skip"}
# There is one catch. Any shuffle of the operation row is still a good operation row, but it may
# bring an operation with one eligible machine above a machine gene that says 3. Such a gene needs a
# small *repair*, which [lesson 10](10-crossover.ipynb) supplies.
#
# **What is the paper's, and what is ours.** The two rows, and the meaning of their genes, are the
# paper's. Our copy does not show its figure of a chromosome. That a machine gene belongs to the
# operation at the same place is our reading, since otherwise a change to the operation row would
# leave nothing for the paper's repair to mend. Its text describes no decoder, so both decoders here
# are our choice.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Decode the first three places on the board, with two short lists beside the chart: when each job
# is ready, and when each machine is free. Those two lists are all the memory that `append` has, and
# they are the solution of exercise 2. Ask at place 2 which machine the gene 2 means, and wait for
# someone to say M2.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Filling the gaps
#
# `append` never looks back, so it can leave a machine idle for hours that a later operation could
# have used. The second decoder, `insert`, puts each operation into the **first gap that fits**,
# once its job is ready. If there is no such gap, it appends. Predict first, then step through both.
#
# 1. At which place of our example will the two decoders first differ?
# 2. Only one operation of the example goes into a gap. How many start earlier because of it?
# 3. Switch to the workshop, and go to the last place. Which of the three objectives is the same
#    under both decoders, and why?

# %% slideshow={"slide_type": "skip"}
chance = random_chromosome(workshop, np.random.default_rng(5))
examples = {"our example": (tiny, example), "a random one of the workshop": (workshop, chance)}

# %% slideshow={"slide_type": "slide"}
lesson.decoding_widget(examples)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. At place 4. Operation 3.1 needs 2 h on M2, and M2 is idle for exactly its first 2 h.
# 2. Three: 3.1 itself, then 2.2, which no longer queues behind it, and 3.2, which no longer waits
#    for it. The same chromosome now takes 9 h and 111 kWh, in place of 12 h and 116 kWh. That was
#    the target of lesson 01's last exercise.
# 3. The total load. It depends only on which machines are chosen, and that is settled by the
#    chromosome. The makespan falls from 40 h to 33 h.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Was that luck? Here are 1,000 random chromosomes of the workshop, each decoded both ways.

# %% slideshow={"slide_type": "fragment"}
lesson.decoders_compared(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# `insert` shortens 85% of them, and brings the mean makespan from 38 h down to 32 h. It never
# lengthens one, since it always has the end of the queue to fall back on. So it is the library's
# default.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Many chromosomes, one schedule
#
# A chromosome puts all the operations in a single line, but in the shop they run side by side. So
# some of what it says can't matter. The next widget swaps the genes at one place of our example
# with those at the next place, in both rows. Predict first, then play.
#
# 1. There are six such swaps, and each makes a different chromosome. Under `append`, how many make
#    a different schedule?
# 2. And under `insert`?

# %% slideshow={"slide_type": "slide"}
lesson.swap_widget(tiny, example)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Only one, the swap at place 3. It is the only one whose two operations, 1.2 and 3.1, want the
#    same machine. Neighbours that share neither a job nor a machine take no notice of each other.
# 2. None. `insert` had already moved 3.1 ahead of 1.2, so asking for that changes nothing.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# `tiny` has one legal chromosome for each plan that we counted in lesson 01. Let us decode them
# all.

# %% slideshow={"slide_type": "fragment"}
lesson.census(tiny)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Under `insert`, 23 chromosomes share a schedule on average. It reaches only half as many schedules
# as `append`, but loses nothing that we want: all 7 points of the true front are still there.
#
# The price is that a change to a chromosome may change nothing at all, and a population that looks
# varied may be full of copies. Mutation and survival will both have to reckon with that.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Take a vote on the first question before you move the slider. Most of the room will say that all
# six swaps matter. Biologists call the chromosome the genotype and the schedule the phenotype: the
# algorithm changes the one, but is judged on the other.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ## Exercises
#
# ### Exercise 1: be the decoder
#
# *By hand.* Decode this chromosome of `tiny` with `append`, and give the start time at each place.
# The genes count from 1 here, as in the pictures.
#
# | place | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
# |---|---|---|---|---|---|---|---|
# | operation row | 2 | 1 | 2 | 3 | 1 | 3 | 1 |
# | machine row | 1 | 2 | 1 | 1 | 1 | 2 | 1 |
#
# | operation | 1.1 | 1.2 | 1.3 | 2.1 | 2.2 | 3.1 | 3.2 |
# |---|---|---|---|---|---|---|---|
# | choice 1 | M1, 2 h | M2, 2 h | M1, 3 h | M1, 2 h | M2, 4 h | M2, 2 h | M2, 5 h |
# | choice 2 | M3, 3 h | M3, 4 h | M2, 5 h | M3, 3 h | M3, 7 h | – | M3, 6 h |
# | choice 3 | – | – | M3, 6 h | – | – | – | – |

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
starts = [..., ..., ..., ..., ..., ..., ...]

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_starts(starts)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# First write the operation and the machine under each place. Then keep two short lists as you go:
# when each job is ready, and when each machine is free. Place 1 is 2.1 on M1, from 0 to 2.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# starts = [0, 0, 2, 6, 8, 8, 10]
# ```
#
# The places are 2.1 on M1, 1.1 on M3, 2.2 on M2, 3.1 on M2, 1.2 on M2, 3.2 on M3 and 1.3 on M1.
# Operations 3.1 and 1.2 wait for their machine, while 2.2, 3.2 and 1.3 wait for their job.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: your own decoder
#
# *Write it.* Write `append`. (The check accepts `insert` too, if you want the harder one.) Collect
# a `(job, operation, machine, start)` booking for each place, and return `fjsp.Schedule(shop,
# bookings)`. Genes count from 0 and bookings from 1. For a job and one of its operations, both
# counted from 1, `shop.options(job, operation)[choice]` gives `(machine, time, power)`, with the
# machine counted from 1 too.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def my_decode(shop, chromosome):
    # The rows are chromosome.operation_row and chromosome.machine_row.
    raise NotImplementedError


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_decode(my_decode)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Walk along both rows with `zip`. Keep three dictionaries: how many operations of each job you have
# seen, when each job is ready, and when each machine is free. `ready.get(job, 0)` gives 0 for a job
# that you have not met yet. After each booking, bring all three up to date.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_decode(shop, chromosome):
#     seen, ready, free, bookings = {}, {}, {}, []
#     for gene, choice in zip(chromosome.operation_row, chromosome.machine_row, strict=True):
#         job = gene + 1
#         seen[job] = seen.get(job, 0) + 1
#         machine, time, _ = shop.options(job, seen[job])[choice]
#         start = max(ready.get(job, 0), free.get(machine, 0))
#         ready[job] = free[machine] = start + time
#         bookings.append((job, seen[job], machine, start))
#     return fjsp.Schedule(shop, bookings)
# ```
#
# The line with `max` is the whole of `append`. The rest is keeping the books.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# Now the real algorithm runs on **your** decoder, against the library's `insert`. Each panel shows
# the two fronts in one pair of objectives.

# %% slideshow={"slide_type": "fragment"}
race(workshop, decode=my_decode, generations=20)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 3: a gap too early
#
# *Bug hunt.* This is the heart of `insert`. `busy` lists a machine's `(begin, end)` periods of
# work, in order. The function should return the earliest start for an operation that takes `time`,
# and whose job is `ready` at a given moment. Now and then it gives a schedule that is not feasible.
# Mend it.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def first_gap(busy, ready, time):
    start = ready
    for begin, end in busy:
        if start + time <= begin:
            return start
        start = end
    return start


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_first_gap(first_gap)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Follow `start` through the failing case. Should it ever move backwards?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def first_gap(busy, ready, time):
#     start = ready
#     for begin, end in busy:
#         if start + time <= begin:
#             return start
#         start = max(start, end)
#     return start
# ```
#
# Work that ended before the job was ready dragged `start` back to its own end. A gap opens when the
# machine *and* the job are free. To go further, use `first_gap` to turn your `my_decode` into
# `insert`. Its check accepts either decoder, and the race then ends in a dead heat.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["gives-answer"]
# Here are both decoders as the library has them. The algorithm spends much of its time in this
# function, so it keeps each machine's queue as a chain, which lets it slip an operation in without
# moving the others. Look for your own `max` under the comment "Append". (`@compiled_unchecked` is
# `@compiled` without the check that each index is in range.)

# %% slideshow={"slide_type": "skip"} tags=["listing", "gives-answer"]
listing(book)

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 4: twins
#
# *Hit a target.* Go the other way, from a schedule to its genes. The quickest schedule of `tiny`
# takes 8 h: M1 does 1.1, 2.1 and 1.3; M2 does 3.1, 1.2 and 2.2; and M3 does 3.2. Write **two
# different** chromosomes that `append` decodes to it. This is code, so the genes count from 0.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
twins = [
    ([...], [...]),  # an operation row and a machine row
    ([...], [...]),
]

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_twins(twins)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Sketch the Gantt chart, and list the operations by their start times. Replace each by its job,
# less 1, and write under it the position of its machine in its eligible set. For the twin, swap two
# neighbours that share neither job nor machine.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# twins = [
#     ([0, 2, 1, 0, 2, 0, 1], [0, 0, 0, 0, 1, 0, 0]),
#     ([2, 0, 1, 0, 2, 0, 1], [0, 0, 0, 0, 1, 0, 0]),
# ]
# ```
#
# Only 3.2 takes its second choice. In all, 52 chromosomes give this schedule under `append`.
# Listing the operations by start time works for any schedule, and the decoder then starts nothing
# later than it did. So the encoding puts no point of the true front out of reach.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A **genetic algorithm** selects, crosses, mutates and keeps the best, over and over.
# - A **chromosome** holds decisions, not times. The $k$-th appearance of a job in the **operation
#   row** is its $k$-th operation, and the gene below it is a position in that operation's eligible
#   set.
# - Every **legal** chromosome decodes to a **feasible** schedule.
# - `append` starts an operation when its job and its machine are free. `insert` also fills gaps,
#   and is never worse.
# - Many chromosomes give the same schedule.
#
# A random chromosome of the workshop takes about 32 h, and we know that 17 h can be done. Must the
# first population be so poor? [Lesson 04](04-rule-1.ipynb) gives it a head start.
