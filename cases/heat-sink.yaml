version: 1
title: Finned heat sink
notes: >
  A chip under a finned block releases one unit of heat. It is conducted up the fins and carried off by the stream,
  so in the steady state the same amount leaves through the outlet.
parameters:
  k_fins: {value: 2, min: 0.02, max: 20}
domain: {x: [0, 3.6], y: [0, 1]}
mesh: {x: 180, y: 50}
flow: {viscosity: 0.025}
scalars:
  T: {conductivity: 0.02}
shapes:
  - {name: base, rectangle: [[0.7, 0], [1.7, 0.14]], role: solid, T: {conductivity: k_fins}}
  - {name: fin1, rectangle: [[0.7, 0.14], [0.78, 0.5]], role: solid, T: {conductivity: k_fins}}
  - {name: fin2, rectangle: [[1.16, 0.14], [1.24, 0.5]], role: solid, T: {conductivity: k_fins}}
  - {name: fin3, rectangle: [[1.62, 0.14], [1.7, 0.5]], role: solid, T: {conductivity: k_fins}}
  - {name: chip, rectangle: [[1, 0], [1.4, 0.06]], role: zone, T: {source: 1/(0.4*0.06)}}
boundaries:
  - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
  - {at: right, type: outlet}
measures:
  hottest: {max: T}
  carried_off: {flux: T, boundary: right, times: -1, expect: 1, within: 0.5%}
