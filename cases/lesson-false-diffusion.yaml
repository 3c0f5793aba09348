version: 1
title: "Lesson 2: False diffusion"
notes: >
  Nothing conducts, so the step should stay sharp. **Which scheme smears it, which overshoots, and what happens to the
  smearing when the flow follows the grid?** Vary the angle to 0 to see.
parameters:
  angle: {value: 45, min: 0, max: 45}
domain: {x: [0, 1], y: [0, 1]}
mesh: {x: 40, y: 40}
flow: {model: prescribed, velocity: [cos(angle*pi/180), sin(angle*pi/180)]}
scalars:
  T: {conductivity: 0}
boundaries:
  - {at: left, T: {value: "if(y > 0.2, 1, 0)"}}
  - {at: bottom, T: {value: 0}}
numerics: {convection: upwind}
measures:
  smear: {integral: "4*max(0, T*(1 - T))", along: [[0.5, 0], [0.5, 1]]}
  lowest: {min: T}
  highest: {max: T}
