from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Phase, State

cdef double FROZEN_T, MOST_FROST

cdef double liquid_fugacity(System system, int i, double T, double p) noexcept nogil
cdef double _activity(System system, int i, double* plane, State* state) noexcept nogil
cdef bint _is_frozen(System system, int i, double T) noexcept nogil
cdef bint is_freezing(System system, double T) noexcept nogil
cdef bint _is_estimated(System system, int i, double T) noexcept nogil
cdef double _frozen_fraction(System system, Phase* phase) noexcept nogil
cdef unsigned int _frozen_in(System system, Phase* phase, double least) noexcept nogil
cdef bint is_frozen_liquid(System system, Phase* phase) noexcept nogil
cdef bint has_frozen_liquid(System system, State* state) noexcept nogil
cdef void note_frost(System system, double* plane, Phase* liquid, double distance, State* state) noexcept nogil
cdef void note_supersaturations(System system, double* supersaturations, State* state) noexcept nogil
cdef void note_solids_past_range(System system, State* state) noexcept nogil
cdef void note_frozen_trial(System system, Phase* phase, State* state) noexcept nogil
cdef void note_frozen_liquid(System system, State* split, State* state) noexcept nogil
cdef void note_condensate(System system, double* plane, State* state) noexcept nogil
cdef double thaws_at(System system, State* state) noexcept nogil
cdef double surely_fluid_above(System system) noexcept nogil
