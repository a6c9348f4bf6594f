"""Taillard's job shop files: a matrix headed Times, and a matrix headed Machines."""

import re

from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import Draft, check_size, first_machine, need_a_machine
from fjsp_lib.files.numbers import Numbers, is_number
from fjsp_lib.files.reading import Reading
from fjsp_lib.files.words import Line, Words, split_lines
from fjsp_lib.model.options import MAX_MACHINES

_HEADINGS = ("times", "machines")


def is_taillard(text: str) -> bool:
    """Whether both headings stand on lines of their own."""
    flags = re.IGNORECASE | re.MULTILINE
    return all(re.search(rf"^[ \t]*{word}:?[ \t]*$", text, flags) for word in _HEADINGS)


def read_taillard(text: str, reading: Reading) -> Draft:
    """Row by row, the two matrices give each job's times and the machines that it visits."""
    parts: dict[str, list[Line]] = {"": []}
    current = ""
    for line in split_lines(text):
        if (word := " ".join(line.words).lower().rstrip(":")) in _HEADINGS:
            if word in parts:
                raise InputError(f"line {line.number}: a second shop begins. Keep one to a file.")
            parts[current := word] = []
        elif not current or is_number(line.words[0]):
            parts[current].append(line)
    times, machines = (parts.get(word, []) for word in _HEADINGS)
    declared = [int(w) for line in parts[""] for w in line.words if re.fullmatch("[0-9]{1,9}", w)]
    if not times or len(times) != len(machines) or (declared and len(times) not in declared):
        raise InputError(
            f"there are {len(times)} rows of times and {len(machines)} of machines, but each job "
            "that the header declares needs one of each."
        )
    numbers = Numbers((word for line in times for word in line.words), reading)
    width = len(times[0].words)
    check_size(f"line {times[0].number}", len(times) * width)
    jobs, places = [], dict[int, str]()
    for job, pair in enumerate(zip(times, machines, strict=True), 1):
        for line in pair:
            if len(line.words) != width:
                raise InputError(f"line {line.number}: {len(line.words)} numbers, not {width}.")
        time_words, machine_words = (Words([line], numbers) for line in pair)
        route = [
            machine_words.whole(f"a machine of job {job}", 0, MAX_MACHINES) for _ in pair[1].words
        ]
        places = dict.fromkeys(route, machine_words.place) | places
        jobs.append([(machine, time_words.time(f"job {job}")) for machine in route])
    shift = 1 - first_machine(places, width, reading)
    reading.note("Read as a job shop in Taillard's format: a matrix of times and one of machines.")
    return Draft(
        [
            [need_a_machine({k + shift: time} if time else {}, f"job {j}") for k, time in job]
            for j, job in enumerate(jobs, 1)
        ],
        width,
    )
