r"""
Worker processes on this machine

EXAMPLES::

    sage: from sage_cyclicqec.search.units import Cell, Task
    sage: from sage_cyclicqec.search.workers import LocalPool
    sage: with LocalPool(2) as pool:
    ....:     pool.submit(Task(Cell(2, "cyclic", 13, 1), 0))
    ....:     [outcome.finding.lower for task, outcome in pool.collect(60)]
    [5]
"""

import threading
from multiprocessing import connection

from ..runtime.processes import Child
from .units import Outcome, Task, perform

#: A task is given up when it has lost its worker this many times.
MOST_DEATHS = 5


class Worker(Child):
    r"""
    One process that performs one task at a time, and is started again if it dies.

    EXAMPLES::

        sage: from sage_cyclicqec.search.workers import Worker
        sage: worker = Worker(); worker.task is None
        True
    """

    def __init__(self) -> None:
        # Away from the main thread, Sage's PARI cannot be forked.
        super().__init__(perform, threading.current_thread() is not threading.main_thread())
        self.task: Task | None = None
        self._deaths = 0

    def send(self, task: Task) -> None:
        r"""
        Start work on a task.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell, Task
            sage: from sage_cyclicqec.search.workers import Worker
            sage: worker = Worker(); worker.send(Task(Cell(2, "cyclic", 5, 1), 0))
            sage: worker.task.unit; worker.stop()
            0
        """
        super().send(task)
        self.task = task

    def receive(self) -> Outcome | None:
        r"""
        Wait for the outcome; if the process has died, start the task anew and return ``None``.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell, Task
            sage: from sage_cyclicqec.search.workers import Worker
            sage: worker = Worker(); worker.send(Task(Cell(2, "cyclic", 5, 1), 0))
            sage: worker.receive().finding.lower; worker.stop()
            3
        """
        assert self.task is not None
        try:
            reply = self.pipe.recv()
        except (EOFError, OSError):
            task = self.task
            self.stop()
            self._deaths += 1
            if self._deaths >= MOST_DEATHS:
                self._deaths = 0
                raise ChildProcessError(
                    f"{MOST_DEATHS} workers in a row died on the [[{task.cell.n}, {task.cell.k}]] "
                    "codes; if memory is short, use fewer workers"
                ) from None
            self.send(task)
            return None
        self.task, self._deaths = None, 0
        if isinstance(reply, Exception):
            raise reply
        return reply

    def stop(self) -> None:
        r"""
        End the process, and drop its task.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell, Task
            sage: from sage_cyclicqec.search.workers import Worker
            sage: worker = Worker(); worker.send(Task(Cell(2, "cyclic", 131, 1), 0))
            sage: worker.stop(); worker.task is None
            True
        """
        self.task = None
        super().stop()


class LocalPool:
    r"""
    Up to ``size`` workers, started as they are needed and ended by the ``with`` statement.

    EXAMPLES::

        sage: from sage_cyclicqec.search.workers import LocalPool
        sage: with LocalPool(2) as pool:
        ....:     pool.collect(0)
        []
    """

    def __init__(self, size: int) -> None:
        self._workers = [Worker() for _ in range(size)]

    def __enter__(self) -> "LocalPool":
        return self

    def __exit__(self, *exception: object) -> None:
        for worker in self._workers:
            worker.stop()

    def has_room(self) -> bool:
        r"""
        Return whether another task can be started.

        EXAMPLES::

            sage: from sage_cyclicqec.search.workers import LocalPool
            sage: LocalPool(1).has_room()
            True
        """
        return any(worker.task is None for worker in self._workers)

    def submit(self, task: Task) -> None:
        r"""
        Give a task to an idle worker.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell, Task
            sage: from sage_cyclicqec.search.workers import LocalPool
            sage: with LocalPool(1) as pool:
            ....:     pool.submit(Task(Cell(2, "cyclic", 5, 1), 0)); pool.has_room()
            False
        """
        next(worker for worker in self._workers if worker.task is None).send(task)

    def collect(self, seconds: float) -> list[tuple[Task, Outcome]]:
        r"""
        Return the finished tasks with their outcomes, waiting up to ``seconds`` for the first.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell, Task
            sage: from sage_cyclicqec.search.workers import LocalPool
            sage: with LocalPool(1) as pool:
            ....:     pool.submit(Task(Cell(2, "cyclic", 5, 1), 0)); len(pool.collect(60))
            1
        """
        busy = [(worker, worker.task) for worker in self._workers if worker.task is not None]
        ready = connection.wait([worker.pipe for worker, _ in busy], float(seconds))
        replies = [(task, worker.receive()) for worker, task in busy if worker.pipe in ready]
        return [(task, outcome) for task, outcome in replies if outcome is not None]
