# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 01 · The model
#
# The workshop has six batches of bicycle frames to make and six machines to make them on. Two
# planners each hand you a schedule. **Can each one really be carried out, and what will it cost?**
# No computer can look for a good schedule until those two questions have exact answers.
#
# After this lesson you will be able to
#
# - read a shop's table and a Gantt chart;
# - name the four constraints, and find where a schedule breaks one;
# - work out a schedule's makespan, total load and energy, by hand and in Python;
# - say why nobody finds the best schedule by trying them all.
#
# It takes about 35 minutes.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import math

import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.model.constraints import jobs_in_order
from fjsp_lib.teaching import lesson01 as lesson
from fjsp_lib.teaching import listing, you_are_here

tiny, workshop = fjsp.load("tiny"), fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("shop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Jobs, operations and machines
#
# A **job** is one thing to be made, such as a batch of frames. It is a chain of **operations** that
# must be done in order: the tubes are cut before they are welded. Each operation needs
# one **machine** for some time. Jobs and machines together make a **shop**, and we begin with
# `tiny`, which is small enough to keep in your head. We write 1.3 for job 1's third operation.

# %% slideshow={"slide_type": "fragment"}
lesson.job_chains(tiny)

# %% [markdown] slideshow={"slide_type": "fragment"}
# The machines that can do an operation are its **eligible set**. Operation 1.3 has three to choose
# from, and 3.1 has only one. That choice is what makes this a **flexible job shop**.

# %% [markdown] slideshow={"slide_type": "slide"}
# The same shop fits in a table, which also says what each machine draws from the mains:
# its **power** while it works, and its **standby power** while it is switched on and waiting.

# %% slideshow={"slide_type": "fragment"}
tiny

# %% [markdown] slideshow={"slide_type": "skip"}
# Read along the row of operation 1.3. M1 does it in 3 hours at 8 kW, which makes 24 kWh. M3 needs 6
# hours, but at 3 kW that is only 18 kWh. The fast machine is hungry and the slow one is frugal, and
# much of this course grows out of that quarrel. (In `tiny` a machine has one power for all its
# work. In general the power, like the time, may differ from operation to operation.)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A schedule
#
# A planner has two things to decide for each operation: **where** it runs, and **when** it starts.
# We call that pair of decisions a **booking**, and write it `(job, operation, machine, start)`.
# A **schedule** is a booking for every operation. Here is a first attempt, with a line for each
# job, and its **Gantt chart**.

# %% slideshow={"slide_type": "fragment"}
job_1 = [(1, 1, 1, 0), (1, 2, 2, 2), (1, 3, 1, 4)]
job_2 = [(2, 1, 3, 0), (2, 2, 2, 6)]
job_3 = [(3, 1, 2, 4), (3, 2, 3, 6)]
first_try = fjsp.Schedule(tiny, job_1 + job_2 + job_3)
plots.gantt(first_try)

# %% [markdown] slideshow={"slide_type": "skip"}
# In a Gantt chart each machine has a row, time runs to the right, and each booking is a bar in its
# job's colour. Read it in two ways. Along a row, you see one machine's day: M2 waits for two hours,
# and then does 1.2, 3.1 and 2.2. Following a colour, you see one job's journey: job 1 goes from M1
# to M2 and back again. The thin grey bands are **idle** time, when a machine is on but has nothing
# to do.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Four constraints
#
# Not every list of bookings can be carried out. A schedule is **feasible** if it keeps four rules,
# called **constraints**:
#
# 1. **Every operation is done once**, in one piece. Nothing is left out or interrupted.
# 2. **It runs on an eligible machine**, for the time that it takes there.
# 3. **A job keeps its order.** An operation starts no earlier than the one before it ends, and
#    nothing starts before time 0.
# 4. **A machine does one thing at a time.** It may start an operation at the very moment that
#    another ends.

# %% [markdown] slideshow={"slide_type": "slide"}
# This schedule looks quicker than ours, but it breaks each constraint once. Find the four faults
# before you read on. You will need the shop's table for one of them.

# %% slideshow={"slide_type": "fragment"}
job_1 = [(1, 1, 1, 0), (1, 2, 2, 1), (1, 3, 1, 5)]
job_2 = [(2, 1, 1, 3.5), (2, 2, 2, 5.5)]
job_3 = [(3, 1, 3, 0, 2)]  # a fifth number gives the end
too_good = fjsp.Schedule(tiny, job_1 + job_2 + job_3)
lesson.outlined_gantt(too_good)

# %% [markdown] slideshow={"slide_type": "slide"}
# A schedule can list its own faults. For a feasible one, the list is empty.

# %% slideshow={"slide_type": "fragment"}
too_good.violations()

# %% slideshow={"slide_type": "fragment"}
first_try.violations()

# %% [markdown] slideshow={"slide_type": "slide"}
# Each constraint is a short function in the library, and this is the third. Sorting the bookings
# puts each job's operations side by side, `pairwise` walks through the neighbours, and `yield`
# reports a fault and carries on looking. `TOLERANCE` is a millionth, which forgives the rounding of
# decimal times.

# %% slideshow={"slide_type": "fragment"} tags=["listing"]
listing(jobs_in_order)

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Give the room a minute with the faulty chart before you show the list. Most find the overlap and
# the early start. Few notice that an operation is missing, which is a good argument for letting a
# program do the checking.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three objectives
#
# Feasible is not the same as good. An **objective** is a number that measures a schedule. We have
# three, and for each of them smaller is better.
#
# The customer asks when everything will be ready. That is the **makespan**, the time at which the
# last operation ends. If job $j$ is complete at time $C_j$, then
#
# $$C_{\max} = \max_j C_j .$$
#
# Whoever maintains the machines asks how many hours they will run. That is the **total load**. If
# operation $o$ takes time $t_o$ on the machine that we chose for it, then
#
# $$L = \sum_o t_o .$$
#
# In our first schedule the last bar ends at 12 h, and the bars add up to 5 + 8 + 9 = 22 h.

# %% [markdown] slideshow={"slide_type": "slide"}
# Whoever pays the bills asks about **energy**, which is power multiplied by time. Add up what the
# machines draw at each moment, and the energy is the area under the curve.

# %% slideshow={"slide_type": "fragment"}
lesson.energy_as_area(first_try)

# %% [markdown] slideshow={"slide_type": "slide"}
# The area has two parts. Operation $o$ draws power $p_o$ for time $t_o$, and machine $k$ draws its
# standby power $s_k$ for all of its idle time $I_k$:
#
# $$E = \sum_o t_o \, p_o + \sum_k I_k \, s_k .$$
#
# Idle time depends on when a machine is on. Our **standby rule** is that it is on **from time 0
# until its own last operation ends**. A machine that gets no work is never switched on.
#
# | machine | on until | working | idle | energy |
# |---|---|---|---|---|
# | M1 | 7 h | 5 h × 8 kW | 2 h × 2 kW | 44 kWh |
# | M2 | 10 h | 8 h × 5 kW | 2 h × 1 kW | 42 kWh |
# | M3 | 12 h | 9 h × 3 kW | 3 h × 1 kW | 30 kWh |
#
# That makes 116 kWh, and the library agrees.

# %% slideshow={"slide_type": "fragment"}
first_try.objectives

# %% [markdown] slideshow={"slide_type": "skip"}
# **What is the paper's, and what is ours.** The three objectives and the first three constraints
# are those of the paper that this course follows. It takes the fourth constraint for granted. Our
# copy does not show its formulas for total load and energy, so the two above, and the standby rule,
# are our reading. [Lesson 07](07-rule-4.ipynb) tries two other standby rules.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Be the planner
#
# The widget below lets you build a schedule one booking at a time. You pick a job's next operation
# and a machine for it, and it joins the end of that machine's queue, starting as soon as job and
# machine are both free. So you can't break a constraint. Predict first, then play.
#
# 1. Put every operation of `tiny` on its fastest machine. Can you finish in 8 h?
# 2. One operation has to take a slower machine if you are to meet that target. Which one?
# 3. Change the target to 95 kWh, the least energy possible. Which machine will do the least work?

# %% slideshow={"slide_type": "slide"}
lesson.planner_widget()

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. No. Four operations are fastest on M2, and they queue there for 2 + 4 + 2 + 5 = 13 h, whatever
#    the order. A machine that holds everything up like this is called a **bottleneck**.
# 2. Operation 3.2 must go to M3. It takes an hour longer there, and the shop finishes five hours
#    sooner. Book 1.1 on M1, 2.1 on M1, 3.1 on M2, 1.2 on M2, 1.3 on M1, 2.2 on M2 and 3.2 on M3.
# 3. M1 does none at all, and is never switched on. The price is a makespan of 18 h. Book 2.1 on M3,
#    1.1 on M3, 3.1 on M2, 2.2 on M2, 1.2 on M2, 3.2 on M3 and 1.3 on M3.
#
# If you have ten minutes to spare, try the workshop. Finishing in 20 h takes some care, and the
# algorithm of this course does it in 17 h.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Let the room call out the bookings. They will ask for the fastest machine every time, and watch
# the queue grow on M2. Undo back to 3.2 and ask what else it could do. The point to land is that
# the best choice for one operation need not be the best for the shop.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How fast the choices multiply
#
# Why not let a computer press those buttons in every possible way? Call one run through the widget
# a **plan**, and let us count the plans. Each operation picks a machine, so the sizes of the
# eligible sets multiply: 2 × 2 × 3 × 2 × 2 × 1 × 2 = 96 for `tiny`.
#
# Then there is the order. Seven operations can be lined up in
# $7! = 7 \times 6 \times \dots \times 1$ ways, but of the $3!$ ways to arrange job 1's operations
# only one is allowed, and likewise for the other jobs. That leaves $7! / (3! \, 2! \, 2!) = 210$
# orders.


# %% slideshow={"slide_type": "fragment"}
def count_plans(shop):
    machines = math.prod(len(eligible) for job in shop.jobs for eligible in job)
    orders = math.factorial(shop.operation_count)
    for job in shop.jobs:
        orders //= math.factorial(len(job))
    return machines * orders


print(f"tiny: {count_plans(tiny):,} plans\nworkshop: {count_plans(workshop):,} plans")

# %% [markdown] slideshow={"slide_type": "slide"}
# The workshop has 22 operations, about three times as many as `tiny`. Here it takes on its six jobs
# one by one.

# %% slideshow={"slide_type": "fragment"}
lesson.growth(workshop)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Three jobs can be tried out in 42 minutes, and six take 85 million years. Each job *multiplies*
# the work, so a faster computer hardly helps. We need a method that looks at very few plans and
# still finds good ones.

# %% [markdown] slideshow={"slide_type": "skip"}
# Many plans end in the same schedule, as [lesson 03](03-encoding.ipynb) will show, and clever exact
# methods can rule out whole families of plans unseen. They can solve a shop of this size. But the
# flexible job shop is *NP-hard*: no known method guarantees the best schedule without a running
# time that, on some shops, explodes as they grow.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Exercises
#
# Exercise 1 is about this schedule of `tiny`.

# %% slideshow={"slide_type": "fragment"}
lesson.schedule_to_measure()

# %% [markdown] slideshow={"slide_type": "fragment"} tags=["task"]
# ### Exercise 1: what does it cost?
#
# *By hand.* Work out its makespan, total load and energy.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
costs = (..., ..., ...)  # makespan, total load, energy

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_objectives(costs)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Make a table like the one above, with a row for each machine: on until, hours working, hours idle.
# The grey bands are the idle hours.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# costs = (11, 22, 129)
# ```
#
# M2 ends last, at 11 h. The machines work for 7, 11 and 4 hours, which takes 56 + 55 + 12 =
# 123 kWh. M1 idles for 2 h at 2 kW and M3 for 2 h at 1 kW, which adds 6 kWh.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: the electricity bill
#
# *Write it.* Turn the formula for $E$ into a function that works for any feasible schedule. Each
# booking has a `job`, `operation`, `machine`, `start` and `end`, and the list is not in order of
# time. Machines are numbered from 1 to `shop.machine_count`, and the standby power of machine `k`
# is `shop.standby_power[k - 1]`. The first function looks up $p_o$ for you.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def power_of(shop, booking):
    options = shop.options(booking.job, booking.operation)
    return next(option.power for option in options if option.machine == booking.machine)


def my_energy(shop, bookings):
    raise NotImplementedError


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_energy(my_energy)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Take one machine at a time, and collect its bookings. You need not find the gaps: its idle time is
# the time at which it is switched off, less the time that it works. Mind the machine that has no
# bookings at all; `max(..., default=0)` helps.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def power_of(shop, booking):
#     options = shop.options(booking.job, booking.operation)
#     return next(option.power for option in options if option.machine == booking.machine)
#
#
# def my_energy(shop, bookings):
#     energy = sum((each.end - each.start) * power_of(shop, each) for each in bookings)
#     for machine in range(1, shop.machine_count + 1):
#         own = [each for each in bookings if each.machine == machine]
#         on_until = max((each.end for each in own), default=0)
#         working = sum(each.end - each.start for each in own)
#         energy += (on_until - working) * shop.standby_power[machine - 1]
#     return energy
# ```
#
# The first line is the formula's first sum, and the loop is its second. The library's `measure`, in
# `fjsp_lib/model/objectives.py`, finds idle time by the same subtraction.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 3: the double booking
#
# *Bug hunt.* This function should say whether two bookings break the fourth constraint, whichever
# of them is given first. It lets some clashes through. Run the check to see one, and then mend the
# function. The check writes a booking as `(job, operation, machine, start, end)`.


# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
def clash(first, second):
    same_machine = first.machine == second.machine
    return same_machine and first.start < second.start < first.end


# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_clash(clash)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# It is easier to say when two bookings do *not* overlap: one of them has ended by the time the
# other starts. Write that down, and then turn it round.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def clash(first, second):
#     same_machine = first.machine == second.machine
#     return same_machine and first.start < second.end and second.start < first.end
# ```
#
# The faulty version noticed only a second booking that starts strictly inside the first. It missed
# one that starts earlier, or at the same moment. Two bookings overlap exactly when each starts
# before the other ends.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 4: beat the first try
#
# *Hit a target.* Our first schedule took 12 h and 116 kWh. Find a feasible schedule of `tiny` that
# takes at most 9 h and at most 111 kWh. The widget has this target, and prints your bookings when
# you finish.

# %% slideshow={"slide_type": "fragment"} tags=["exercise"]
my_bookings = [...]  # seven of (job, operation, machine, start)

# %% slideshow={"slide_type": "fragment"} tags=["check"]
lesson.check_target(my_bookings)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Start from the 8 h schedule, which uses 116 kWh. You have an hour to spend. Which operation could
# move from the hungry M1 to the frugal M3?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# my_bookings = [(1, 1, 1, 0), (1, 2, 2, 2), (1, 3, 1, 4)]
# my_bookings += [(2, 1, 3, 0), (2, 2, 2, 4)]
# my_bookings += [(3, 1, 2, 0), (3, 2, 3, 3)]
# ```
#
# Operation 2.1 takes 9 kWh on M3 in place of 16 kWh on M1. M1 now idles for two hours, which costs
# 4 kWh, and M3 no longer does, which saves 2 kWh. These are the very machines of our first try:
# only the order on M2 has changed.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A **job** is a chain of **operations**. Each runs on one machine of its **eligible set**, and
#   its time and power depend on which.
# - A **schedule** says where and when each operation runs. It is **feasible** if every operation is
#   done once, on an eligible machine, in its job's order, and no machine does two things at a time.
# - **Makespan** is the last end, **total load** is the sum of the times, and **energy** is work
#   plus waiting.
# - The fastest machine for each operation does not give the fastest schedule.
# - The choices multiply, so only a tiny shop can be solved by trying everything.
#
# You have met a schedule of 8 h and 116 kWh, and one of 18 h and 95 kWh. Which is better?
# [Lesson 02](02-trade-offs.ipynb) asks what "best" can mean when the objectives disagree.
