from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Phase, Scratch, State

cdef double SAME_PHASE

cdef void set_homogeneous(System system, State* state) noexcept nogil
cdef void set_quality(State* state, double Q) noexcept nogil
cdef void set_pressure(State* state, double p) noexcept nogil
cdef int thinnest(State* state) noexcept nogil
cdef void evaluate_split(System system, Scratch* scratch, State* state) noexcept nogil
cdef double separation(System system, Phase* one, Phase* other) noexcept nogil
cdef double unlikeness(System system, Phase* one, Phase* other) noexcept nogil
cdef void add_phase(State* state, Phase* phase) noexcept nogil
cdef void remove_phase(State* state, int place) noexcept nogil
cdef void _swap(State* state, double* deltas, int k, int m) noexcept nogil
cdef bint order_phases(System system, State* state) noexcept nogil
cdef int vanishing_phase(System system, Inputs* inputs, State* state) noexcept nogil
cdef void clip_shares(State* state) noexcept nogil
cdef double reduced_gibbs(State* state) noexcept nogil
cdef bint has_vapour(System system, State* state) noexcept nogil
cdef bint has_quality(System system, State* state) noexcept nogil
cdef void take_state(State* state, State* found) noexcept nogil
