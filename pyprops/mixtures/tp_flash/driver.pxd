from pyprops.mixtures.tp_flash.stability cimport TangentPlaneTest
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Phase, Scratch, State

cdef void set_homogeneous(System system, State* state) noexcept nogil
cdef double _fluid_split(System system, Phase* one, Phase* other, Scratch* scratch, State* state) noexcept nogil
cdef bint _replace(System system, Phase* trial_phase, Scratch* scratch, State* state) noexcept nogil
cdef int _unresolved(System system, TangentPlaneTest* test, State* state) noexcept nogil
cdef int _settle(System system, Scratch* scratch, State* state) noexcept nogil
cdef bint _lower_split(System system, Phase* one, Phase* other, Scratch* scratch, State* state, State* split) noexcept nogil
cdef int find_equilibrium(System system, double T, double p, Scratch* scratch, State* state) noexcept nogil
cdef bint is_equilibrium(System system, Scratch* scratch, State* state) noexcept nogil
