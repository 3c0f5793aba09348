version: 1
title: "Lesson 5: Dispersion"
notes: >
  A narrow pulse goes once round a ring, to the right. It is a sum of waves, which should all travel at one speed.
  **Which scheme leaves ripples behind the pulse and which sends them ahead? Which has none, and at what cost?**
domain: {x: [0, 1], periodic: [x]}
mesh: {x: 100}
flow: {model: prescribed, velocity: [1]}
scalars:
  C: {conductivity: 0, initial: exp(-500*(x - 0.5)^2)}
time: {end: 1, step: 0.002, scheme: rk3}
numerics: {convection: central}
measures:
  peak: {max: C}
  lowest: {min: C}
  centre: {value: C, at: 0.5}
