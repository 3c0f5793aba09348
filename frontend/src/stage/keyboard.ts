import type { Board, Gestures } from './gestures';
import { translated } from './outlines';
import type { Point } from './scene';
import { WHOLE_DOMAIN } from './viewport';

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

const PAN_PIXELS = 40;
export const ZOOM_STEP = 1.5;

export function zoomBy(board: Board, factor: number): void {
  const { left, right, top, bottom } = board.view.area;
  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  board.camera = board.view.moved(middle, middle, factor);
}

/** Undo and redo work anywhere but in a text field, which has its own. Returns whether the key was used. */
export function pressOnPage(event: KeyboardEvent, board: Board): boolean {
  const typing =
    event.target instanceof Element && event.target.matches('input[type=text], textarea, [contenteditable]');
  const key = event.key.toLowerCase();
  if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return false;
  board.ask({ action: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
  return true;
}

/** Returns whether the key was used. */
export function pressOnDrawing(event: KeyboardEvent, board: Board, gestures: Gestures, selected: string): boolean {
  const focused = event.target instanceof SVGElement ? event.target.dataset.id : undefined;
  const figure = board.scene.figures.find(({ id }) => id === selected);
  const arrow = ARROWS[event.key];
  if (event.ctrlKey || event.metaKey) {
    if (event.key !== 'd' || !figure) return false;
    board.ask({ action: 'duplicate', id: selected });
  } else if (arrow && figure) {
    const steps = board.view.steps(board.snapping);
    const count = event.shiftKey ? 5 : 1;
    const by = { x: arrow.x * count * steps.x, y: board.view.isPlot ? 0 : arrow.y * count * steps.y };
    const from = board.sketch?.id === selected ? board.sketch : figure;
    gestures.reshape(selected, translated(from, by));
  } else if (arrow) {
    board.camera = board.view.moved({ x: 0, y: 0 }, { x: -arrow.x * PAN_PIXELS, y: arrow.y * PAN_PIXELS });
  } else if (event.key === 'Enter' || event.key === ' ') {
    if (focused && board.tool === 'select') board.ask({ action: 'select', id: focused });
    else gestures.confirm();
  } else if ((event.key === 'Delete' || event.key === 'Backspace') && selected) {
    board.ask({ action: 'remove', id: selected });
  } else if (event.key === 'Escape') {
    gestures.cancel();
    if (board.tool === 'select') board.ask({ action: 'select' });
    board.tool = 'select';
  } else if (['+', '=', '-'].includes(event.key)) {
    zoomBy(board, event.key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
  } else if (event.key === '0') {
    board.camera = WHOLE_DOMAIN;
  } else {
    return false;
  }
  return true;
}
