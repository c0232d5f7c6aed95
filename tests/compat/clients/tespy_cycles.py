"""Cycles in TESPy, written for CoolProp. Prints their results as JSON."""

import json
import sys

import CoolProp
from tespy.components import Compressor, CycleCloser, HeatExchanger, Pump, SimpleHeatExchanger, Turbine, Valve
from tespy.connections import Connection
from tespy.networks import Network


def loop(*stops):
    """A closed network through components, each given alone or with the number of its side."""
    stops = [stop if isinstance(stop, tuple) else (stop, 1) for stop in (CycleCloser("closer"), *stops)]
    links = [
        Connection(a, f"out{i}", b, f"in{j}", label=str(k))
        for k, ((a, i), (b, j)) in enumerate(zip(stops, stops[1:] + stops[:1], strict=True))
    ]
    network = Network(iterinfo=False)
    network.add_conns(*links)
    return network, links


def results(network, links, figure):
    network.solve("design")
    assert network.converged
    return [figure(), *(value for link in links for value in (link.T.val_SI, link.h.val_SI, link.p.val_SI))]


def brayton():
    compressor, turbine = Compressor("compressor", eta_s=0.85), Turbine("turbine", eta_s=0.9)
    heater, cooler = SimpleHeatExchanger("heater", pr=0.99), SimpleHeatExchanger("cooler", pr=0.99)
    recuperator = HeatExchanger("recuperator", pr1=0.99, pr2=0.99, ttd_l=10)
    network, links = loop(compressor, (recuperator, 2), heater, turbine, recuperator, cooler)
    links[0].set_attr(fluid={"CO2": 1}, T=306, p=7.8e6, m=10)
    links[1].set_attr(p=25e6)
    links[3].set_attr(T=873.15)
    return results(network, links, lambda: -(turbine.P.val_SI + compressor.P.val_SI) / heater.Q.val_SI)


def rankine():
    pump, turbine = Pump("pump", eta_s=0.8), Turbine("turbine", eta_s=0.9)
    boiler, condenser = SimpleHeatExchanger("boiler", pr=0.95), SimpleHeatExchanger("condenser", pr=1)
    network, links = loop(pump, boiler, turbine, condenser)
    links[0].set_attr(fluid={"Water": 1}, x=0, p=1e4, m=10)
    links[2].set_attr(T=823.15, p=15e6)
    return results(network, links, lambda: -(turbine.P.val_SI + pump.P.val_SI) / boiler.Q.val_SI)


def heat_pump(fluid):
    compressor = Compressor("compressor", eta_s=0.8)
    condenser, evaporator = SimpleHeatExchanger("condenser", pr=0.99), SimpleHeatExchanger("evaporator", pr=0.99)
    network, links = loop(compressor, condenser, Valve("valve"), evaporator)
    links[0].set_attr(fluid={fluid: 1}, T=278.15, x=1, m=1)
    links[2].set_attr(T=323.15, x=0)
    return results(network, links, lambda: -condenser.Q.val_SI / compressor.P.val_SI)


found = heat_pump(sys.argv[1]) if sys.argv[1:] else brayton() + rankine() + heat_pump("R134a")
print(json.dumps([CoolProp.__name__, found]))
