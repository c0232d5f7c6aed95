cdef enum:
    MAX_INPUTS = 35  # two, a group of compositions, and a fraction for each component

# Of the points of a block: how many cells failed, and the first point that failed or was flagged, or -1.
cdef struct Tally:
    Py_ssize_t failures, failed, flagged

ctypedef double** Columns
ctypedef Tally* TallyRef

cdef class Call:
    cdef readonly int inputs, count
    cdef readonly bint slow  # one point may take long enough to be noticed
    cdef int run(self, double* values, double* out, double missing, int* flags) noexcept nogil
    cdef void run_block(self, double** columns, Py_ssize_t size, double* out, double missing, Tally* tally) noexcept nogil
    cdef object error(self, double* values)
    cdef str warning(self, double* values)

cdef void count_point(Tally* tally, Py_ssize_t point, int failures, int flags) noexcept nogil
