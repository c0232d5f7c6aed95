from pyprops.flash.solids.line cimport SolidLine
from pyprops.model.types cimport Inputs, State

# What is sought along a line. The `lever` variable fixes the fluid's share, and the `target` one the place.
cdef struct Quest:
    int lever, target
    double lever_value, target_value  # in the form of `additive`
    double rounding                   # of the target

ctypedef Quest* QuestRef

cdef double _side(State* state, int side, int variable) noexcept nogil
cdef double _share(Quest* quest, double solid, double fluid) noexcept nogil
cdef double _miss(Quest* quest, double share, double solid, double fluid) noexcept nogil
cdef double _share_in(Quest* quest, State* state) noexcept nogil
cdef double _miss_in(Quest* quest, State* state) noexcept nogil
cdef double _root(SolidLine line, Quest* quest, bint of_share, double* places, double* values, State* state) noexcept nogil
cdef bint _hidden_root(SolidLine line, Quest* quest, double* places, State* state) noexcept nogil
cdef bint _may_turn(SolidLine line, Quest* quest) noexcept nogil
cdef bint mix(SolidLine line, double share, Inputs* inputs, State* state) noexcept nogil
cdef Quest _quest_for(SolidLine line, Inputs* inputs) noexcept nogil
cdef bint find_at_T(SolidLine line, double T, State* state) noexcept nogil
cdef bint _find(SolidLine line, Quest* quest, Inputs* inputs, State* state) noexcept nogil
cdef bint find_on_line(SolidLine line, Inputs* inputs, State* state) noexcept nogil
cdef double share_for(Inputs* inputs, State* state) noexcept nogil
cdef void _row(State* point, int variable, double value, double* out) noexcept nogil
cdef bint is_on_triple_line(State* point, Inputs* inputs) noexcept nogil
cdef bint find_at_triple_point(State* point, Inputs* inputs, State* state) noexcept nogil
