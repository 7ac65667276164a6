r"""
Child processes that can be ended at any moment, never hear Ctrl-C, and die with their parent
"""

import contextlib
import contextvars
import os
import signal
import subprocess
import sys
import warnings
from collections.abc import Callable
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any, NoReturn, TypeVar

from ..errors import UndecidedError
from .effort import Effort

Result = TypeVar("Result")

_POLL_SECONDS, _ORPHAN_SECONDS = 0.05, 0.2


class Child:
    r"""
    A process that answers each request on its ``pipe`` with ``work(request)``, or its exception.

    It is a fork, which starts at once and runs nothing of the caller's script again. With
    ``is_fresh`` it is a new interpreter, and ``work`` must be a function of a module.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.processes import Child
        sage: child = Child(len); child.send("four"); child.pipe.recv(); child.stop()
        4
    """

    def __init__(self, work: Callable[[Any], Any], is_fresh: bool = False) -> None:
        self._work, self._is_fresh, self._pid = work, is_fresh, 0
        self._process: subprocess.Popen[bytes] | None = None

    def _start(self) -> None:
        self.pipe, far_end = Pipe()
        arguments = far_end.fileno(), os.getpid()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [])
        with far_end, warnings.catch_warnings():
            # Python warns of forks beside threads, but the child takes none of their locks.
            warnings.simplefilter("ignore", DeprecationWarning)
            try:
                signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # until the pid is known
                self._pid = self._spawn(*arguments) if self._is_fresh else os.fork()
                if not self._pid:
                    # An empty context leaves the parent's time limit and progress bar behind.
                    contextvars.Context().run(_serve, self._work, *arguments)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _spawn(self, descriptor: int, parent: int) -> int:
        script = (
            f"from {self._work.__module__} import {self._work.__name__} as work; "
            f"from {__name__} import _serve; _serve(work, {descriptor}, {parent})"
        )
        self._process = subprocess.Popen(
            [sys.executable, "-c", script],
            stdin=subprocess.DEVNULL,
            pass_fds=[descriptor],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        return self._process.pid

    def send(self, request: Any) -> None:
        r"""
        Start the process if it is not running, and hand it a request.

        EXAMPLES::

            sage: from sage_cyclicqec.runtime.processes import Child
            sage: child = Child(len); child.send(None); type(child.pipe.recv()); child.stop()
            <class 'TypeError'>
        """
        if not self._pid:
            self._start()
        with contextlib.suppress(OSError):  # a death shows when the reply is read
            self.pipe.send(request)

    def stop(self) -> None:
        r"""
        End the process, if it is running.

        EXAMPLES::

            sage: from sage_cyclicqec.runtime.processes import Child
            sage: child = Child(sleep); child.send(60); child.stop(); child.pipe.closed
            True
        """
        pid, self._pid = self._pid, 0
        if pid:
            self.pipe.close()
            with contextlib.suppress(ProcessLookupError, ChildProcessError):
                os.kill(pid, signal.SIGKILL)
                self._process.wait() if self._process else os.waitpid(pid, 0)


def _serve(work: Callable[[Any], Any], descriptor: int, parent: int) -> NoReturn:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
        signal.signal(signal.SIGTERM, signal.SIG_DFL)  # and not Sage's handler, which raises
        signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
        signal.setitimer(signal.ITIMER_REAL, _ORPHAN_SECONDS, _ORPHAN_SECONDS)
        pipe = Connection(descriptor)
        while True:
            request = pipe.recv()
            try:
                reply = work(request)
            except Exception as error:
                reply = error
            pipe.send(reply)
    finally:
        os._exit(0)


def in_child(work: Callable[[], Result], effort: Effort) -> Result:
    r"""
    Return ``work()`` from a child process, so that ``effort`` and Ctrl-C can end it.

    This is for a library that holds the interpreter's lock and takes no time limit.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.processes import Effort, in_child
        sage: in_child(lambda: sleep(60), Effort(seconds=0.1))
        Traceback (most recent call last):
        ...
        UndecidedError: the time ran out while setting up: ...
    """
    child = Child(lambda _: work())
    try:
        try:
            child.send(None)
        except OSError as error:
            raise UndecidedError(
                f"no process could be started for {effort.stage}: {error}"
            ) from error
        while not child.pipe.poll(_POLL_SECONDS):
            effort.check()
        reply = child.pipe.recv()
    except (EOFError, ConnectionError):
        raise UndecidedError(
            f"the process that was {effort.stage} was ended, perhaps for lack of memory"
        ) from None
    finally:
        child.stop()
    if isinstance(reply, Exception):
        raise reply
    return reply
