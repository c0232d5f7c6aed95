from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Phase, Scratch, State

cdef int branch_of(System system, Inputs* inputs) noexcept nogil
cdef int at_T_and_p(System system, double T, double p, int branch, Scratch* scratch, State* state) noexcept nogil
cdef bint is_sound(System system, int branch, Scratch* scratch, State* state) noexcept nogil
cdef bint finish(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint _is_alike(System system, Phase* one, Phase* other) noexcept nogil
cdef bint from_both_ends(System system, Inputs* inputs, State* ends, Scratch* scratch, State* state) noexcept nogil
cdef bint _converge(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint _is_answer(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint newton_from_trials(System system, Inputs* inputs, double T, double p, Scratch* scratch, State* state) noexcept nogil
