# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 17 · Your own shop
#
# Word has got round. The joinery next door would like a schedule too, and sends a spreadsheet. It
# has no use for a front: **which one schedule should go on the wall on Monday, and why that one?**
#
# By the end of this lesson, which takes about 40 minutes, you will be able to bring a shop of your
# own into the library, check that it was understood, choose one schedule from its front, defend
# the choice, and hand in a report.

# %% slideshow={"slide_type": "skip"} tags=["setup"]
import fjsp_lib as fjsp
from fjsp_lib import plots
from fjsp_lib.choosing import scaled
from fjsp_lib.teaching import lesson17 as lesson
from fjsp_lib.teaching import listing, you_are_here

workshop = fjsp.load("workshop")

# %% slideshow={"slide_type": "slide"}
you_are_here("front")

# %% [markdown] slideshow={"slide_type": "fragment"}
# The loop is finished. What is left lies at its two ends, and no algorithm can do it for you:
# saying what the shop is, and deciding what to do with the front.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A shop is a table
#
# Write a row for each operation and a column for each machine. A cell is a time, and a dash means
# that the machine can't do the operation. Here is the joinery's first job.
#
# | job | operation | Laser (h) | Saw (h) | Mill (h) | Bench (h) |
# |---|---|---|---|---|---|
# | Table | 1 | 1 | 3 | - | - |
# | Table | 2 | - | - | 2 | 5 |
# | Table | 3 | - | - | - | 2 |
#
# The whole joinery, with its machines' powers, is the template. Download it, and type over it.

# %% slideshow={"slide_type": "fragment"}
lesson.templates()

# %% [markdown] slideshow={"slide_type": "skip"}
# Ask two questions of every step. *Must it wait for another step?* Then it is a later operation of
# the same job. *Is it another way to get the same thing done?* Then it is no new operation, only
# another cell in the same row. Mixing these up is the commonest mistake in a first model.
#
# You need not use the template. `fjsp.load("my-file")` also reads tables with a row for each
# (operation, machine), the `.fjs` files that papers share, and plain Python, as in the exercise
# below. The book's page on file formats lists them all.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 1: the bakery
#
# *By hand.* A bakery has a Mixer, a Bench and an Oven. The dough for its Bread is kneaded for 15
# minutes in the mixer or for half an hour at the bench, and then baked for an hour. The dough for
# its Buns is kneaded for 10 minutes in the mixer or for 20 at the bench. The buns are then shaped
# at the bench, which takes 25 minutes, and baked for 20.
#
# Write each job as a list of operations, and each operation as `{machine: minutes}`.

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
bakery = {
    "Bread": ...,
    "Buns": ...,
}

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_bakery(bakery)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# "Or" adds a machine to an operation, and "then" begins a new one. The joinery's Table begins
# `[{"Laser": 1, "Saw": 3}, {"Mill": 2, "Bench": 5}, ...]`.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# bakery = {
#     "Bread": [{"Mixer": 15, "Bench": 30}, {"Oven": 60}],
#     "Buns": [{"Mixer": 10, "Bench": 20}, {"Bench": 25}, {"Oven": 20}],
# }
# ```
#
# Now `fjsp.load(bakery)` is a shop. Notice what the model has lost: a real oven bakes bread and
# buns together, and ours does one thing at a time. A report should own up to such things.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play: was it understood?
#
# The algorithm will solve the wrong shop just as well as the right one. The widget below shows a
# file as the library reads it. Its menu has the joinery as three other people typed it. Guess
# first.
#
# 1. One typed 0 for "can't". If the zeros were real times, what would the least total load be?
# 2. Another typed 99. What would that change?
# 3. The third misspelt Shelf in its last row. What does the shop gain, and what does it lose?
#
# Setting *--cannot* to *none* tells the library that every number is a real time.

# %% slideshow={"slide_type": "slide"}
reader = lesson.reading_widget()
reader

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. It would be 0. Every operation has a machine that does it in no time, so the "best" schedule
#    makes all the furniture at once, for nothing. A zero can be a real time, so the library doesn't
#    guess: it stops and asks. Set *--cannot* to 0, and the joinery is back.
# 2. Very little: the least total load is still 12 hours, because no good schedule picks a 99. That
#    makes it the harder fault to notice. The search wastes effort on choices that don't exist, and
#    in a shop with long queues, it may even book one.
# 3. It gains a fourth job, and loses the rule that the shelf's last step waits for the other two.
#    Solve it, and the best makespan falls from 6 hours to 5, with a schedule that nobody can carry
#    out. The library can only warn of this. Always check the counts of jobs and operations.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Show the slip, and ask who would have noticed it in a table of 200 rows. A mistake that makes the
# answer look better is the one least likely to be questioned.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Solve it
#
# Press *upload a shop* in the widget to use a file of your own. The cell below solves whichever
# shop the widget shows, so run it again after each change. The numbers in the text are for *the
# template*, the menu's first file.

# %% slideshow={"slide_type": "fragment"}
mine = fjsp.solve(reader.shop, "improved", seed=1)
plots.front_pairs(mine)

# %% [markdown] slideshow={"slide_type": "skip"}
# The joinery's front has 19 points. If your file gave no powers, the library makes some up and says
# so. Then makespan and total load are real, but the energies mean nothing.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Choosing one point
#
# Back to our bicycle workshop, whose front has 39 points. Hours can't be added to kilowatt hours,
# so first **scale** each objective $f$, to run from 0 at the front's best to 1 at its worst:
#
# $$
# x = \frac{f - f_{\text{best}}}{f_{\text{worst}} - f_{\text{best}}}
# $$
#
# | if you know | then choose |
# |---|---|
# | a **limit**, such as a deadline | the best point that keeps it |
# | how much each objective matters | the least sum of scaled values, each times its **weight** |
# | neither | the **knee**: the least plain sum, so any move loses as much as it gains, or more |

# %% [markdown] slideshow={"slide_type": "skip"}
# The paper stops at the front, so all of this is our addition. Other authors define the knee in
# other ways, such as by the sharpest bend. Say which one you mean.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 2: find the knee
#
# *By hand.* Scale point B of this small front. Then scale the others. Which is the knee?
#
# | point | makespan | total load | energy |
# |---|---|---|---|
# | A | 10 | 30 | 500 |
# | B | 12 | 24 | 440 |
# | C | 14 | 28 | 400 |
# | D | 20 | 20 | 480 |

# %% slideshow={"slide_type": "skip"} tags=["exercise"]
scaled_b = [..., ..., ...]
knee = ...  # a letter, such as "A"

# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_scaling([scaled_b, knee])

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# Makespan runs from 10 to 20, so C's 14 becomes (14 − 10) / (20 − 10) = 0.4.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# scaled_b = [0.2, 0.4, 0.4]
# knee = "B"
# ```
#
# The sums are 2, 1, 1.2 and 1.8. Without scaling, C would win, only because energy has the largest
# numbers. Measure energy in megawatt hours, and the unscaled winner would change. The knee would
# not.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# The library scales a whole front at once, and `choose` does the rest.

# %% slideshow={"slide_type": "fragment"} tags=["listing"]
listing(scaled)

# %% slideshow={"slide_type": "fragment"}
result = fjsp.solve(workshop, "improved", seed=1)
fjsp.choose(result, minimise="energy", max_makespan=20).objectives

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Predict, then play: what do weights pick?
#
# The widget has a weight for each objective, and a deadline. The ring marks the choice.
#
# 1. The weights start equal. Does the knee lie in the middle of the makespans, 17 to 24 hours?
# 2. Raise the weight of energy from 1 to 10, a step at a time. How many schedules do you meet?
# 3. Of the 39 points, how many can the weights pick? Guess, then tick the box.

# %% slideshow={"slide_type": "slide"}
lesson.choice_widget(result)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["answers"]
# <details><summary>Answers</summary>
#
# 1. No. The knee is point 5, and at 17 hours nothing is quicker. In this workshop the hard trade is
#    between total load and energy, and a good makespan comes almost free.
# 2. Only 4. The choice stands still, and then jumps: from weight 5 to 6, it goes from 20 hours to
#    23. A small change of mind can bring a very different schedule.
# 3. Only 18. Even with the finest weights, 19 points stay out of reach: they lie in dents, like
#    lesson 02's D and F. Limits do reach them: set the deadline to 22 and weigh energy alone, and
#    you get point 35, which has a cross. This is why we searched for a front, and not for one
#    weighted sum.
#
# </details>

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Take guesses for question 3 before ticking the box. Then draw a front with a dent on the board,
# and slide a ruler up to it at several angles.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# ### Exercise 3: the fairest point
#
# *Write it.* The knee may be poor in one objective, if the other two make up for it. Suppose that
# each objective has a manager, and the unhappiest of them decides. Write a function that returns
# the **index** of the row whose *worst* scaled value is smallest. You may call `scaled`.


# %% slideshow={"slide_type": "skip"} tags=["exercise"]
def fairest(objectives):
    """The index of the row whose worst scaled objective is smallest."""
    raise NotImplementedError


# %% slideshow={"slide_type": "skip"} tags=["check"]
lesson.check_fairest(fairest)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["hint"]
# <details><summary>Hint</summary>
#
# `scaled(objectives)` has a row for each point. `.max(axis=1)` gives one value for each row, and
# `.argmin()` says where the smallest is.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# ```python
# def fairest(objectives):
#     """The index of the row whose worst scaled objective is smallest."""
#     return scaled(objectives).max(axis=1).argmin()
# ```
#
# In the workshop this picks point 14, whose worst scaled value is 0.44, against the knee's 0.56. It
# lies in a dent: no weights would ever have picked it.
#
# </details>

# %% [markdown] slideshow={"slide_type": "skip"}
# Once the check passes, your rule chooses for the workshop.

# %% slideshow={"slide_type": "skip"}
ready = lesson.check_fairest(fairest)
plots.gantt(result.front[fairest(result.objectives)]) if ready else ready

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Defend the choice
#
# "The computer chose it" persuades nobody. Say what the alternatives would cost. Suppose that the
# frames are promised within 20 hours, and that we want the least energy.

# %% slideshow={"slide_type": "fragment"}
lesson.price_of_time(result)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Allowing 20 hours rather than 17 saves 13 kWh. Four hours more would save only 5 kWh.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Would another run agree?
#
# A front is what one run happened to find. Before you lean on a difference, see whether it is
# larger than the difference between seeds.

# %% slideshow={"slide_type": "fragment"}
for seed in range(1, 5):
    again = fjsp.solve(workshop, "improved", seed=seed)
    print(fjsp.choose(again, minimise="energy", max_makespan=20))

# %% [markdown] slideshow={"slide_type": "fragment"}
# The energies run from 417.5 to 425 kWh. Each of these schedules is real, so take the best. But
# a step of 2.5 kWh in the staircase may be the run's luck, and no fact about the workshop.

# %% [markdown] slideshow={"slide_type": "notes"} tags=["notes"]
# <details><summary>For the lecturer</summary>
#
# Keep two claims apart. "This schedule uses 417.5 kWh" is certain, given the model. "No schedule
# does better" needs the proof of lesson 16. Reports often make the second on the evidence of the
# first.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Hand it in
#
# Now for your own shop. Change the rule and the reason, run the cell, and click the links. The
# report is one file that opens in any browser, with no Python and no network.

# %% slideshow={"slide_type": "fragment"}
chosen = fjsp.choose(mine)
reason = "Nobody has named a deadline or a price, so this is the knee."
lesson.hand_in(mine, chosen, reason)

# %% [markdown] slideshow={"slide_type": "skip"} tags=["task"]
# Outside this lesson, `fjsp.save` writes the same files, and the extension picks the format:
#
# ```python
# shop = fjsp.load("my-shop.xlsx")
# result = fjsp.solve(shop, "improved", seed=1)
# chosen = fjsp.choose(result, minimise="energy", max_makespan=10)
# fjsp.save(result, "report.html", chosen=chosen, reason="The van leaves after 10 hours.")
# fjsp.save(chosen, "monday.xlsx")
# ```
#
# ### Exercise 4: three sentences
#
# *Open.* The joinery's van leaves after 10 hours. First set the widget's menu back to *the
# template*, and run the cell under "Solve it" again. Then choose its schedule, and defend the
# choice in three sentences: the rule, the price of the alternatives, and what you are unsure of.
# `lesson.price_of_time(mine)` will help.

# %% [markdown] slideshow={"slide_type": "skip"} tags=["solution"]
# <details><summary>Solution</summary>
#
# "Of the schedules that are done within 10 hours, this one uses the least energy, 86 kWh. The
# quickest takes 6 hours but uses 15 kWh more, and if the van could wait until hour 14 we would save
# another 17.5 kWh. It ends just as the van leaves, so if any time is uncertain, take the schedule
# of 9 hours, for 3 kWh more."
#
# Yours may choose otherwise. A defence is good if a reader can check each number in the report.
#
# </details>

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three projects
#
# 1. **A real place.** Model a kitchen, a laundry or a lab that you know, and beat its present
#    schedule.
# 2. **Is the new machine worth it?** Advise the bicycle workshop on what to buy, and what to sell.
# 3. **A better stage.** Change one stage of the algorithm, and find out fairly whether it helps.

# %% [markdown] slideshow={"slide_type": "skip"}
# ### Project 1: a real place
#
# Find somewhere with at least five jobs and four machines, in which some steps can be done in more
# than one way. Time the steps, and take the powers from rating plates or a plug-in meter. Write
# down how the work is done today as a `fjsp.Schedule`, as in [lesson 01](01-the-model.ipynb). Does
# any point of your front dominate it?
#
# Hand in the table, the report, and a page on what the model leaves out. Then make every time 10%
# longer on one machine, solve again, and say whether your advice survives.
#
# ### Project 2: is the new machine worth it?
#
# The workshop can afford a second copy of one machine. `fjsp.save(workshop, "workshop.xlsx")` gives
# you its table to edit. Try each of the six, with at least ten seeds each, and compare the fronts
# as in [lesson 15](15-does-it-work.ipynb). Which machine could it sell with the least harm?
#
# Hand in one figure that a manager could read, and a recommendation with its price in hours and
# kilowatt hours. Does the advice change under another standby rule?
#
# ### Project 3: a better stage
#
# Write a rule, a crossover, a mutation or a search that the course doesn't have. Before you run it,
# write down why it should help, and on which shops it should not. Tune it on some shops, and judge
# it on others, with equal budgets and at least ten seeds, against both `improved` and `memetic`.
#
# Hand in the code, tests that its chromosomes are legal, and the comparison. A careful "it doesn't
# help" is as good a result as a win.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Check how a file was read before you solve it. A wrong shop often gives a better-looking answer.
# - Scale the objectives before you weigh them. Weights miss the dents of a front, and limits don't.
# - Defend a choice with its rule, the price of the alternatives, and what another run would say.
#
# That is the end of the course. Go back to the widget of [lesson 00](00-start-here.ipynb): you have
# now written every stage that runs when its slider moves. The next question is your own.
