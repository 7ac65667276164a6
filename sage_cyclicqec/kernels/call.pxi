# How Ctrl-C and a listener reach a kernel, and how their exception comes back.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY


cdef extern from "runner.h" nogil:
    enum:
        MAX_THREADS
    ctypedef struct watch_t:
        pass
    void watch_start(watch_t *, double, int (*)(void *) noexcept nogil, void *)
    bint watch_stopped(watch_t *)
    void watch_stage(watch_t *, double, double)
    double watch_fraction(watch_t *)


cdef class Call:
    """The listener of one call, and the exception that stopped it."""

    cdef watch_t *watch  # on the caller's stack, since a Python object would not keep its alignment
    cdef object listener, error

    cdef Call start(self, watch_t *watch, double seconds, listener):
        self.watch, self.listener = watch, listener
        watch_start(watch, seconds, poll, <void *>self)
        return self

    cdef notify(self):
        self.listener(watch_fraction(self.watch))

    cdef int finish(self) except -1:
        """Raise the exception that stopped the work, if one did."""
        if self.error is not None:
            error, self.error = self.error, None
            raise error
        return 0


cdef int poll(void *context) noexcept with gil:
    cdef Call call = <Call>context
    try:
        PyErr_CheckSignals()
        if call.listener is not None:
            call.notify()
    except BaseException as error:
        call.error = error
        return 1
    return 0
