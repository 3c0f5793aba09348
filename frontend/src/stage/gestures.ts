import simplify from 'simplify-js';
import { distance, dragged, isDegenerate, midpoint, placed, translated, withHandleAt } from './outlines';
import { type Edge, type Figure, type FigureKind, isUpright, type Outline, type Point, type Scene } from './scene';
import { type Camera, clamp, type Viewport } from './viewport';

export type Tool = 'select' | 'freehand' | FigureKind;

/** What the user asks of the server. Mirrors Gesture there. */
export type Request =
  | { action: 'select' | 'remove' | 'duplicate' | 'undo' | 'redo'; id?: string }
  | { action: 'draw' | 'reshape' | 'split'; id?: string; kind?: FigureKind; points: Point[] };

/** An outline that is being drawn, or with an id, a figure as it will be when the drag ends. */
export interface Sketch extends Outline {
  id?: string;
}

export interface Board {
  readonly view: Viewport;
  readonly scene: Scene;
  readonly snapping: boolean;
  tool: Tool;
  camera: Camera;
  sketch?: Sketch;
  ask(request: Request): void;
}

interface Drag {
  move(pixel: Point): void;
  end(moved: boolean): void;
}

/** A press that strays less than this many pixels is a click. */
const CLICK_SLOP = 4;
const CLOSING_PIXELS = 10;
const PLACED_STEPS = 3;

/** Turns presses and drags of mouse, pen and fingers into requests. */
export class Gestures {
  private readonly pointers = new Map<number, Point>();
  private current?: { drag: Drag; start: Point; moved: boolean };
  private vertices: Point[] = [];

  constructor(private readonly board: Board) {}

  press(pointer: number, pixel: Point, id?: string, handle?: number): void {
    this.pointers.set(pointer, pixel);
    if (this.pointers.size > 1) this.cancel();
    else this.current = { drag: this.begin(pixel, id, handle), start: pixel, moved: false };
  }

  move(pointer: number, pixel: Point): void {
    const last = this.pointers.get(pointer);
    const other = [...this.pointers].find(([key]) => key !== pointer)?.[1];
    if (last) this.pointers.set(pointer, pixel);
    if (last && other) {
      const factor = distance(pixel, other) / Math.max(1, distance(last, other));
      this.board.camera = this.board.view.moved(midpoint(last, other), midpoint(pixel, other), factor);
    } else if (this.current) {
      this.current.moved ||= distance(pixel, this.current.start) > CLICK_SLOP;
      if (this.current.moved) this.current.drag.move(pixel);
    } else if (this.vertices.length > 0) {
      this.board.sketch = { kind: 'polygon', points: [...this.vertices, this.snap(pixel)] };
    }
  }

  release(pointer: number): void {
    this.pointers.delete(pointer);
    const ended = this.current;
    this.current = undefined;
    ended?.drag.end(ended.moved);
  }

  cancel(): void {
    this.current = undefined;
    this.vertices = [];
    this.board.sketch = undefined;
  }

  /** Closes the polygon under way, or places the tool's figure in the middle of the view. */
  confirm(): void {
    const { tool, view } = this.board;
    if (this.vertices.length > 0) {
      this.draw({ kind: 'polygon', points: this.vertices });
    } else if (tool !== 'select') {
      const { left, right, top, bottom } = view.frame;
      this.place(tool === 'freehand' ? 'polygon' : tool, midpoint({ x: left, y: top }, { x: right, y: bottom }));
    }
  }

  /** Whether a figure changed. */
  reshape(id: string, outline: Outline): boolean {
    const valid = !isDegenerate(outline) && !this.board.scene.locked;
    this.board.sketch = valid ? { ...outline, id } : undefined;
    if (valid) this.board.ask({ action: 'reshape', id, ...outline });
    return valid;
  }

  private begin(pixel: Point, id?: string, handle?: number): Drag {
    const { tool, scene } = this.board;
    if (tool === 'polygon') return { move: () => undefined, end: () => this.addVertex(pixel) };
    if (tool === 'freehand') return this.freehand(pixel);
    if (tool !== 'select') return this.stretch(tool, pixel);
    const figure = scene.figures.find((one) => one.id === id);
    const edge = scene.edges.find((one) => one.id === id);
    if (figure && !scene.locked) return this.alter(figure, pixel, handle);
    if (edge && !scene.locked && edge.type !== 'periodic' && edge.curve.length === 0 && scene.y)
      return this.split(edge, pixel);
    return this.pan(pixel, id);
  }

  private pan(start: Point, id?: string): Drag {
    const view = this.board.view;
    return {
      move: (pixel) => (this.board.camera = view.moved(start, pixel)),
      end: (moved) => (moved ? undefined : this.board.ask({ action: 'select', id })),
    };
  }

  private stretch(kind: FigureKind, start: Point): Drag {
    return {
      move: (pixel) => (this.board.sketch = dragged(kind, this.snap(start), this.snap(pixel), this.step)),
      end: (moved) => (moved && this.board.sketch ? this.draw(this.board.sketch) : this.place(kind, start)),
    };
  }

  private freehand(start: Point): Drag {
    const path = [start];
    const outline = (pixels: Point[]): Outline => ({
      kind: 'polygon',
      points: pixels.map((pixel) => this.board.view.snap(pixel, false)),
    });
    return {
      move: (pixel) => {
        path.push(pixel);
        this.board.sketch = outline(path);
      },
      end: () => {
        // A hand overshoots or falls short of where it began, and the tail would cross the start.
        const nearStart = (pixel: Point) => distance(pixel, start) < CLOSING_PIXELS;
        const back = path.findIndex((pixel, i) => i > path.length / 2 && nearStart(pixel));
        this.draw(outline(simplify(back < 0 ? path : path.slice(0, back), 1.2, true)));
      },
    };
  }

  private addVertex(pixel: Point): void {
    const near = (vertex?: Point) => vertex && distance(this.board.view.toScreen(vertex), pixel) < CLOSING_PIXELS;
    if (near(this.vertices.at(0)) || near(this.vertices.at(-1))) {
      if (this.vertices.length >= 3) this.confirm();
    } else {
      this.vertices.push(this.snap(pixel));
      this.board.sketch = { kind: 'polygon', points: [...this.vertices] };
    }
  }

  private alter(figure: Figure, start: Point, handle?: number): Drag {
    const { id } = figure;
    const { scale, isPlot } = this.board.view;
    const step = this.board.view.steps(this.board.snapping);
    const shift = (pixels: number, axis: keyof Point) => Math.round(pixels / scale[axis] / step[axis]) * step[axis];
    let outline: Outline = figure;
    this.board.ask({ action: 'select', id });
    return {
      move: (pixel) => {
        outline =
          handle === undefined
            ? translated(figure, { x: shift(pixel.x - start.x, 'x'), y: isPlot ? 0 : shift(start.y - pixel.y, 'y') })
            : withHandleAt(figure, handle, this.snap(pixel), this.step);
        this.board.sketch = { ...outline, id };
      },
      end: (moved) => moved && this.reshape(id, outline),
    };
  }

  private split({ id, side, span }: Edge, start: Point): Drag {
    const { x, y } = this.board.view;
    const onSide = (pixel: Point): Point => {
      const at = this.snap(pixel);
      return isUpright(side)
        ? { x: side === 'left' ? x.from : x.to, y: clamp(at.y, span.from, span.to) }
        : { x: clamp(at.x, span.from, span.to), y: side === 'bottom' ? y.from : y.to };
    };
    return {
      move: (pixel) => (this.board.sketch = { kind: 'line', points: [onSide(start), onSide(pixel)] }),
      end: (moved) => {
        const part = this.board.sketch;
        this.board.sketch = undefined;
        const drawn = moved && part && !isDegenerate(part);
        this.board.ask(drawn ? { action: 'split', id, points: part.points } : { action: 'select', id });
      },
    };
  }

  private place(kind: FigureKind, pixel: Point): void {
    this.draw(placed(kind, this.snap(pixel), PLACED_STEPS * this.board.view.step(true)));
  }

  private draw(outline: Outline): void {
    this.cancel();
    if (isDegenerate(outline)) return;
    this.board.sketch = outline;
    this.board.tool = 'select';
    this.board.ask({ action: 'draw', kind: outline.kind, points: outline.points });
  }

  private get step(): number {
    return this.board.view.step(this.board.snapping);
  }

  private snap(pixel: Point): Point {
    return this.board.view.snap(pixel, this.board.snapping);
  }
}
