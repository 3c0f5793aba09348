# The gallery: for each group, the files of cases/ (or, if named blank-…, of blanks/) and what to try with each.
# The first example is the one that a newcomer finds open.

Start your own:
  blank-flow: Select the left edge and make it an inlet, make the right one an outlet, then draw an obstacle and run.
  blank-conduction: Select two edges and give them temperatures, then draw shapes of other materials and run.
  blank-line: Select each end to set its condition. Add layers, a source or a velocity, and run.

Flow past things:
  wake: Press Run. While it runs, drag the cylinder, draw another shape, or slide Re below 40 to calm the wake.
  vortex-street: A benchmark. Drop a probe in the wake to see the frequency that the Strouhal number measures.
  cylinder: Steady drag and lift against a benchmark. Open Mesh to see how the cells crowd round the cylinder.
  cylinder-triangles: The same benchmark on a mesh that follows the cylinder. Open Mesh and zoom in to see it.
  backward-step: Turn on streamlines under View to find both bubbles, then pick upwind and watch them shrink.

Flow in boxes and channels:
  steady-cavity: Slide Re and watch the vortex move. Under Profiles, compare the centreline with Ghia’s table.
  transient-cavity: Replay the spin-up when it ends. Try explicit Euler with a fixed step until it blows up.
  oscillating-lid: Watch the lid fold the dye. Give the dye upwind convection and see the filaments blur.
  gravity-channel: Drag a profile line across the channel and compare it with the parabola 4.905*y*(2 - y).
  shear-layer: Two layers roll up into vortices. Pick upwind convection, run again, and compare the energy that is left.
  taylor-green: The exact solution is known. Double the mesh and see the error fall by four.

Heat carried by flow:
  heated-cavity: Warm fluid climbs the left wall. Change Ra under Parameters and watch the boundary layers thin.
  convection-rolls: Rolls grow from a faint ripple. Slide Ra below 1708 while it runs and they die away.
  heat-sink: Heat spreads through the fins into the stream. Slide their conductivity, or stretch one taller.
  plume: A chimney upwind of a building. Drag the building or the stack, and watch the probe at street level.

Conduction:
  layered-wall: Most of the drop is across the insulation. Drag the layers’ ends and watch the heat loss.
  fin: Five cells, as in the textbook. Add cells and see the values move towards the exact ones.
  slab: Pick explicit Euler under Time. It is stable at a step of 5e-5, and blows up at 5.2e-5.

Convection schemes:
  wiggles: Central differences overshoot here. Try upwind or the exponential scheme, or use 20 cells.
  false-diffusion: Switch between upwind, QUICK and SMART, and drag a profile line across the step.
  courant-one: At Courant 1 the pulse comes round unchanged. Slide Co lower to smear it, or past 1 to make it grow, and run again.
  smith-hutton: Raise the ratio under Parameters to 1e6 and see which schemes carry the front round intact.
  quick-source: Step through the run and watch the source fill the domain. Compare QUICK with upwind.
  burgers: A sine wave steepens into a shock. Lower the viscosity and try central differences.

Lessons:
  lesson-wiggles: At which cell Péclet number do central differences overshoot?
  lesson-false-diffusion: Which scheme smears a step, and which overshoots it?
  lesson-implicit: What happens just past the explicit limit, and far past it?
  lesson-courant: Does a shorter time step always give a better answer?
  lesson-dispersion: Why do ripples trail a pulse, or run ahead of it?
  lesson-runge-kutta: Why does a wave grow under Euler and not under RK3?
  lesson-solvers: How much work does each solver need, and when may it stop?
  lesson-algorithms: Do three algorithms find the same flow?
  lesson-grid: How many figures of a result can you trust?
  lesson-checkerboard: Why does the pressure zigzag on a collocated grid?
