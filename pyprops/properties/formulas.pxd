from pyprops.model.lanes cimport Lanes
from pyprops.model.types cimport Jet, Phase, State
from pyprops.properties.model cimport Model

cdef Jet _dilute(Model model, double T) noexcept nogil
cdef double phase_index(Model model, State* state, Phase* phase) noexcept nogil
cdef double mass_quality(Model model, State* state, Phase* phase) noexcept nogil
cdef double solid_fraction(Model model, State* state, Phase* phase) noexcept nogil
cdef double cv(Model model, State* state, Phase* phase) noexcept nogil
cdef double cp(Model model, State* state, Phase* phase) noexcept nogil
cdef double speed_of_sound(Model model, State* state, Phase* phase) noexcept nogil
cdef double compressibility_factor(Model model, State* state, Phase* phase) noexcept nogil
cdef double isothermal_compressibility(Model model, State* state, Phase* phase) noexcept nogil
cdef double isobaric_expansion(Model model, State* state, Phase* phase) noexcept nogil
cdef double isentropic_exponent(Model model, State* state, Phase* phase) noexcept nogil
cdef double joule_thomson(Model model, State* state, Phase* phase) noexcept nogil
cdef double fundamental_derivative(Model model, State* state, Phase* phase) noexcept nogil
cdef double phase_identification(Model model, State* state, Phase* phase) noexcept nogil
cdef double h_residual(Model model, State* state, Phase* phase) noexcept nogil
cdef double s_residual(Model model, State* state, Phase* phase) noexcept nogil
cdef double g_residual(Model model, State* state, Phase* phase) noexcept nogil
cdef double cp_ideal(Model model, State* state, Phase* phase) noexcept nogil
cdef double u_ideal(Model model, State* state, Phase* phase) noexcept nogil
cdef double h_ideal(Model model, State* state, Phase* phase) noexcept nogil
cdef double s_ideal(Model model, State* state, Phase* phase) noexcept nogil
cdef double alphar(Model model, State* state, Phase* phase) noexcept nogil
cdef double alphar_tau(Model model, State* state, Phase* phase) noexcept nogil
cdef double alphar_delta(Model model, State* state, Phase* phase) noexcept nogil
cdef double alpha0(Model model, State* state, Phase* phase) noexcept nogil
cdef double alpha0_tau(Model model, State* state, Phase* phase) noexcept nogil
cdef double alpha0_delta(Model model, State* state, Phase* phase) noexcept nogil
cdef double alpha0_delta2(Model model, State* state, Phase* phase) noexcept nogil
cdef double alpha0_delta3(Model model, State* state, Phase* phase) noexcept nogil
cdef double tau(Model model, State* state, Phase* phase) noexcept nogil
cdef double delta(Model model, State* state, Phase* phase) noexcept nogil
cdef double second_virial(Model model, State* state, Phase* phase) noexcept nogil
cdef double third_virial(Model model, State* state, Phase* phase) noexcept nogil
cdef double fourth_virial(Model model, State* state, Phase* phase) noexcept nogil
cdef double second_virial_slope(Model model, State* state, Phase* phase) noexcept nogil
cdef double third_virial_slope(Model model, State* state, Phase* phase) noexcept nogil
cdef double prandtl(Model model, State* state, Phase* phase) noexcept nogil
cdef void prandtl_lanes(Model model, Lanes* lanes, double* out) noexcept nogil

cdef int VISCOSITY, CONDUCTIVITY  # their slots in a model
