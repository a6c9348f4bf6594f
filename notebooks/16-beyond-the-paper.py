# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 16 · Beyond the paper
#
# In lesson 00, `improved` finished the workshop's frames in 17 hours. A customer asks whether 16
# would be possible. **How do we find a shorter schedule, and how do we know when there is none?**
#
# In this lesson, which takes about 40 minutes, you will learn to see which operations hold a
# schedule up, and to move just those. You will follow a search that can climb out of a dead end,
# and then ask a solver for a proof. None of this is in the paper.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.beyond import exact_front, optimum
from fjsp_lib.beyond.plan import sweep
from fjsp_lib.beyond.tabu import take_steps
from fjsp_lib.teaching import lesson16 as lesson
from fjsp_lib.teaching import listing, race, you_are_here

workshop = fjsp.load("workshop")
schedule = lesson.first_schedule(workshop)

# %% slideshow={"slide_type": "fragment"}
you_are_here("search")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What holds a schedule up?
#
# Rule 2 made this schedule, and it takes 24 hours. Why can't the last bar, 4.4, start sooner? It
# waits for 4.3, of its own job. And 4.3 waits for the robot to finish 3.5. Keep asking, and you
# reach time 0. Such a chain without a pause is a **critical path**, and its length is the makespan.

# %% slideshow={"slide_type": "fragment"}
lesson.draw_critical_path(schedule)

# %% [markdown] slideshow={"slide_type": "skip"}
# An operation on a critical path is called **critical**. The paper uses the same word for the
# operations of the two jobs that its search draws at random, in lesson 13. That has nothing to do
# with this path.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Walk the path backwards from 4.4, and have the room call out "job" or "machine" at each link. Then
# offer them a laser that is twice as fast for 2.1, 5.1 and 2.2, and ask how much time it would
# save.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Most moves can't help
#
# Each machine has a **queue**: its operations, in the order in which it does them. A **move** takes
# one operation out of its queue and gives it another **turn**, there or on another eligible
# machine. Then everything starts as early as it can. This schedule has 184 moves, and only 8
# shorten it.

# %% slideshow={"slide_type": "fragment"}
lesson.draw_every_move(schedule)

# %% [markdown] slideshow={"slide_type": "skip"}
# The zero on the right is no accident. If you move an operation that is off the path, every link of
# the path is still there, so its 24 hours of work must still be done one after another. A blind
# mutation spends most of its tries on such moves: here 125 of the 184. The larger the shop, the
# smaller the share of its operations on the path, and the more tries are wasted.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# Choose an operation, or click its bar in the upper chart. Then choose its machine and its turn.
# *Keep* makes the lower chart your new starting point. Guess first.
#
# 1. The bench welds more slowly than the robot. Can moving work to it shorten the schedule? Which
#    single move gains most?
# 2. Operation 1.2 is critical, and the lathe is free. What does moving it there gain?
# 3. What happens if 3.5 takes the robot's first turn?

# %% slideshow={"slide_type": "slide"}
lesson.move_widget(schedule)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Yes. Operation 4.3 takes 6 hours on the bench and 4 on the robot, yet moving it there cuts the
#    makespan from 24 hours to 19. It no longer queues behind five others.
# 2. Nothing. The schedule has a second critical path, which begins 1.1 → 3.1 → 3.2, and that one is
#    as long as before. Being critical is necessary for a move to help, but it is not enough.
# 3. No schedule has those queues. Operation 3.5 would wait for 3.3, which is earlier in its job,
#    while 3.3 waited behind it in the robot's queue.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Heads and tails
#
# An operation's **head** $r$ is the longest chain of work that must come before it, which is its
# earliest start. Its **tail** $q$ is the longest chain that must come after it. With its own time
# $t$, the longest chain through it is $r + t + q$, and what is left of the makespan is its
# **slack**:
#
# $$
# \text{slack} = C_{\max} - (r + t + q)
# $$
#
# Operation 2.3 has $r = 12$, $t = 3$ and $q = 9$, so its slack is 0: it is critical. An operation
# with slack can afford a slower machine that uses less energy.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: room to spare
#
# *By hand.* In the first Gantt chart of this lesson, what are the head, the tail and the slack of
# operation 4.2, in hours?

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
head = ...
tail = ...
slack = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_slack([head, tail, slack])

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Two operations wait directly for 4.2: the next of its job, and the next on the mill. Each has
# others waiting for it in turn. The longest chain changes machine twice.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# head = 7
# tail = 11
# slack = 3
# ```
#
# The longest chain after 4.2 is 3.4 → 3.5 → 4.3 → 4.4, with 2 + 2 + 4 + 3 hours of work. So the
# slack is 24 − (7 + 3 + 11).
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: find the critical path
#
# *Write it.* Return a critical path as a list of bookings, the earliest first. Each of
# `schedule.bookings` has a `job`, an `operation`, a `machine`, a `start` and an `end`. You may
# assume that every time is above zero, and that no operation starts later than its job and its
# queue demand. If there are several paths, any one will do.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_critical_path(schedule):
    """A chain of bookings without a pause, from time 0 to the makespan."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_critical_path(my_critical_path)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Work backwards from a booking that ends last. While it starts after time 0, find one that ends
# just as it starts, and that has the same job or the same machine.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_critical_path(schedule):
#     """A chain of bookings without a pause, from time 0 to the makespan."""
#     bookings = schedule.bookings
#     path = [max(bookings, key=lambda booking: booking.end)]
#     while path[0].start > 0:
#         first = path[0]
#         related = [b for b in bookings if b.job == first.job or b.machine == first.machine]
#         path.insert(0, next(b for b in related if b.end == first.start))
#     return path
# ```
#
# Going backwards never meets a dead end, because whatever starts after time 0 is waiting for
# something. Going forwards, you could follow a chain that stops short of the makespan.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: make a move
#
# *Write it.* `queues` is a dictionary with a list of `(job, operation)` pairs for each machine,
# such as `{1: [(1, 1), (2, 1)], 2: []}`. Return new queues, in which `operation` has left its place
# and has the given turn on `machine`. That may be the machine it came from. Turns count from 1.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_move(queues, operation, machine, turn):
    """New queues, in which the operation has this turn on this machine."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_move(my_move)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# First build a new list for every machine, leaving the operation out. Then use `insert`, which
# counts from 0. Beware that `queues.copy()` copies the dictionary, but not the lists in it.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_move(queues, operation, machine, turn):
#     """New queues, in which the operation has this turn on this machine."""
#     changed = {k: [each for each in queue if each != operation] for k, queue in queues.items()}
#     changed[machine].insert(turn - 1, operation)
#     return changed
# ```
#
# Taking the operation out first makes the turn right even when it stays on its own machine.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Together, your two functions make a neighbour: one random move of one critical operation. Here it
# takes the place of the paper's two-job search. It aims at the makespan alone, so watch the left
# edge of the first panel, and see what it costs at the frugal end.


# %% slideshow={"slide_type": "skip"} tags=["stage"]
def critical_neighbour(shop, chromosome, rng):
    before = fjsp.decode(shop, chromosome)
    path, queues = my_critical_path(before), lesson.queues_of(before)
    moves = [move for each in path for move in lesson.moves_of(shop, queues, each[:2])]
    after = lesson.schedule_from(shop, my_move(queues, *moves[rng.integers(len(moves))]))
    return chromosome if after is None else lesson.chromosome_of(after)


# %% slideshow={"slide_type": "skip"}
race(workshop, search=critical_neighbour)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 4: eighteen hours
#
# *Hit a target.* Bring the 24-hour schedule down to 18 hours in at most three moves. Find them with
# the widget above and its *Keep* button. Write each like `((2, 3), "Bench", 1)`, which moves 2.3 to
# the bench's first turn.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
my_moves = [...]

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_target(my_moves)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Start with the best single move. After that, no one move helps, since there are two critical paths
# at the start of the day. Break them one at a time, with the idle lathe and saw.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# my_moves = [((4, 3), "Bench", 1), ((1, 2), "Lathe", 1), ((1, 1), "Saw", 1)]
# ```
#
# The makespan goes to 19, stays at 19, and then falls to 18. The second move gains nothing by
# itself, so a search that accepts only improvements would never make it.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Tabu search
#
# Lesson 13's search stuck at a local optimum, which no single change improves. To get out of one,
# **tabu search** always makes the best move of a critical operation, even if that is a step
# backwards. The moved operation is then **tabu**, or forbidden to move, for a number of steps
# called the **tenure**. Guess first.
#
# 1. With a tenure of 0, nothing is ever tabu. What does the search do after step 3?
# 2. What is the shortest tenure that reaches 18 hours? Does it get there without getting worse?
# 3. Is a longer tenure always better?

# %% slideshow={"slide_type": "slide"}
lesson.tabu_widget(schedule)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. It moves 1.1 back and forth for ever, between 20 hours and 19. The best move after a step
#    backwards is to undo it.
# 2. A tenure of 1 reaches 18 hours at step 6, after climbing to 20. But then it is caught in a
#    longer loop, in which 1.3 and 3.3 move in turn.
# 3. No. A tenure of 8 needs 13 steps to reach 18 hours, and ends at 21, because it forbids good
#    moves along with the bad. The library draws each tenure at random, which breaks loops of any
#    length.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Leave the tenure at 0 and step with the arrow keys until the room sees the loop. Ask for the least
# that the search would have to remember to escape, and only then raise the tenure.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Judging a move without making it
#
# The widget builds a whole schedule for every move that it considers. The library finds all heads
# in one pass and all tails in another. Then $r + t + q$ at an operation's new place **estimates** a
# move in a few additions, as Mastrolilli and Gambardella (2000) do. Here `reach` is $r + t$ in
# one pass, and $t + q$ in the other.

# %% slideshow={"slide_type": "fragment"} tags=["listing"]
listing(sweep)

# %% [markdown] slideshow={"slide_type": "skip"}
# Here is the library's tabu search. It differs from the widget's in three ways. A move is tabu if
# it returns an operation to the machine that it was just moved on or from, unless it promises a
# record. Every schedule on the way is offered to the front, by `note`. And the search can be given
# a deadline: while the schedule meets it, operations move to cheaper machines instead.

# %% slideshow={"slide_type": "skip"} tags=["listing"]
listing(take_steps)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The memetic algorithm
#
# A genetic algorithm that improves its individuals by local search is called **memetic**. Ours runs
# on the same loop as `improved`, with the same four rules, selection, mutation and survival.
#
# | stage | what `memetic` does |
# |---|---|
# | cross | A job takes its machines along to the child, so nothing needs repair. |
# | search | Tabu search shortens balanced schedules, and then children of the shortest. |
# | | From points of the front, it trades slack for less load and energy. |
# | | Short random walks from the front find what no critical path leads to. |

# %% [markdown] slideshow={"slide_type": "slide"}
# Does it find the 16 hours that the customer asked for?

# %% slideshow={"slide_type": "fragment"}
shortest = fjsp.solve(workshop, "memetic", generations=20).front[0]
plots.gantt(shortest)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Asking for a proof
#
# It does. But could 15 be done? No search can say, however long it fails. An **exact solver** can.
# It splits the schedules into families, and discards a whole family once a **bound** shows that
# none of them can win. The robot's queue alone, for instance, may already be too long. We use
# CP-SAT.

# %% slideshow={"slide_type": "fragment"}
optimum(workshop, "makespan")

# %% [markdown] slideshow={"slide_type": "fragment"}
# It can also prove a whole **true front**, by asking again and again for a point that none so far
# dominates. That takes far longer, so we give it only four of the six batches.

# %% slideshow={"slide_type": "fragment"}
truth = exact_front(lesson.small_order(workshop))
truth

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three algorithms against the truth
#
# The crosses in the next widget are the true front. A cross with no marker under it is a point that
# the algorithm has missed. Guess first.
#
# 1. After 50 generations, how many of the 25 true points has each algorithm found?
# 2. Each step of a local search counts as an evaluation. Is it fair to compare at equal
#    generations? Find budgets at which `memetic` and `improved` have spent about 5,000 to 7,000
#    each.
# 3. After 50 generations, at which end of the front does `memetic` still have gaps?

# %% slideshow={"slide_type": "slide"}
lesson.front_widget(truth)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. `memetic` has 22, `improved` 10 and `plain` 7.
# 2. No: `memetic` has spent 7 times as many evaluations as `improved`. After 5 generations it has
#    16 points for 5,068 evaluations, against 10 for 6,942. So its lead is real, but smaller.
# 3. Mostly at the slow, frugal end. The 3 points that it lacks take 11, 19 and 21 hours.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A larger shop
#
# The factory has 60 operations. With 50,000 evaluations each, `plain` reaches a makespan of 72,
# `improved` 68 and `memetic` 63. The more operations there are, the more it pays to know which
# of them matter.

# %% slideshow={"slide_type": "fragment"}
factory = fjsp.load("factory")
names = ["plain", "improved", "memetic"]
results = [fjsp.solve(factory, name, evaluations=50_000, progress=False) for name in names]
plots.front_pairs(results)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## When to just call the solver
#
# Given a few seconds, the solver proves that 63 is the factory's optimum. If its time runs out
# first, it says "not proved", and gives its best schedule and its bound.

# %% slideshow={"slide_type": "fragment"}
optimum(factory, "makespan", seconds=20)

# %% [markdown] slideshow={"slide_type": "fragment"}
# | you want | use |
# |---|---|
# | one objective, for up to about a hundred operations | the exact solver, first |
# | the whole front, for up to about twenty | the exact solver, if you can wait |
# | a front of anything larger, or an answer in seconds | `memetic` |
# | to know how far a schedule may be from the best | the solver's bound |

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Ask what "not proved" says about the schedule. It may well be optimal: finding the best schedule
# is usually much quicker than showing that there is no better one.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - The makespan is the length of a critical path. Only moving an operation on it can shorten it.
# - Heads and tails show who has slack, and estimate a move without decoding it.
# - Tabu search leaves a local optimum by accepting worse schedules, and remembering its last moves.
# - A search finds and a solver proves. Try the solver first, and judge a search against it.
#
# The workshop was made up. In [lesson 17](17-your-own-shop.ipynb) you will schedule a shop of your
# own.
