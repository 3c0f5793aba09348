version: 1
title: "Lesson 4: The Courant number"
notes: >
  Upwind and explicit Euler carry a pulse once round a ring, so it should come back as it left. **Does a shorter step
  give a better answer? What is special about Courant 1?**
parameters:
  Co: {value: 0.5, min: 0.1, max: 1.2}
domain: {x: [0, 1], periodic: [x]}
mesh: {x: 100}
flow: {model: prescribed, velocity: [1]}
scalars:
  C: {conductivity: 0, initial: exp(-200*(x - 0.5)^2)}
time: {end: 1, step: Co/100, scheme: euler}
numerics: {convection: upwind}
measures:
  peak: {max: C}
  error: {max: abs(C - exp(-200*(x - 0.5)^2))}
