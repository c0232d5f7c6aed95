"""A bound on the memory of all that mixtures learn. Each takes a lease, which ends when the mixture is dropped."""

import time
import weakref
from collections.abc import Callable

MAX_BYTES = 40 * 10**6
# A lease that has not been used for this many seconds may be asked back.
IDLE_TIME = 1.0

_leases: "weakref.WeakSet[Lease]" = weakref.WeakSet()
_last_review = 0.0
when_idle: list[Callable[[], None]] = []
"""What to call so that the models which only a cache holds are dropped."""


class Lease:
    """`was_used` tells whether its mixture has been called since it was last asked."""

    def __init__(self, size: int, was_used: Callable[[], bool]) -> None:
        self.size = size
        self.was_used = was_used
        self.asked_back = False


def _reclaim() -> None:
    """Each idle lease is asked back only once, since a user's own object may hold it."""
    global _last_review
    if time.monotonic() - _last_review < IDLE_TIME:
        return
    _last_review = time.monotonic()
    idle = 0
    for lease in list(_leases):
        if not lease.was_used() and not lease.asked_back:
            lease.asked_back = True
            idle += lease.size
    if idle:
        for drop in when_idle:
            drop()


def leased_bytes() -> int:
    return sum(lease.size for lease in list(_leases))


def take_lease(size: int, was_used: Callable[[], bool]) -> Lease | None:
    """None if there is no room now."""
    if leased_bytes() + size > MAX_BYTES:
        _reclaim()
        return None
    lease = Lease(size, was_used)
    _leases.add(lease)
    return lease
