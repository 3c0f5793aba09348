version: 1
title: Periodic shear layers
notes: Two streams slide past each other, and a small wave rolls the layers between them into vortices.
parameters:
  Re: {value: 5000, min: 100, max: 20000}
domain: {x: [0, 1], y: [0, 1], periodic: [x, y]}
mesh: {x: 128, y: 128}
flow:
  viscosity: 1/Re
  velocity: [tanh(30*(0.25 - abs(y - 0.5))), 0.05*sin(2*pi*x)]
time: {end: 2}
measures:
  energy: {integral: speed^2/2}
  # Nothing pushes on a periodic box, so its momentum cannot change.
  momentum: {integral: v, expect: 0, within: 1e-9}
