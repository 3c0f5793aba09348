version: 1
title: Insulated wall
notes: >
  Plaster, mineral wool and brick between a room at 293.15 K and outside air 25 K colder.
  The expected loss, in W/m², is the temperature difference over the sum of the five resistances.
parameters:
  k_wool: {value: 0.04, min: 0.01, max: 1}
domain: {x: [0, 0.3]}
mesh: {x: 60}
scalars:
  T: {conductivity: 0.72, initial: 293.15}
shapes:
  - {name: plaster, interval: [0, 0.02], role: solid, T: {conductivity: 0.25}}
  - {name: wool, interval: [0.02, 0.12], role: solid, T: {conductivity: k_wool}}
boundaries:
  - {at: left, T: {h: 8, ambient: 293.15}}
  - {at: right, T: {h: 25, ambient: 268.15}}
measures:
  loss: {flux: T, boundary: left, expect: 25/(1/8 + 0.02/0.25 + 0.1/k_wool + 0.18/0.72 + 1/25), within: 1e-6}
