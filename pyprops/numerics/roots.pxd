cdef struct Search:
    double x                 # where to evaluate next; once finished, the best estimate of the root
    double lo, hi, f_lo, f_hi
    double tolerance, reach  # a step below the first ends the search; no step exceeds the second
    double x_last, f_last, step_last, step_older
    int count
    bint found

cdef struct Scan:
    double x
    double stop, tolerance, touch, step, full_step
    double x_left, f_left, slope_left, x_right, sign
    int stage, count
    bint found
    Search search

ctypedef Search* SearchRef
ctypedef Scan* ScanRef

cdef Search begin_search(double lo, double hi, double x, double tolerance, double reach) noexcept nogil
cdef bint advance(Search* search, double f, double slope) noexcept nogil
cdef Scan begin_scan(double start, double stop, int points, double tolerance, double touch) noexcept nogil
cdef bint advance_scan(Scan* scan, double f, double slope) noexcept nogil
cdef bint _walk_on(Scan* scan, double f, double slope) noexcept nogil
cdef bint _may_hide_zeros(Scan* scan, double f, double slope) noexcept nogil
