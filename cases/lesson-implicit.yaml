version: 1
title: "Lesson 3: Explicit against implicit"
notes: >
  Heat soaks into a slab, with the step set by the diffusion number d = αΔt/Δx². **What does explicit Euler do at
  d = 0.5125, only 2.5% over its limit, and what does the implicit scheme pay for surviving d = 12.5?**
parameters:
  d: {value: 0.5, min: 0.1, max: 12.5}
domain: {x: [0, 1]}
mesh: {x: 20}
scalars:
  T: {conductivity: 1, initial: 0}
boundaries:
  - {at: left, T: {value: 1}}
  - {at: right, T: {value: 0}}
time: {end: 0.0625, step: d/400, scheme: euler}
measures:
  error: {max: abs(T - erfc(x/(2*sqrt(t))) + erfc((2 - x)/(2*sqrt(t))))}
