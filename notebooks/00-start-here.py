# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 00 · Start here
#
# A workshop has six batches of bicycle frames to build and six machines to build them on. The
# customers want their frames soon, and the electricity bill should be small. **Which machine
# should do what, and when?**
#
# In five minutes you will have an answer, and you will see why there is more than one. By the end
# of this lesson, which takes about 20 minutes, you will be able to read a schedule and to choose
# among good ones. The rest of the course opens up the algorithm that finds them.

# %% [markdown] slideshow={"slide_type": "skip"}
# In JupyterLab, click a cell and press **Shift+Enter** to run it, or choose **Run ▸ Run All Cells**
# from the menu. You can't harm anything, and an exercise that you haven't tried says so.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.teaching import lesson00 as lesson
from fjsp_lib.teaching import you_are_here

workshop = fjsp.load("workshop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The workshop
#
# Each batch of frames is a **job**. A job is a chain of steps, called **operations**, that must be
# done in order: the tubes are cut before they are shaped, and shaped before they are welded.
#
# Most operations can be done on more than one machine. The laser cuts the City frames in 1 hour
# and draws 12 kW. The saw needs 3 hours, but draws only 3 kW. A machine does one thing at a time,
# so the jobs can't all have the laser at once.
#
# A **schedule** gives every operation a machine and a starting time. This workshop has 22
# operations.

# %% slideshow={"slide_type": "skip"}
workshop

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A schedule in one line
#
# The algorithm starts from a crowd of schedules and improves them in rounds, called
# **generations**. It makes random choices, and the **seed** fixes them, so that you get the same
# result as everyone else. The first run ever takes about 15 seconds, to prepare the library for
# your computer.

# %% slideshow={"slide_type": "fragment"}
result = fjsp.solve(workshop, "improved", seed=1, generations=50)
plots.gantt(result.front[0])

# %% [markdown] slideshow={"slide_type": "skip"}
# This is a **Gantt chart**. Each row is a machine, and time runs to the right. The bar marked 3.2
# is job 3's second operation. Follow one colour from bar to bar, and you see one batch travel
# through the workshop. A thin grey band means that a machine is switched on but **idle**, waiting
# for work.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Trace the green Cargo batch with the pointer, from 3.1 to 3.5. Then ask why the lathe does
# nothing until hour 14, and whether that is a fault.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three ways to be good
#
# The line above the chart judges the schedule by three **objectives**. Smaller is better in each.
#
# - The **makespan** is the time at which the last operation ends: 17 hours.
# - The **total load** is the machines' working time, added up: 52 hours.
# - The **energy** is what the machines use, working and idle: 456.5 kWh.
#
# No schedule that the algorithm found is best in all three. So it hands back a **front**: every
# schedule it found that no other beats in one objective without losing in another. Each is a
# **point**, with three coordinates. This front has 32 points.

# %% [markdown] slideshow={"slide_type": "slide"}
# Here are some of them. Working out the objectives of one schedule is called an **evaluation**, so
# the first line says how many schedules were tried.

# %% slideshow={"slide_type": "fragment"}
result

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play
#
# The widget below shows the front three times, once for each pair of objectives. **Click a point**
# to see its schedule. The *point* slider does the same, and so do the arrow keys after a click.
# The *generations* slider sets the **budget**: how long the algorithm may search. Guess first.
#
# 1. At 50 generations, how many more hours does the most frugal schedule take than the quickest?
#    Which machines take over the work?
# 2. Is the schedule with the least total load also the quickest?
# 3. Set the budget to 0 generations, then raise it. Which objective's best value never improves?

# %% slideshow={"slide_type": "slide"}
lesson.front_widget(workshop)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. The lowest point of the energy panels is point 32. It takes 24 hours, which is 7 more than
#    point 1, and saves 44 kWh. Work moves off the laser and the robot, onto the saw, the lathe and
#    the bench, which are slower but draw less power.
# 2. No. Point 20 has the least total load, 47 hours, yet takes 20 hours. Giving every operation its
#    fastest machine makes the jobs queue for the same few machines.
# 3. The total load. It is 47 hours before the search has begun, because the algorithm's first
#    schedules are not random: they follow rules of thumb, which you will meet in lesson 04. The
#    best makespan needs the search, and falls from 22 hours to 17.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Show points 1 and 32, and take a vote on which is better. Whoever votes has put a price on an
# hour. The algorithm can't know that price, which is why it returns the whole front.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# ## Exercises
#
# Each exercise has a cell for your answer and a cell that checks it. Run both after each change.
# When an answer is wrong, the check says why. If you are stuck, open the hint first.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: read the chart
#
# *By hand.* Look at the first Gantt chart of this lesson. At what hour is the City batch finished?
# For how many hours is the mill idle?

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
city_finished = ...
mill_idle = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_reading([city_finished, mill_idle])

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# City is job 1 and has four operations. The mill's row has more than one grey band.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# city_finished = 11
# mill_idle = 3
# ```
#
# Bar 1.4 ends at hour 11. The mill waits from 0 to 1 and from 13 to 15.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: a promise to keep
#
# *Hit a target.* The frames are promised within 20 hours, and the workshop may use at most 430 kWh.
# Find such a schedule with the widget, at 50 generations. Points on screen count from 1, but Python
# counts from 0, so point 1 is `result.front[0]`.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
my_schedule = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_target(my_schedule)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# In the middle panel, click a point that is neither right of 20 hours nor above 430 kWh. The Gantt
# chart's title gives its number.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# my_schedule = result.front[25]
# ```
#
# That is point 26. Points 19, 24 and 25 keep the promise too.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: let the computer choose
#
# *Write it.* `result.objectives` is a NumPy array with a row for each point: its makespan, total
# load and energy. Write a function that returns the **index** of the row with the least energy,
# among the rows whose makespan is at most `deadline`. There is always such a row.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def frugal_choice(objectives, deadline):
    """The index of the row that meets the deadline with the least energy."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_frugal_choice(frugal_choice)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Replace the `raise` line with your own code. Row `k` has makespan `objectives[k, 0]` and energy
# `objectives[k, 2]`. First list the indices that are on time, then pick among them.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def frugal_choice(objectives, deadline):
#     """The index of the row that meets the deadline with the least energy."""
#     on_time = [k for k in range(len(objectives)) if objectives[k, 0] <= deadline]
#     return min(on_time, key=lambda k: objectives[k, 2])
# ```
#
# Keeping the indices, rather than the rows, lets you look the schedule up afterwards:
# `plots.gantt(result.front[frugal_choice(result.objectives, 19)])`.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The map of the course
#
# The algorithm comes from a paper by Sun Hao and five colleagues at Dalian Polytechnic University,
# who improved a well-known method called NSGA-III. It breeds schedules as a farmer breeds plants.
# Each grey box below is one **stage**, and the numbers are the lessons in which you will write it.

# %% slideshow={"slide_type": "fragment"}
you_are_here()

# %% [markdown] slideshow={"slide_type": "fragment"}
# | lessons | the question |
# |---|---|
# | 01 to 03 | What is a schedule, when is one better, and how does a program hold it? |
# | 04 to 08 | Where do good first schedules come from? |
# | 09 to 13 | How do good schedules become better ones? |
# | 14 | How do the stages fit together? You write the loop. |
# | 15 to 17 | Does it work, what works better, and what about a shop of your own? |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A schedule gives each operation a machine and a starting time, and a Gantt chart shows it.
# - Makespan, total load and energy pull in different directions, so the answer is a front.
# - The algorithm finds the front. Choosing a point from it is a person's decision.
#
# Couldn't a computer simply try every schedule? In [lesson 01](01-the-model.ipynb) you will build
# one by hand, and count how many there are.
