"""Settling many tasks: what is on record is skipped, and the rest is saved as it arrives."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pof_exact.runtime.errors import InputError, OutOfTime
from pof_exact.runtime.limits import require_memory
from pof_exact.runtime.memory import machine_memory
from pof_exact.runtime.progress import announce, stage
from pof_exact.studies.journal import Journal, open_journal
from pof_exact.studies.tasks import INCONCLUSIVE, WORKER_BYTES, Experiment, Outcome, Task
from pof_exact.studies.workers import Results, run_locally, run_on_cluster

# More samples than this take long enough for an interruption to hurt.
_WORTH_SAVING = 200
_UNFINISHED = Outcome(INCONCLUSIVE, "the time limit was reached", final=False)


@dataclass(frozen=True)
class Execution:
    """Where a sweep runs and what it keeps. None of this affects a result."""

    workers: int | None = None
    scheduler: str | None = None
    save: str | os.PathLike[str] | None = None
    certificates: str | os.PathLike[str] | None = None


@dataclass(frozen=True)
class Sweep:
    experiment: Experiment
    execution: Execution
    journal: Journal

    def run(self, tasks: Iterable[Task]) -> dict[Task, Outcome]:
        """The outcome of each task, without its certificate. The time limit cuts this short."""
        wanted = sorted(set(tasks))
        pending = [task for task in wanted if not self._is_done(task)]
        if self.execution.save is None and len(pending) > _WORTH_SAVING:
            announce("with --save FILE, an interrupted study resumes where it stopped")
        fresh: dict[Task, Outcome] = {}
        with (
            suppress(OutOfTime),
            stage("samples", len(pending)) as current,
            closing(self._start(pending)) as results,
        ):
            current.note(f"{len(wanted) - len(pending)} already on record")
            for task, outcome in results:
                self._keep(task, outcome)
                fresh[task] = replace(outcome, certificate=None)
                current.note(f"{len(fresh)} run, {len(wanted) - len(pending)} already on record")
                current.advance()
        known = fresh | self.journal.outcomes
        return {task: known.get(task, _UNFINISHED) for task in wanted}

    def _keep(self, task: Task, outcome: Outcome) -> None:
        path = self._certificate_path(task)
        if path and outcome.certificate:  # Before the record, which vouches for it.
            outcome.certificate.save(path)
        if outcome.final:
            self.journal.add(task, outcome)

    def _is_done(self, task: Task) -> bool:
        """A task on record runs again only for a certificate that is wanted and missing."""
        outcome, path = self.journal.outcomes.get(task), self._certificate_path(task)
        return outcome is not None and (outcome.status == INCONCLUSIVE or not path or path.exists())

    def _certificate_path(self, task: Task) -> Path | None:
        folder = self.execution.certificates
        return None if folder is None else Path(folder, self.experiment.file_name(task))

    def _start(self, tasks: list[Task]) -> Results:
        if not tasks:
            return
        work = partial(_settle, self.experiment, self.execution.certificates is not None)
        if self.execution.scheduler is not None:
            yield from run_on_cluster(work, tasks, self.execution.scheduler)
            return
        from loky import cpu_count

        largest = max(tasks, key=self.experiment.memory)
        size = self.experiment.memory(largest)
        require_memory(size, f"a sample of {largest.m} forms in {largest.n} variables")
        fitting = max(1, machine_memory() // (size + WORKER_BYTES))
        yield from run_locally(work, tasks, self.execution.workers or min(cpu_count(), fitting))


@contextmanager
def open_sweep(experiment: Experiment, execution: Execution) -> Iterator[Sweep]:
    with open_journal(execution.save, experiment) as journal:
        if execution.certificates is not None:
            try:
                Path(execution.certificates).mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(
                    f"cannot make the folder {execution.certificates}: {error.strerror}"
                ) from error
        yield Sweep(experiment, execution, journal)


def _settle(experiment: Experiment, keep_certificate: bool, task: Task) -> Outcome:
    """What a worker does. Certificates travel back to the caller, so no disk need be shared."""
    outcome = experiment.settle(task, **experiment.settings)
    return outcome if keep_certificate else replace(outcome, certificate=None)
