import type { Frame } from '../frames/frame';
import { automaticScale, COLOUR_MAPS, type ColourScale, widened } from '../picture/colours';
import type { Look } from './look';
import type { Field, Span } from './scene';

const PLOT_MARGIN = 0.08;

/** An axis that hugged a decaying curve would hide the decay, so it shrinks only when mostly empty. */
const EMPTIEST_PLOT = 0.1;

/** Chooses the range of the colours, or in 1D of the vertical axis, from frame to frame. */
export class Scaling {
  private field = '';
  private colours?: ColourScale;
  private plotted?: Span;

  reset(): void {
    this.colours = this.plotted = undefined;
  }

  scale(frame: Frame, field: Field, look: Look, isPlot: boolean): ColourScale {
    if (field.name !== this.field) this.reset();
    this.field = field.name;
    this.colours = automaticScale(frame, field, this.colours);
    const map = look.colours === 'automatic' ? this.colours.map : COLOUR_MAPS[look.colours];
    return { map, range: look.range ?? (isPlot ? this.plotRange(frame) : this.colours.range) };
  }

  private plotRange(frame: Frame): Span {
    const values = [frame.min, frame.max, ...frame.ends.map(({ y }) => y)];
    const [min, max] = [Math.min(...values), Math.max(...values)];
    const last = frame.time === null ? undefined : this.plotted;
    const both = { from: Math.min(min, last?.from ?? min), to: Math.max(max, last?.to ?? max) };
    this.plotted = max - min < EMPTIEST_PLOT * (both.to - both.from) ? { from: min, to: max } : both;
    const { from, to } = widened(this.plotted);
    return { from: from - PLOT_MARGIN * (to - from), to: to + PLOT_MARGIN * (to - from) };
  }
}
