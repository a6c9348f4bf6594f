"""What the lessons are made of. Each lesson's figures, widgets and checks are in `lessonNN`."""

from fjsp_lib.teaching.exercise import FunctionExercise, ValueExercise, require
from fjsp_lib.teaching.flow_chart import you_are_here
from fjsp_lib.teaching.listings import listing
from fjsp_lib.teaching.racing import race

__all__ = ["FunctionExercise", "ValueExercise", "listing", "race", "require", "you_are_here"]
