"""A TESPy heat pump on propane that draws its heat from a glycol loop, at its design point and off it."""

import json

import CoolProp
from tespy.components import Compressor, CycleCloser, HeatExchanger, Pump, SimpleHeatExchanger, Sink, Source, Valve
from tespy.connections import Connection
from tespy.networks import Network

network = Network(iterinfo=False)
closer, compressor, valve = CycleCloser("closer"), Compressor("compressor"), Valve("valve")
evaporator, condenser, pump = HeatExchanger("evaporator"), SimpleHeatExchanger("condenser"), Pump("pump")
lines = [
    Connection(closer, "out1", evaporator, "in2"),
    Connection(evaporator, "out2", compressor, "in1"),
    Connection(compressor, "out1", condenser, "in1"),
    Connection(condenser, "out1", valve, "in1"),
    Connection(valve, "out1", closer, "in1"),
    Connection(Source("ground"), "out1", pump, "in1"),
    Connection(pump, "out1", evaporator, "in1"),
    Connection(evaporator, "out1", Sink("back"), "in1"),
]
network.add_conns(*lines)
compressor.set_attr(eta_s=0.8)
pump.set_attr(eta_s=0.7)
condenser.set_attr(pr=0.99, Q=-1e4)
evaporator.set_attr(pr1=0.8, pr2=0.99)
lines[3].set_attr(T=318.15, x=0)
lines[5].set_attr(fluid={"INCOMP::MEG[0.3]|mass": 1}, p=2e5)
results = []
for source in (278.15, 283.15):
    lines[1].set_attr(fluid={"Propane": 1}, T=source - 8, x=1)
    lines[5].set_attr(T=source)
    lines[7].set_attr(T=source - 4, p=2e5)
    network.solve("design")
    network.assert_convergence()
    results += [value for line in lines for value in (line.m.val_SI, line.p.val_SI, line.h.val_SI, line.T.val_SI)]
    results += [compressor.P.val_SI, pump.P.val_SI]
print(json.dumps([CoolProp.__name__, results]))
