"""Prints the WRMSR that the SciPy reference's fitted laws really have, as JSON.

Where Ks runs to zero, its odeint gives up at depletion and the reported WRMSR can be too low.
Usage: rescore-scipy.py scipy_reference.py FILE.csv
"""
import json
import runpy
import sys

import numpy as np
from scipy.integrate import solve_ivp

reference = runpy.run_path(sys.argv[1])
table = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1)
times, data = table[:, 0], table[:, 1:]


def depleted(_time, state):
    return state[0] - 1e-9


depleted.terminal = True


def rescored(law):
    *kinetics, yield_, decay = reference["fit_law"](law, times, data).x
    arguments = (reference["LAWS"].index(law), np.array(kinetics), yield_, decay)
    solution = solve_ivp(
        lambda time, state: reference["law_rhs"](state, time, *arguments),
        (0, times[-1]), reference["START"], "DOP853", dense_output=True, events=depleted, rtol=1e-11, atol=1e-12,
    )
    fed = np.minimum(times, solution.t[-1])
    substrate, biomass = solution.sol(fed)
    predicted = np.column_stack([substrate, reference["START"][0] - substrate, biomass * np.exp(-decay * (times - fed))])
    return float(np.sqrt(np.mean(((predicted - data) / reference["SIGMA"]) ** 2)))


print(json.dumps({law: rescored(law) for law in reference["MODELS"] if law in reference["LAWS"]}))
