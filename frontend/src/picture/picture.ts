import type { Frame } from '../frames/frame';
import type { Look } from '../stage/look';
import type { Field, Scene } from '../stage/scene';
import type { Viewport } from '../stage/viewport';
import type { ColourScale } from './colours';
import { paintHeatmap } from './heatmap';
import { contourLines, meshLines, polygonLines, type Polyline, streamlines, velocityArrows } from './lines';
import { Tracers } from './tracers';

export interface Subject {
  view: Viewport;
  scene: Scene;
  look: Look;
  meshEdges: Float32Array;
  /** Its field is that of the frame, which lags behind the one chosen. */
  result?: { frame: Frame; field: Field; scale: ColourScale };
}

/** Cell values are marked while their dots do not touch. */
const PIXELS_PER_DOT = 5;
const TRACER_MILLISECONDS = 30;

/** The next frame of a live run comes within this time. */
const LIVE_MILLISECONDS = 70;

/** A canvas that covers the picture and is addressed in the pixels of the whole stage. */
class Layer {
  readonly element = document.createElement('canvas');
  private place = '';

  constructor(name: string) {
    this.element.className = name;
  }

  /** Hidden until it is next drawn on, since even an empty canvas costs the browser time in every frame. */
  clear(): void {
    if (this.element.hidden) return;
    this.element.getContext('2d')?.reset();
    this.element.hidden = true;
  }

  over(
    view: Viewport,
    density = devicePixelRatio * (this.element.parentElement?.currentCSSZoom ?? 1),
  ): CanvasRenderingContext2D {
    const { left, top } = view.frame;
    const [width, height] = [Math.round(view.width * density), Math.round(view.height * density)];
    const place = `left:${left}px;top:${top}px;width:${view.width}px;height:${view.height}px`;
    if (this.element.width !== width || this.element.height !== height) Object.assign(this.element, { width, height });
    if (this.place !== place) this.element.style.cssText = this.place = place;
    this.element.hidden = false;
    const context = this.element.getContext('2d');
    if (!context) throw new Error('This browser cannot draw on a canvas.');
    context.setTransform(density, 0, 0, density, -left * density, -top * density);
    return context;
  }
}

function stroke(canvas: CanvasRenderingContext2D, lines: Polyline[], colour: string, alpha: number, width = 1): void {
  Object.assign(canvas, { strokeStyle: colour, globalAlpha: alpha, lineWidth: width, lineJoin: 'round' });
  canvas.beginPath();
  for (const line of lines) line.forEach(({ x, y }, i) => (i === 0 ? canvas.moveTo(x, y) : canvas.lineTo(x, y)));
  canvas.stroke();
}

function paintPlot(
  canvas: CanvasRenderingContext2D,
  view: Viewport,
  { lattice, ends }: Frame,
  look: Look,
  ink: string,
): void {
  const point = (x: number, cell: number) => view.toScreen({ x, y: lattice.values[cell] });
  const pieces: Polyline[] = [[]];
  const dots: Polyline = [];
  lattice.x.centres.forEach((centre, cell) => {
    if (Number.isNaN(lattice.values[cell])) {
      pieces.push([]);
      return;
    }
    const places = look.smooth ? [centre] : [lattice.x.faces[cell], lattice.x.faces[cell + 1]];
    pieces[pieces.length - 1].push(...places.map((x) => point(x, cell)));
    dots.push(point(centre, cell));
  });
  for (const end of look.smooth ? ends : []) {
    if (end.x < lattice.x.centres[0]) pieces[0].unshift(view.toScreen(end));
    else pieces[pieces.length - 1].push(view.toScreen(end));
  }
  stroke(canvas, pieces, ink, 1, 2);
  const shown = dots.filter(({ x }) => x >= view.frame.left && x <= view.frame.right);
  const room = view.width / shown.length;
  canvas.fillStyle = ink;
  for (const { x, y } of room < PIXELS_PER_DOT ? [] : shown) {
    canvas.beginPath();
    canvas.arc(x, y, Math.min(5, Math.max(2, room / 3.5)), 0, 2 * Math.PI);
    canvas.fill();
  }
}

/** Everything that is painted rather than handled: the heatmap or plot, the lines over it, and the tracers. */
export class Picture {
  private readonly heatmap = new Layer('heatmap');
  private readonly lines = new Layer('lines');
  private readonly specks = new Layer('tracers');
  private readonly tracers = new Tracers();
  private subject?: Subject;
  private animation = 0;
  private lastTick = 0;
  private lastPaint = 0;

  readonly canvases = [this.heatmap, this.lines, this.specks].map((layer) => layer.element);

  paint(subject: Subject): void {
    const { view, look, result } = subject;
    if (JSON.stringify(view) !== JSON.stringify(this.subject?.view)) this.tracers.clear();
    this.subject = subject;
    if (result && !view.isPlot)
      paintHeatmap(this.heatmap.over(view, 1), view, result.frame.lattice, result.scale, look.smooth);
    else this.heatmap.clear();
    this.paintLines(subject);
    this.stop();
    this.lastPaint = performance.now();
    this.animate(true);
  }

  stop(): void {
    cancelAnimationFrame(this.animation);
  }

  private paintLines({ view, scene, look, result, meshEdges }: Subject): void {
    const accent = () => getComputedStyle(this.lines.element).color;
    const draw = (lines: Polyline[], alpha: number) =>
      stroke(this.lines.over(view), lines, (!view.isPlot && result?.scale.map.ink) || accent(), alpha);
    this.lines.clear();
    if (look.mesh) draw([...meshLines(view, scene), ...polygonLines(view, meshEdges)], 0.3);
    if (!result) return;
    const { frame, scale } = result;
    if (view.isPlot) paintPlot(this.lines.over(view), view, frame, look, accent());
    if (look.contours && !view.isPlot) draw(contourLines(view, frame.lattice, scale.range), 0.55);
    if (look.arrows && frame.velocity) draw(velocityArrows(view, frame.velocity), 0.85);
    if (look.streamlines && frame.velocity) draw(streamlines(view, frame.velocity), 0.7);
  }

  /** While frames keep coming the tracers move with them, so that the screen is redrawn once for both. */
  private animate(withFrame = false): void {
    if (!this.subject) return;
    const { view, look, result } = this.subject;
    if (!look.tracers || view.isPlot || !result?.frame.velocity) {
      this.specks.clear();
      return;
    }
    this.animation = requestAnimationFrame(() => this.animate());
    const now = performance.now();
    const awaitsFrame = now - this.lastPaint < LIVE_MILLISECONDS;
    if (!withFrame && (awaitsFrame || now - this.lastTick < TRACER_MILLISECONDS)) return;
    const trails = this.tracers.advance(view, result.frame.velocity, Math.min(0.08, (now - this.lastTick) / 1000));
    this.lastTick = now;
    const canvas = this.specks.over(view);
    canvas.clearRect(view.frame.left, view.frame.top, view.width + 1, view.height + 1);
    stroke(canvas, trails, result.scale.map.ink, 0.4);
  }
}
