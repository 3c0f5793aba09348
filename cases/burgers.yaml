version: 1
title: Burgers wave
notes: The crest overtakes the trough and forms a shock, which viscosity smooths. The mean velocity is conserved.
parameters:
  nu: {value: 0.005, min: 0.0002, max: 0.1}
domain: {x: [0, 1], periodic: [x]}
mesh: {x: 128}
flow: {model: burgers, viscosity: nu, velocity: [0.5 + sin(2*pi*x)]}
time: {end: 0.6}
numerics: {convection: van-leer}
measures:
  crest: {max: u}
  mean: {mean: u, expect: 0.5, within: 1e-9}
