from pyprops.engine.inputs cimport Pair
from pyprops.model.types cimport State
from pyprops.properties.model cimport Model

cdef object explain(int status, Model model, Pair pair, double value1, double value2, State* state, object output)
cdef str range_warning(Model model, Pair pair, State* state)
cdef str _where(Model model, Pair pair, double value1, double value2)
cdef str _frozen(Model model, object frozen)
cdef str _solid(Model model, Pair pair, double value1, double value2, object frozen)
