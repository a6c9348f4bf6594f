# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 14 · The whole algorithm
#
# You have built every part: a decoder, four rules, a tournament, crossover, mutation, survival and
# a search. Each ran inside a loop that somebody else wrote. **Can you schedule the workshop with an
# algorithm that is yours from end to end?**
#
# In about 40 minutes you will write the loop, plug in your own stages from the earlier lessons, and
# take the controls. You will also find out which parts earn their keep.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import fjsp_lib as fjsp
from fjsp_lib.algorithm.loop import evolve
from fjsp_lib.teaching import lesson14 as lesson
from fjsp_lib.teaching import listing, you_are_here

workshop = fjsp.load("workshop")

# %% slideshow={"slide_type": "fragment"}
you_are_here("loop")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One generation
#
# Follow 92 individuals once round the loop. The population does two things: it supplies the
# parents, and it waits to compete with their children. A child has no objectives until it is
# evaluated, so that must happen after its last change and before survival.

# %% slideshow={"slide_type": "fragment"}
lesson.one_generation()

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Why each stage is there
#
# | stage | what it does | without it |
# |---|---|---|
# | initialise | starts from four rules of thumb | the first generations go on the obvious |
# | select | gives better individuals more children | good and bad breed alike |
# | cross | combines two parents | two good ideas never meet |
# | mutate | makes a small random change | children only reshuffle their parents |
# | survive | keeps the best, well spread | what was gained is lost again |
# | search | tries a few survivors' neighbours | a near miss waits for luck |
#
# Three stages propose new schedules: cross, mutate and search. Two choose: select and survive.

# %% [markdown] slideshow={"slide_type": "skip"}
# The paper gives these steps in this order, and stops after a fixed number of generations. Its
# three changes to plain NSGA-III are the four rules, the tournament and the search. Our copy does
# not show its flow chart. The default values of the parameters are ours, and so are stopping on
# evaluations or seconds, and the archive below.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The run keeps the books
#
# The stages share one object, the **run**. It holds the shop, the settings and the random
# generator, and it does two chores for the loop.
#
# - `run.evaluate(chromosomes)` decodes and measures them, and returns them as a population. It
#   counts each evaluation, and keeps every non-dominated point in the **archive**. At the end the
#   archive is the result's front, so nothing good is lost, even if survival dropped it.
# - `run.finished(population)` writes one line of the history, and says whether the budget is spent.
#   Ask it exactly once for each population, starting with the initial one, generation 0.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: count the evaluations
#
# *By hand.* A run has a population of 40 and lasts 10 generations after the initial one. In each
# generation it evaluates every child, and searches a tenth of the survivors with K = 3 neighbours
# each. How many evaluations does it make in all?

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
evaluations = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_evaluations(evaluations)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Go through the picture of one generation, and count only where something gets new objectives. Then
# remember what happens before the loop begins.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# evaluations = 40 + 10 * (40 + 4 * 3)
# ```
#
# That is 560: the initial population, and then ten times lesson 13's $N + S \cdot K$. Survival and
# selection cost nothing, since they only read objectives that are known already.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["task"]
# ### Exercise 2: the loop
#
# *Write it.* An `algorithm` is a bundle of stages, each of which works on a whole population. Call
# them, with `run.evaluate` and `run.finished`, until the run is finished. Return nothing.
#
# | call | returns |
# |---|---|
# | `algorithm.initialise(run)` | the first chromosomes |
# | `algorithm.select(population, run)` | the parents' chromosomes |
# | `algorithm.cross(parents, run)` | the children's chromosomes |
# | `algorithm.mutate(children, run)` | the same, some of them changed |
# | `algorithm.survive(everyone, run)` | a population; `+` joins two populations into one |
# | `algorithm.search(population, run)` | a population |


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def my_evolve(algorithm, run):
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_loop(my_evolve)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# One line comes before the loop, and makes an evaluated population. Then write
# `while not run.finished(population):` and one line for each arrow in the picture of a generation.
# No stage changes what it is handed, so give a name to whatever each returns.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def my_evolve(algorithm, run):
#     population = run.evaluate(algorithm.initialise(run))
#     while not run.finished(population):
#         parents = algorithm.select(population, run)
#         children = algorithm.cross(parents, run)
#         children = algorithm.mutate(children, run)
#         everyone = population + run.evaluate(children)
#         population = algorithm.survive(everyone, run)
#         population = algorithm.search(population, run)
# ```
#
# Notice that nothing here mentions a job or a machine. With another decoder and other operators,
# the same loop would design a bridge or a timetable.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Write the loop on the board with the room before you show the next slide. The two usual slips are
# to hand `survive` the children alone, which throws away elitism, and to evaluate before mutating,
# which leaves children with objectives that are not their own.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"} tags=["gives-answer"]
# ### The library's loop
#
# This is all that `fjsp.solve` runs. `plain` and `improved` are two bundles of stages on this one
# loop.

# %% slideshow={"slide_type": "fragment"} tags=["listing", "gives-answer"]
listing(evolve)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Your own stages
#
# Each of the next cells looks for your saved notebook of an earlier lesson, in this folder. It
# takes your function if it passes that lesson's checks and a short run. Otherwise it takes the
# library's. **Either way it tells you which, and why.**

# %% slideshow={"slide_type": "fragment"}
mine = lesson.MyStages()
mine.take("decode")

# %% [markdown] slideshow={"slide_type": "skip"}
# It reads what is on the disk, so **save the other notebook first** (Ctrl+S, or Cmd+S on a Mac),
# then run the cell here again. It runs only that notebook's setup and exercise cells, their checks,
# and the cell that builds the stage, so keep any helper of yours inside the exercise's cell. Your
# notebooks are never changed. To set one of your functions aside, write
# `mine.take("decode", library=True)`.
#
# The initial population draws on five lessons: your four rules go into your mix from lesson 08.

# %% slideshow={"slide_type": "skip"}
mine.take("initialise")

# %% slideshow={"slide_type": "skip"}
mine.take("select")

# %% slideshow={"slide_type": "skip"}
mine.take("cross")

# %% slideshow={"slide_type": "skip"}
mine.take("mutate")

# %% slideshow={"slide_type": "skip"}
mine.take("survive")

# %% slideshow={"slide_type": "skip"}
mine.take("search")

# %% [markdown] slideshow={"slide_type": "skip"}
# ### All together
#
# Here is your loop, running your stages, against the library's loop on the library's. If every
# stage above is the library's, the two draw the same random numbers and should find the same front.
# Your own stages use the random numbers differently, so expect another front of about the same
# quality. They are plain Python, so expect to wait a few seconds too.

# %% slideshow={"slide_type": "skip"}
mine

# %% slideshow={"slide_type": "skip"}
lesson.race_loop(workshop, my_evolve, mine.algorithm)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The control room
#
# The tabs hold every parameter, and moving one starts a new run. The row below them only looks at
# the run: **generation** goes back in time, and **point** picks a schedule. So does a click on the
# front, followed by the arrow keys. **Keep run** holds a run to compare with the next.
#
# The **score** is the front's hypervolume, as a percentage of what one long run reaches.
#
# ### Predict, then play
#
# 1. Half of the generations are over at generation 25. How much of the final score is there?
# 2. Keep the run, and switch off the four rules under *initialise*. Which start scores more?
# 3. Switch them on again, and raise the population to 300. It ends higher. Is it better?
# 4. Go back to 92, and change nothing but the seed. How far does the score move?

# %% slideshow={"slide_type": "slide"}
lesson.control_room_widget(workshop, mine)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. Nearly all: 93 of the final 96. The first 5 generations already reach 71. Early gains are cheap
#    and late ones dear, which is the shape of almost every such curve.
# 2. The random one, by 23 to 4 in generation 0. The rules start at the two far ends of the front,
#    with nothing between them, and the score gives far less for those than lesson 08's wide box
#    did. But their children fill the middle: in generation 5 the rules lead by 71 to 63.
# 3. It ends at 100 against 96, but it has spent 22,800 evaluations against 6,942. Go back to
#    generation 15, where it has spent about the same, and it has only 86. That is why the curve
#    runs over evaluations, and why the kept run is shown as it stood after the same work.
# 4. Seeds 1 to 5 score from 86 to 96. That is more than most settings change, so one pair of runs
#    can't tell you which setting is better.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Now try a long run: under *stop*, ask for 3,000 generations, and watch the front and the curve
# grow. The ■ button in JupyterLab's toolbar ends it early, with all that it has found so far. Under
# *run*, tick **my own stages** to put in the functions taken above. A knob turns grey when it would
# do nothing: your own survival, for example, brings its own directions.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Start at generation 0 and walk forward with the arrow keys on the slider: the grey population
# closes in on the front from two far ends. Then take question 4 last. After seeing what the seed
# alone does, the room will distrust its answers to questions 2 and 3, which is the right mood for
# the next slides.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which parts earn their keep?
#
# Take out one part at a time, and give every run the same number of evaluations. Before you look:
# which loss will hurt most, and which least?

# %% slideshow={"slide_type": "fragment"}
lesson.trial(workshop, lesson.one_part_missing(), evaluations=2000)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The same on a larger shop
#
# Here is lesson 08's factory again, with its 10 jobs and 60 operations.

# %% slideshow={"slide_type": "fragment"}
lesson.trial(fjsp.load("factory"), lesson.one_part_missing(), evaluations=2000, seeds=10)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### What the dots say
#
# - **On the workshop, no one part is vital.** Blind survival costs most, from 77 down to 66.
#   Without the tournament, or without mutation, the median moves by 1 or less.
# - **On the factory, greed matters most.** A random start falls from 49 to 11, and no search to 26.
#   Both of those parts know which machines are fast.
# - **Crossover helps on one shop and not on the other.** Without it the workshop drops to 69, but
#   the factory scores 53. Lesson 10 showed how much a crossing disturbs.
#
# These are short runs on two shops. What a part is worth depends on the shop and the budget, so an
# argument for it, like the table at the start, is only a reason to measure.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: tune it
#
# *Hit a target.* With 2,000 evaluations on the workshop, the default settings reach a median score
# of 78 over seeds 1 to 10. Find settings that reach **80**. Give them as a dictionary with any of
# `population`, `divisions`, `shares`, `tournament`, `crossover_rate`, `mutation_rate`,
# `neighbours` (K), `search_share` (the part of the survivors that is searched) and `decoder`, such
# as `{"tournament": 4}`.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
my_settings = ...

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_settings(my_settings)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# In the control room, under *stop*, set 2,000 evaluations and plenty of generations. How many
# generations does that budget buy? What would buy more?
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# my_settings = {"population": 16}
# ```
#
# The budget buys 14 generations with a population of 92, and 77 with 16. That scores 85.9 on the
# ten seeds, but 83.5 on ten others. Be ready for such a drop: when you try many settings on the
# same seeds, part of what you pick is luck. And the best population depends on the budget, so this
# is no better default.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Initialise and evaluate. Then select, cross, mutate, evaluate, survive and search, until the
#   budget is spent.
# - Parents compete with their children, and the archive keeps every non-dominated point.
# - The loop knows nothing about scheduling, so any stage can be replaced by your own.
# - Compare runs after the same number of evaluations, and over many seeds.
#
# The paper claims that its three changes beat plain NSGA-III. How would you test that fairly, and
# does it hold? That is [lesson 15](15-does-it-work.ipynb).
