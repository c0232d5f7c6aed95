from pyprops.model.types cimport Phase, State
from pyprops.numerics.taylor cimport Taylor
from pyprops.properties.model cimport Model
from pyprops.properties.recipe cimport Recipe

cdef double slope(Model model, Recipe* recipe, State* state) noexcept nogil
cdef Taylor _correlated(Model model, void* correlation, State* state, Phase* phase) noexcept nogil
cdef Taylor _of_output(Model model, Recipe* recipe, State* state, Phase* phase) noexcept nogil
cdef double _in_one_phase(Model model, Recipe* recipe, State* state, Phase* phase) noexcept nogil
cdef double _in_dome(Model model, Recipe* recipe, State* state) noexcept nogil
