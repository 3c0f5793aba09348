version: 1
title: Wake of a cylinder
notes: >
  A stream passes a cylinder and sheds vortices, left and right in turn.
  The mesh is coarse so that it runs live; the vortex street in the gallery is the accurate one.
  Drag and lift are given as coefficients.
parameters:
  Re: {value: 150, min: 5, max: 400}
  D: 0.2
domain: {x: [0, 3], y: [0, 1.2]}
mesh: {x: 160, y: 64}
flow:
  viscosity: D/Re
  # A sideways gust behind the cylinder sets the shedding off at once.
  velocity: [1, 0.6*exp(-20*((x - 0.85)^2 + (y - 0.6)^2))]
shapes:
  - {name: cylinder, circle: {center: [0.55, 0.6], radius: D/2}}
boundaries:
  - {at: left, type: inlet, velocity: [1, 0]}
  - {at: right, type: outlet}
  - {at: bottom, type: symmetry}
  - {at: top, type: symmetry}
time: {end: 60}
measures:
  drag: {force: x, boundary: cylinder, times: 2/D}
  lift: {force: y, boundary: cylinder, times: 2/D}
