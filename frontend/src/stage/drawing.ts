import { html, nothing, type TemplateResult } from 'lit';
import { formatToStep } from '../format';
import type { Subject } from '../picture/picture';
import { axes, colourBar } from './axes';
import { edgeView } from './edges';
import { cutOuts, figureViews, handleViews, markView, sketchView } from './figures';
import type { Board, Gestures } from './gestures';
import { pressOnDrawing } from './keyboard';
import type { Field, Point } from './scene';

export interface Drawing extends Board {
  readonly selected: string;
  readonly field?: Field;
  readonly gestures: Gestures;
  pointer?: Point;
}

function pixelOf(event: MouseEvent): Point {
  const sheet = event.currentTarget as Element;
  const { left, top, width } = sheet.getBoundingClientRect();
  // For a projector the stage is zoomed, and its own pixels are larger than the window's.
  const zoom = sheet.closest('.presenting') ? width / sheet.clientWidth : 1;
  return { x: (event.clientX - left) / zoom, y: (event.clientY - top) / zoom };
}

export function wheelZoom(event: WheelEvent): number {
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  return Math.exp(-pixels / 400);
}

/** Looks through whatever lies on top, so that a problem's mark does not shield the edge that would mend it. */
function targetOf({ clientX, clientY }: MouseEvent): { id?: string; handle?: number } {
  const owners = document.elementsFromPoint(clientX, clientY).map((part) => part.closest<SVGElement>('[data-id]'));
  const { id, handle } = owners.find(Boolean)?.dataset ?? {};
  return { id, handle: handle === undefined ? undefined : Number(handle) };
}

function listeners(board: Drawing) {
  const { gestures } = board;
  return {
    press: (event: PointerEvent) => {
      if (event.button !== 0) return;
      const { id, handle } = targetOf(event);
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      gestures.press(event.pointerId, (board.pointer = pixelOf(event)), id, handle);
    },
    move: (event: PointerEvent) => gestures.move(event.pointerId, (board.pointer = pixelOf(event))),
    release: (event: PointerEvent) => {
      if (event.type === 'pointercancel') gestures.cancel();
      gestures.release(event.pointerId);
    },
    // A finger hides what it points at, so its reading stays when it lifts.
    leave: (event: PointerEvent) => (board.pointer = event.pointerType === 'touch' ? board.pointer : undefined),
    wheel: (event: WheelEvent) => {
      event.preventDefault();
      board.camera = board.view.moved(pixelOf(event), pixelOf(event), wheelZoom(event));
    },
    removeVertex: (event: MouseEvent) => {
      const { id, handle = Infinity } = targetOf(event);
      const figure = board.scene.figures.find((one) => one.id === id);
      if (figure?.kind === 'polygon' && handle < figure.points.length) {
        gestures.reshape(figure.id, { kind: 'polygon', points: figure.points.toSpliced(handle, 1) });
      }
    },
    key: (event: KeyboardEvent) => {
      if (pressOnDrawing(event, board, gestures, board.selected)) event.preventDefault();
    },
  };
}

/** The place and the value under the pointer, or nothing if it is off the picture. */
export function readout({ pointer, view }: Drawing, { result, look }: Subject): string {
  const { left, right, top, bottom } = view.frame;
  if (!pointer || pointer.x < left || pointer.x > right || pointer.y < top || pointer.y > bottom) return '';
  const { x, y } = view.toDomain(pointer);
  const coordinate = (name: keyof Point, value: number) => `${name} = ${formatToStep(value, 10 / view.scale[name])}`;
  const parts = view.isPlot ? [coordinate('x', x)] : [coordinate('x', x), coordinate('y', y)];
  const value = result?.frame.lattice.at(x, view.isPlot ? 0 : y, look.smooth) ?? NaN;
  if (result && !Number.isNaN(value)) {
    const { name, unit } = result.field;
    const { from, to } = result.scale.range;
    parts.push(`${name} = ${formatToStep(value, (to - from) / 100)} ${unit}`);
  }
  return parts.join('  ·  ');
}

/** Everything over the picture that can be read or handled. */
export function drawing(board: Drawing, { result }: Subject): TemplateResult {
  const { view, scene, sketch, selected } = board;
  const field = result?.field ?? board.field;
  const figures = scene.figures.map((figure) => (figure.id === sketch?.id ? { ...figure, ...sketch } : figure));
  const chosen = scene.locked ? undefined : figures.find(({ id }) => id === selected);
  const on = listeners(board);
  return html`<svg
    class="drawing using-${board.tool}"
    tabindex="0"
    role="group"
    aria-label="Drawing of the domain"
    @pointerdown=${on.press}
    @pointermove=${on.move}
    @pointerup=${on.release}
    @pointercancel=${on.release}
    @pointerleave=${on.leave}
    @wheel=${on.wheel}
    @dblclick=${on.removeVertex}
    @keydown=${on.key}
  >
    <clipPath id="picture">
      <rect x=${view.frame.left} y=${view.frame.top} width=${view.width} height=${view.height} />
    </clipPath>
    <clipPath id="picture-and-rim">
      <rect x=${view.frame.left - 9} y=${view.frame.top - 9} width=${view.width + 18} height=${view.height + 18} />
    </clipPath>
    ${axes(view, field)} ${result && !view.isPlot ? colourBar(view, result.scale, result.frame, result.field) : nothing}
    <g clip-path="url(#picture)">${cutOuts(view, figures, field)} ${figureViews(view, figures, selected)}</g>
    ${scene.edges.map((edge) => edgeView(view, edge, edge.id === selected))}
    ${sketch && !sketch.id ? sketchView(view, sketch) : nothing} ${chosen ? handleViews(view, chosen) : nothing}
    ${scene.marks.map((mark) => markView(view, mark))}
  </svg>`;
}
