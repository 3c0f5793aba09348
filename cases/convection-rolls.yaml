version: 1
title: Rayleigh-Bénard rolls
notes: A layer heated from below overturns once the Rayleigh number passes 1708. Until then, Nu is 1.
parameters:
  Ra: {value: 20000, min: 500, max: 1e6}
  Pr: 0.71
domain: {x: [0, 4], y: [0, 1], periodic: [x]}
mesh: {x: 128, y: 32}
flow:
  viscosity: sqrt(Pr/Ra)
  buoyancy: {scalar: T, gravity: [0, -1], expansion: 1, reference: 0.5}
scalars:
  T: {conductivity: 1/sqrt(Ra*Pr), initial: 1 - y + 0.01*sin(pi*y)*cos(pi*x)}
boundaries:
  - {at: bottom, T: {value: 1}}
  - {at: top, T: {value: 0}}
time: {end: 50}
measures:
  nusselt: {flux: T, boundary: bottom, times: sqrt(Ra*Pr)/4}
