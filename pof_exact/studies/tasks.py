"""The unit of work of a study, and what comes of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from textwrap import shorten

from pof_exact.certificate.document import Certificate

INCONCLUSIVE = "inconclusive"
# What a worker holds before it has any work: Python and the numerical libraries.
WORKER_BYTES = 2**27


@dataclass(frozen=True, order=True)
class Task:
    """The `sample`-th draw of m forms in n variables."""

    n: int
    m: int
    sample: int = 0


@dataclass(frozen=True)
class Outcome:
    """The verdict on a task. A definite one has passed the checker.

    An outcome that is not `final` tells of the machine, not of the sample: it is never saved, so
    the next run tries the task again.
    """

    status: str
    reason: str | None = None
    radius: str | None = None
    certificate: Certificate | None = None
    final: bool = True


def describe(outcomes: Mapping[Task, Outcome]) -> tuple[str, ...]:
    """One sentence for each group of tasks that share their size, verdict and reason."""
    groups: dict[tuple[str, str], list[str]] = {}
    for task, outcome in outcomes.items():
        verdict = ", as ".join(filter(None, (outcome.status, outcome.reason)))
        size = f"{task.m} forms in {task.n} variables"
        groups.setdefault((size, verdict), []).append(str(task.sample))
    return tuple(
        f"{size}, sample {shorten(', '.join(samples), 40, placeholder=' ...')}: {verdict}."
        for (size, verdict), samples in groups.items()
    )


@dataclass(frozen=True)
class Experiment:
    """`settle(task, **settings)` is a function of its arguments alone, so any worker may run it.

    `statuses` lists its definite verdicts, and `memory` estimates a task's peak in bytes.
    """

    name: str
    settings: Mapping[str, int | str]
    statuses: tuple[str, ...]
    settle: Callable[..., Outcome]
    memory: Callable[[Task], int]

    def file_name(self, task: Task) -> str:
        """The name of a task's certificate, which differs whenever the sample does."""
        settings = (x if isinstance(x, str) else f"{key}{x}" for key, x in self.settings.items())
        return "-".join([self.name, *settings, f"n{task.n}-m{task.m}-sample{task.sample}.json"])
