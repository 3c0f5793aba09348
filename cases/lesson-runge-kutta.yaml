version: 1
title: "Lesson 6: Euler against RK3"
notes: >
  Central differences carry a wave of height 1 round a ring, with no diffusion. **Why does it grow under explicit Euler,
  and can a shorter step cure that?** Stability shows the amplification factor.
parameters:
  Co: {value: 0.2, min: 0.02, max: 1.8}
domain: {x: [0, 1], periodic: [x]}
mesh: {x: 64}
flow: {model: prescribed, velocity: [1]}
scalars:
  C: {conductivity: 0, initial: sin(4*pi*x)}
time: {end: 1, step: Co/64, scheme: euler}
numerics: {convection: central}
measures:
  height_squared: {mean: 2*C^2}
