"""The constants of the SI of 2019, which are exact. A model that was fitted with older values keeps those itself."""

BOLTZMANN = 1.380649e-23
"""J/K"""
AVOGADRO = 6.02214076e23
"""1/mol"""
GAS_CONSTANT = BOLTZMANN * AVOGADRO
"""J/(mol K)"""
ATMOSPHERE = 101325.0
"""Pa"""
