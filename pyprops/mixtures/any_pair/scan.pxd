from pyprops.mixtures.any_pair.preference cimport Choice
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    MAX_DEPTH = 44  # of the halvings of one stride

# A flash on the line that is scanned.
cdef struct Stop:
    double x         # ln p on an isotherm, or -ln T on an isobar
    double residual  # of the second input; NaN if the stop has no state, or no quality
    double slope     # of that in x
    int status
    bint tried       # Newton's method has started from here
    State state

# The stop that the scan has reached, and those ahead of it, the nearest last.
cdef struct LineScan:
    Stop here
    Stop ahead[MAX_DEPTH]
    int depth
    double scale  # of x, against ln T

ctypedef Stop* StopRef
ctypedef LineScan* LineScanRef

cdef double _place(Inputs* inputs, State* state) noexcept nogil
cdef void _visit(System system, Inputs* inputs, double x, Scratch* scratch, Stop* stop) noexcept nogil
cdef bint _aims_at(Stop* stop, Stop* other) noexcept nogil
cdef bint _differ_in_kind(System system, Inputs* inputs, Stop* one, Stop* other) noexcept nogil
cdef bint _is_known(Inputs* inputs, State* state, Choice* choice) noexcept nogil
cdef void _try_from(System system, Inputs* inputs, Stop* stop, Scratch* scratch, Choice* choice) noexcept nogil
cdef bint _holds_first_root(System system, Inputs* inputs, LineScan* scan, Scratch* scratch, Choice* choice) noexcept nogil
cdef bint _is_known_ahead(Inputs* inputs, LineScan* scan, Choice* choice) noexcept nogil
cdef bint _examine(System system, Inputs* inputs, LineScan* scan, Scratch* scratch, Choice* choice) noexcept nogil
cdef int _run(System system, Inputs* inputs, double last, LineScan* scan, Scratch* scratch, Choice* choice) noexcept nogil
cdef double gas_side(System system, Inputs* inputs, Scratch* scratch) noexcept nogil
cdef int scan_line(System system, Inputs* inputs, double first, double last, Scratch* scratch, Choice* choice) noexcept nogil
