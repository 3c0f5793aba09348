version: 1
title: Pollutant plume
notes: Wind carries smoke from a stack over a building, whose eddy brings some of it down to the street.
parameters:
  wind: {value: 1, min: 0.2, max: 2}
domain: {x: [0, 4], y: [0, 1.5]}
mesh: {x: 160, y: 60}
flow: {viscosity: 0.003, velocity: [wind, 0]}
scalars:
  smoke: {conductivity: 0.001, convection: van-leer}
shapes:
  - {name: building, polygon: [[1.2, 0], [1.7, 0], [1.7, 0.3], [1.55, 0.44], [1.35, 0.44], [1.2, 0.3]]}
  - {name: stack, circle: {center: [0.45, 0.25], radius: 0.05}, role: zone, smoke: {source: 10}}
boundaries:
  - {at: left, type: inlet, velocity: [wind*tanh(8*y), 0], smoke: {value: 0}}
  - {at: right, type: outlet}
  - {at: top, type: symmetry}
time: {end: 5}
measures:
  street: {value: smoke, at: [2.2, 0.08]}
