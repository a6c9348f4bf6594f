"""The classic text formats: `.fjs`, and the job shop's pairs of machine and time.

Both begin with the numbers of jobs and machines. In `.fjs`, each job then gives its number of
operations, and each operation its number of machines and that many pairs of machine and time.
In a job shop file, each job is only a row of pairs, one for each operation.
"""

from collections.abc import Callable

from fjsp_lib.display import counted
from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import Draft, Entry, Jobs, check_size, first_machine, need_a_machine
from fjsp_lib.files.numbers import Numbers, is_number
from fjsp_lib.files.reading import Reading, listed, option
from fjsp_lib.files.words import Line, Words, split_lines
from fjsp_lib.model.options import MAX_MACHINES, MAX_OPERATIONS

Job = list[dict[int, Entry]]


def read_classic(text: str, reading: Reading, named_fjs: bool = False) -> Draft:
    """Read whichever of the two formats fits. If both do, the user must choose."""
    header, body = _header_and_body(split_lines(text), reading)
    words = Words([header], Numbers([], reading))
    job_count = words.whole("the number of jobs", 1, MAX_OPERATIONS)
    machine_count = words.whole("the number of machines", 1, MAX_MACHINES)
    numbers = Numbers((word for line in body for word in line.words), reading)

    def attempt(read_job: Callable[[Words, int, int], Job], reading: Reading) -> Draft:
        jobs = _read_jobs(body, job_count, machine_count, read_job, numbers, reading)
        return _counted_from_one(jobs, machine_count, reading)

    def fits(read_job: Callable[[Words, int, int], Job]) -> Draft | None:
        try:
            return attempt(read_job, Reading(first_machine=reading.first_machine))
        except InputError:
            return None

    layout = reading.layout
    as_pairs = fits(_job_of_pairs) if layout is None and len(header.words) == 2 else None
    if as_pairs and _visits_each_machine_once(as_pairs):
        remedy = f"add {option('layout', 'jsp')} for a job shop, or --layout fjs"
        if not fits(_flexible_job):
            # With two machines, a faulty .fjs often looks like this. But none has 0 operations.
            beyond_chance = machine_count > 2 and job_count > 1
            layout = "jsp" if beyond_chance or any(x.words[0] == "0" for x in body) else None
        elif named_fjs:
            reading.caution(f"The numbers would fit a classic job shop too: {remedy}.")
        else:
            raise InputError(f"the numbers fit both .fjs and a classic job shop: {remedy}.")
    if layout == "jsp":
        reading.note("Read as a classic job shop: a pair of machine and time for each operation.")
        return attempt(_job_of_pairs, reading)
    reading.note("Read as classic .fjs text.")
    try:
        return attempt(_flexible_job, reading)
    except InputError as error:
        hint = f" If each line is pairs of machine and time, add {option('layout', 'jsp')}."
        raise InputError(f"{error}{hint if as_pairs else ''}") from None


def _header_and_body(lines: list[Line], reading: Reading) -> tuple[Line, list[Line]]:
    """Set aside the lines of text above and below the numbers."""
    start = next((k for k, line in enumerate(lines) if all(map(is_number, line.words))), None)
    if start is None:
        raise InputError(
            "no shop was found. Expected a line with the numbers of jobs and machines, as in "
            ".fjs, or rows of times below a header such as job, operation, machine, time."
        )
    header, end = lines[start], len(lines)
    if len(header.words) not in (2, 3):
        raise InputError(
            f"line {header.number}: expected the numbers of jobs and machines, but found "
            f"{counted(len(header.words), 'number')}. If this is a table of times, give it a "
            "header such as job, operation, M1, M2."
        )
    while not is_number(lines[end - 1].words[0]):
        end -= 1
    if start:
        reading.note(f"Skipped as a title: {listed([' '.join(x.words) for x in lines[:start]])}.")
    if end < len(lines):
        reading.caution(f"Ignored the text from line {lines[end].number} on.")
    return header, lines[start + 1 : end] or [Line(header.number, [])]


def _read_jobs(
    body: list[Line],
    job_count: int,
    machine_count: int,
    read_job: Callable[[Words, int, int], Job],
    numbers: Numbers,
    reading: Reading,
) -> Jobs:
    """Read each job. With a line for each, a wrong count can't spill into the next job."""
    words = Words(body, numbers, line_by_line=len(body) == job_count)
    jobs: Jobs = []
    operations, run_on = 0, None
    for job in range(1, job_count + 1):
        if not words.start_job():
            raise InputError(
                f"{words.place}: the file ends after {counted(job - 1, 'job')}, but its header "
                f"declares {job_count:,}. It is cut off, or the header is wrong."
            )
        jobs.append(read_job(words, job, machine_count))
        operations += len(jobs[-1])
        check_size(words.place, operations)
        if words.rest_of_line() and (words.line_by_line or job == job_count):
            after = f"the {counted(len(jobs[-1]), 'operation')} of job {job}"
            _left_over(words.rest_of_line(), words.place, after, reading)
            words.skip_line()
        elif words.rest_of_line():
            run_on = run_on or f"Job {job} ends in the middle of {words.place}: check its counts."
    if words.start_job():
        after = f"the {counted(job_count, 'job')} that the header declares"
        _left_over(words.rest_of_line(), words.place, after, reading)
    if run_on:
        reading.caution(run_on)
    return jobs


def _left_over(words: list[str], place: str, after: str, reading: Reading) -> None:
    found = listed([" ".join(words[:12]) + " …" * (len(words) > 12)])
    if not reading.ignore_extra:
        raise InputError(
            f"{place}: {found} is left over after {after}. Correct the count, or drop what is "
            f"left over with {option('ignore_extra', True)}."
        )
    reading.caution(f"Ignored {found} at {place}, left over after {after}.")


def _flexible_job(words: Words, job: int, machine_count: int) -> Job:
    operations = []
    for step in range(1, words.whole(f"job {job}'s number of operations", 1, MAX_OPERATIONS) + 1):
        name = f"job {job}, operation {step}"
        times: dict[int, Entry] = {}
        seen = set()
        for _ in range(words.whole(f"the number of machines of {name}", 1, machine_count)):
            machine = words.whole(f"a machine of {name}", 0, MAX_MACHINES)
            if machine in seen:
                raise InputError(
                    f"{words.place}: {name} lists machine {machine} twice. Correct one of the two."
                )
            seen.add(machine)
            if entry := words.time(name):
                times[machine] = entry
        operations.append(need_a_machine(times, f"{words.place}, {name}"))
    return operations


def _job_of_pairs(words: Words, job: int, machine_count: int) -> Job:
    operations: Job = []
    while words.rest_of_line() if words.line_by_line else len(operations) < machine_count:
        name = f"job {job}, operation {len(operations) + 1}"
        machine = words.whole(f"the machine of {name}", 0, MAX_MACHINES)
        entry = words.time(name)
        operations.append(need_a_machine({machine: entry} if entry else {}, words.place))
        check_size(words.place, len(operations))
    return operations


def _visits_each_machine_once(draft: Draft) -> bool:
    """The mark of a classic job shop, unless the shop is so small that it may be chance."""
    machines = list(range(1, draft.machine_count + 1))
    large_enough = len(machines) > 1 and len(draft.jobs) * len(machines) > 3
    return large_enough and all(sorted(map(min, job)) == machines for job in draft.jobs)


def _counted_from_one(jobs: Jobs, machine_count: int, reading: Reading) -> Draft:
    places: dict[int, str] = {}
    for machine, entry in (pair for job in jobs for each in job for pair in each.items()):
        places.setdefault(machine, entry.place)
    if first_machine(places, machine_count, reading) == 0:
        jobs = [[{k + 1: entry for k, entry in each.items()} for each in job] for job in jobs]
    return Draft(jobs, machine_count)
