cdef void _reclaim() noexcept nogil
cdef int leased_bytes() noexcept nogil
