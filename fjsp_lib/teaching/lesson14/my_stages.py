"""The algorithm as a student has it: their own function for each stage, or else the library's."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from fjsp_lib.algorithm import Algorithm, improved
from fjsp_lib.algorithm.rules import RULES
from fjsp_lib.errors import one_of
from fjsp_lib.files import load
from fjsp_lib.plots.style import ACCENT, GREY, series_style
from fjsp_lib.solving import solve
from fjsp_lib.teaching.lesson14.saved_work import SavedNotebook, Unusable

SOURCES = {  # the notebook that supplies each part, and the function's name there
    "decode": ("03-encoding", "my_decode"),
    "rule_1": ("04-rule-1", "my_rule_1"),
    "rule_2": ("05-rule-2", "my_rule_2"),
    "rule_3": ("06-rule-3", "my_rule_3"),
    "rule_4": ("07-rule-4", "my_rule_4"),
    "initialise": ("08-mixing-the-rules", "my_initialise"),
    "select": ("09-selection", "my_select"),
    "cross": ("10-crossover", "my_cross"),
    "mutate": ("11-mutation", "my_mutate"),
    "survive": ("12-survival", "my_survive"),
    "search": ("13-neighbourhood-search", "my_neighbour"),
}
_RULES = {rule.__name__: rule for rule in RULES[:4]}
STAGES = tuple(part for part in SOURCES if part not in _RULES)


@dataclass(frozen=True)
class Choice:
    """Whose function was taken for one part, and why. `function` is None for the library's."""

    part: str
    function: Any
    reason: str
    faulty: bool = False

    @property
    def heading(self) -> str:
        """The part, and whose it is."""
        whose = "the library's" if self.function is None else "yours"
        return f"{self.part.replace('_', ' ')}: {whose}."


class Choices(tuple[Choice, ...]):
    """What one cell took, shown as a line for each part."""

    def __repr__(self) -> str:
        return "\n".join(f"{choice.heading} {choice.reason}" for choice in self)

    def _repr_html_(self) -> str:
        return "".join(map(_as_html, self))


class MyStages:
    """Gathers a student's stages from their saved notebooks in a folder, by default this one."""

    def __init__(self, folder: str | Path = ".") -> None:
        self.folder = Path(folder)
        self.functions: dict[str, Any] = {}  # by stage, as `Algorithm.replace` takes them

    @property
    def algorithm(self) -> Algorithm:
        """`improved`, with the student's function for each stage where one was taken."""
        return improved.replace("yours", **self.functions)

    def take(self, stage: str, *, library: bool = False) -> Choices:
        """Take the student's function for a stage if it works, and say which was taken and why."""
        one_of("stage", stage, STAGES)
        if library:
            function, choices = None, [Choice(stage, None, "You asked for it.")]
        elif stage == "initialise":
            function, choices = self._initialise()
        else:
            choices = [self._choose(stage)]
            function = choices[0].function
        self.functions.pop(stage, None)
        if function is not None:
            self.functions[stage] = function
        return Choices(choices)

    def _initialise(self) -> tuple[Any, list[Choice]]:
        """Lesson 08's mix, of the student's own rules where there are any."""
        rules = [self._choose(name) for name in _RULES]
        own = {rule.part: rule.function for rule in rules if rule.function is not None}
        mix = self._choose("initialise", own)
        if mix.function is None and own:
            reason = f"{mix.reason} The four rules above take turns."
            mix = Choice(mix.part, None, reason, mix.faulty)
            return list({**_RULES, **own}.values()), [*rules, mix]
        return mix.function, [*rules, mix]

    def _choose(self, part: str, given: Mapping[str, Any] | None = None) -> Choice:
        lesson, name = SOURCES[part]
        file = f"{lesson}.ipynb"
        try:
            notebook = SavedNotebook(self.folder / file, given)
            function = notebook.function(name)
            notebook.attempt(lambda: _try_out("initialise" if part in _RULES else part, function))
        except Unusable as why:
            return Choice(part, None, f"Looked for `{name}` in {file}. {why}", why.faulty)
        return Choice(part, function, f"`{name}` from {file} passed its checks and a short run.")

    def __repr__(self) -> str:
        own = [stage for stage in STAGES if stage in self.functions]
        rest = [stage for stage in STAGES if stage not in own]
        return (
            f"Yours: {', '.join(own) or 'none yet'}.\nThe library's: {', '.join(rest) or 'none'}."
        )


def _try_out(stage: str, function: Any) -> None:
    algorithm = improved.replace(**{stage: function})
    solve(
        load("workshop"), algorithm, generations=3, population=12, mutation_rate=1, progress=False
    )


def _as_html(choice: Choice) -> str:
    own = choice.function is not None
    colour = series_style("yours")[0] if own else ACCENT if choice.faulty else GREY
    mark = "✔ " if own else "✘ " if choice.faulty else ""
    pieces = escape(choice.reason).split("`")
    reason = "".join(f"<code>{text}</code>" if k % 2 else text for k, text in enumerate(pieces))
    return (
        f'<div class="tex2jax_ignore mathjax_ignore" style="border-left:5px solid {colour};'
        f'background:{colour}1a;padding:4px 12px;margin:2px 0">'
        f"<b>{mark}{escape(choice.heading)}</b> {reason}</div>"
    )
