version: 1
title: "Lesson 1: Wiggles and cell Péclet"
notes: >
  The flow carries φ = 1 towards a wall at 0, so φ should never exceed 1. **At which cell Péclet number do central
  differences start to overshoot, and what happens to the coefficient aE there?** Inspect shows it.
parameters:
  Pe: {value: 4, min: 0.5, max: 20}
domain: {x: [0, 1]}
mesh: {x: 10}
flow: {model: prescribed, velocity: [1]}
scalars:
  phi: {conductivity: 0.1/Pe}
boundaries:
  - {at: left, phi: {value: 1}}
  - {at: right, phi: {value: 0}}
numerics: {convection: central}
measures:
  highest: {max: phi}
  error: {max: abs(phi - (1 - exp(10*Pe*(x - 1)))/(1 - exp(-10*Pe)))}
