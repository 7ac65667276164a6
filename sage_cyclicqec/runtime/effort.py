r"""
What one call may spend, and how it shows its progress

Every long call runs in a ``with Limit(...)``. Its own loops call :meth:`Effort.check`. Work that
is done on demand and has no such argument, such as a row reduction, calls :func:`pulse`, and a
long call of a library goes through :func:`stoppable`.

EXAMPLES::

    sage: from sage_cyclicqec.runtime.effort import Limit
    sage: with Limit(seconds=60) as effort:
    ....:     59 < effort.seconds_left() <= 60
    True
"""

from __future__ import annotations

import copy
import math
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Self

from cysignals.pysignals import getossignal
from cysignals.signals import AlarmInterrupt, python_check_interrupt
from sage.misc.prandom import getrandbits

from ..arguments import as_integer, as_seconds, excerpt
from ..errors import UndecidedError
from ..kernels._distance import DEFAULT_MEMORY, LEAST_MEMORY
from .cores import available_cores

if TYPE_CHECKING:
    from ..kernels._distance import Options, Report

#: Unless asked for, progress appears after this many seconds.
QUIET_SECONDS = 2.0
#: Set-up may run this long past a limit, so that a small code has bounds even for ``seconds=0``.
GRACE_SECONDS = 0.3

# A quick step may be importing a module, and must not be interrupted.
_SHORTEST_ALARM, _LONGEST_ALARM = 1.0, 1e7
_UNITS = [("years", 365 * 86400), ("days", 86400), ("h", 3600), ("min", 60)]
_OPEN: ContextVar[tuple[Limit, ...]] = ContextVar("the limits that were entered", default=())


def _as_bytes(memory: Any) -> int:
    if memory is None:
        return DEFAULT_MEMORY
    if not hasattr(memory, "__index__") and hasattr(memory, "__float__"):  # such as 2e9
        if math.isnan(memory):
            raise ValueError("memory must be a number of bytes, not NaN")
        memory = int(max(min(float(memory), 2.0**62), -1.0))
    return as_integer(memory, "memory (in bytes)", least=LEAST_MEMORY)


def _duration(seconds: float) -> str:
    if seconds > 1e10:
        return "centuries"
    name, unit = next(((name, unit) for name, unit in _UNITS if seconds >= 2 * unit), ("s", 1))
    return f"{math.ceil(seconds / unit)} {name}"


class _Bar:
    """The progress bar of a call, and of the calls that it makes."""

    def __init__(self, wanted: Any) -> None:
        if wanted not in (None, True, False):
            raise TypeError(f"progress must be True, False or None, not {excerpt(repr(wanted))}")
        if wanted is None and getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
            wanted = False
        self.wanted, self._due = wanted, time.monotonic() + QUIET_SECONDS
        self._drawn: Any = None

    def show(self, description: str, fraction: float, note: str) -> None:
        if not (time.monotonic() > self._due if self.wanted is None else self.wanted):
            return
        if self._drawn is None:
            from tqdm import tqdm

            self._drawn = tqdm(
                desc=description,
                total=1,
                file=sys.stderr,
                leave=False,
                miniters=0,
                mininterval=0.2 if sys.stderr.isatty() else 1,
                bar_format="{desc} |{bar}| {percentage:.0f}%{postfix}",
                postfix=note,
            )
        self._drawn.set_description_str(description, refresh=False)
        self._drawn.set_postfix_str(note, refresh=False)
        self._drawn.n = min(fraction, 1)
        self._drawn.update(0)

    def close(self) -> None:
        if self._drawn is not None:
            self._drawn.close()
            self._drawn = None


class Effort:
    r"""
    The time, threads, memory and seed of one call. The clock starts when it is made.

    Used in a ``with`` statement, it removes its progress bar at the end.

    INPUT:

    - ``seconds`` -- the time limit, or ``None``
    - ``threads`` -- by default, one for each available core
    - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds
    - ``memory`` -- a cap in bytes on the tables of a search; 2 GB by default, at least `2^{20}`
    - ``seed`` -- an integer, or ``None`` to draw one from Sage's random state
    - ``stage`` -- what is being done, for the progress bar and the error

    EXAMPLES::

        sage: from sage_cyclicqec.distance import Effort
        sage: Effort(threads=0)
        Traceback (most recent call last):
        ...
        ValueError: threads must be at least 1, not 0
    """

    def __init__(
        self,
        seconds: Any = None,
        threads: Any = None,
        progress: Any = None,
        memory: Any = None,
        seed: Any = 0,
        stage: str = "setting up",
    ) -> None:
        self.limit = as_seconds(seconds)
        self.deadline = time.monotonic() + self.limit
        self._threads = None if threads is None else as_integer(threads, "threads", least=1)
        self.memory = _as_bytes(memory)
        self.seed = int(getrandbits(128)) if seed is None else as_integer(seed, "seed")
        self.bar = _Bar(progress)
        self.stage, self._fraction, self._note = stage, 0.0, ""
        self._pace: tuple[int, float, float] | None = None  # a plan, its first time and fraction

    def __enter__(self) -> Self:
        self.show(self.stage, self._fraction, self._note)
        return self

    def __exit__(self, *exception: object) -> None:
        if all(limit.bar is not self.bar for limit in _OPEN.get()):
            self.bar.close()

    @property
    def threads(self) -> int:
        """The number of threads to use."""
        self._threads = self._threads or available_cores()
        return self._threads

    @property
    def fraction_spent(self) -> float:
        """The part of the time limit that has passed."""
        left = self.seconds_left()
        return 0.0 if math.isinf(left) else 1 - left / self.limit if left else 1.0

    def seconds_left(self) -> float:
        r"""
        Return the time that remains.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: Effort().seconds_left(), Effort(seconds=0).seconds_left()
            (inf, 0.0)
        """
        return max(0.0, self.deadline - time.monotonic())

    def check(
        self,
        stage: str | None = None,
        fraction: float | None = None,
        note: str = "",
        grace: float = 0,
    ) -> None:
        r"""
        Show the progress, and raise ``UndecidedError`` if the time is over.

        The ``stage`` and its ``note`` hold until another is named.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: Effort(seconds=0).check("counting", 0.5, "4 of 8")
            Traceback (most recent call last):
            ...
            UndecidedError: the time ran out while counting (4 of 8): it was not done within
            0 seconds, the time limit
        """
        if stage is not None:
            self.stage, self._fraction, self._note = stage, 0.0, note
        if fraction is not None:
            self._fraction = fraction
        if time.monotonic() >= self.deadline + grace:
            raise UndecidedError(
                f"the time ran out while {self.stage}{self._note and f' ({self._note})'}: it was "
                f"not done within {self.limit:g} second{'s' * (self.limit != 1)}, the time limit"
            )
        self.bar.show(self.stage, self._fraction, self._note)

    def share(self, fraction: float, most: float = math.inf) -> Self:
        r"""
        Return an effort for this ``fraction`` of the time left, but for at ``most`` so long.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: 29 < Effort(seconds=60).share(1/2).seconds_left() <= 30
            True
        """
        part = copy.copy(self)
        part.limit = float(min(self.seconds_left() * fraction, most))
        part.deadline = time.monotonic() + part.limit
        return part

    def kernel_options(self, subject: str, seconds: float = math.inf) -> Options:
        r"""
        Return the options for a kernel that works on ``subject`` for at most ``seconds``.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: Effort(threads=3).kernel_options("d")["threads"]
            3
        """
        return {
            "threads": self.threads,
            "seconds": min(seconds, self.seconds_left()),
            "memory": self.memory,
            "seed": self.seed,
            "listener": lambda report: self._listen(subject, report),
        }

    def _listen(self, subject: str, report: Report) -> None:
        for outer in _OPEN.get()[-1:]:
            if outer is not self and not outer.seconds_left():
                outer.check()
        now, fraction = time.monotonic(), report["fraction"]
        if self._pace is None or self._pace[0] != report["stage"] or not fraction:
            self._pace = report["stage"], now, fraction
        # The planner's estimate serves until this stage has shown its own pace.
        whole = report["seconds"] / self.threads
        if fraction > self._pace[2] and now > self._pace[1] + 0.2:
            whole = (now - self._pace[1]) / (fraction - self._pace[2])
        note = f"about {_duration(whole * (1 - fraction))} left" if whole else ""
        if report["upper"]:
            subject = f"{report['lower']} <= {subject} <= {report['upper']}"
            if math.isinf(report["seconds"]):
                note = "looking for lighter words; no proof is within reach"
            elif report["weight"]:
                subject += f", weight {report['weight']} by {report['method']}"
                if later := report["later_seconds"] * whole / report["seconds"]:
                    note += ", then " + ("more" if math.isinf(later) else _duration(later))
        self.show(subject, fraction, note)

    def show(self, description: str, fraction: float, note: str = "") -> None:
        r"""
        Put this on the progress bar, if progress is to be shown by now.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: with Effort(progress=False) as effort:
            ....:     effort.show("counting", 0.5)
        """
        self.bar.show(description, fraction, note)


class Limit(Effort):
    r"""
    An :class:`Effort` whose ``with`` statement limits all the work inside, that of other calls too.

    EXAMPLES::

        sage: from sage_cyclicqec.distance import Limit
        sage: with Limit(seconds=60), Limit() as inner:
        ....:     59 < inner.seconds_left() <= 60
        True
    """

    def __enter__(self) -> Self:
        for outer in _OPEN.get()[-1:]:
            if outer.deadline < self.deadline:
                self.limit, self.deadline = outer.limit, outer.deadline
            if self.bar.wanted is None:
                self.bar = outer.bar
        super().__enter__()
        _OPEN.set((*_OPEN.get(), self))
        return self

    def __exit__(self, *exception: object) -> None:
        _OPEN.set(tuple(limit for limit in _OPEN.get() if limit is not self))
        super().__exit__()


def granting(seconds: float, work: Callable[[], Any]) -> Any:
    r"""
    Return ``work()``, which has at least ``seconds`` whatever is left to the running call.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.effort import Limit, granting, pulse
        sage: with Limit(seconds=0):
        ....:     granting(60, lambda: sleep(0.4r) or pulse())
    """
    granted = list(map(copy.copy, _OPEN.get()[-1:]))
    for limit in granted:
        limit.deadline = max(limit.deadline, time.monotonic() + seconds)
    token = _OPEN.set((*_OPEN.get(), *granted))
    try:
        return work()
    finally:
        _OPEN.reset(token)


def pulse(fraction: float | None = None) -> None:
    r"""
    Check the effort of the call that is running, if there is one, allowing the grace for set-up.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.effort import Limit, pulse
        sage: with Limit(seconds=0):
        ....:     while True: pulse()
        Traceback (most recent call last):
        ...
        UndecidedError: the time ran out while setting up: ...
    """
    if efforts := _OPEN.get():
        efforts[-1].check(None, fraction, "", GRACE_SECONDS)


def stoppable(work: Callable[..., Any], *arguments: Any) -> Any:
    r"""
    Return ``work(*arguments)``, a step of Sage's or PARI's that cannot call :func:`pulse`.

    Once the running call is out of time, and the step has had a second, Sage's alarm ends it as
    Ctrl-C would. If the alarm is in use, or is no longer Sage's, the step runs to its end.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.effort import Limit, stoppable
        sage: with Limit(seconds=0):
        ....:     stoppable(factor, 2^1024 + 1)
        Traceback (most recent call last):
        ...
        UndecidedError: the time ran out while setting up: ...
    """
    efforts = _OPEN.get()
    if not efforts or efforts[-1].seconds_left() > _LONGEST_ALARM or not _is_alarm_free():
        return work(*arguments)
    delay = max(efforts[-1].seconds_left() + GRACE_SECONDS, _SHORTEST_ALARM)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, delay)
            return work(*arguments)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except AlarmInterrupt:
        efforts[-1].check()
        raise


def _is_alarm_free() -> bool:
    # Sage has one handler for Ctrl-C and the alarm. Without it the alarm would end the process.
    return (
        threading.current_thread() is threading.main_thread()
        and not signal.getitimer(signal.ITIMER_REAL)[0]
        and signal.getsignal(signal.SIGINT) is python_check_interrupt
        and getossignal(signal.SIGALRM) == getossignal(signal.SIGINT)
        and not callable(signal.getsignal(signal.SIGALRM))
    )
