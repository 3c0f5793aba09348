import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { COLOUR_MAPS } from '../picture/colours';
import type { Board, Tool } from './gestures';
import { ZOOM_STEP, zoomBy } from './keyboard';
import type { Look } from './look';
import type { Field, Span } from './scene';
import { stretchOf, WHOLE_DOMAIN } from './viewport';

export interface Controls extends Board {
  snapping: boolean;
  readonly look: Look;
  readonly field?: Field;
  /** The values that the colours or the vertical axis span now. */
  readonly range: Span;
  choose(tool: Tool, byKeyboard: boolean): void;
  changeLook(change: Partial<Look>): void;
}

export const TOOLS: Record<Tool, { label: string; hint: string }> = {
  select: { label: 'Select', hint: 'Click an edge or a shape to change it. Scroll to zoom.' },
  rectangle: { label: 'Rectangle', hint: 'Drag from corner to corner.' },
  circle: { label: 'Circle', hint: 'Drag from the centre outwards.' },
  polygon: { label: 'Polygon', hint: 'Click each corner, then the first again to close it.' },
  freehand: { label: 'Freehand', hint: 'Drag round the outline.' },
  interval: { label: 'Layer', hint: 'Drag across the stretch that it covers.' },
  probe: { label: 'Probe', hint: 'Click where the field should be measured.' },
  line: { label: 'Profile line', hint: 'Drag the line along which the field should be plotted.' },
};

const fingers = matchMedia('(pointer: coarse)');

/** A hint for a mouse, reworded if the screen is worked by touch. */
export function forPointer(hint: string): string {
  return fingers.matches ? hint.replace(/^(Click|Point at)/, 'Tap').replace('Scroll', 'Pinch') : hint;
}

const TOOLS_2D: Tool[] = ['select', 'rectangle', 'circle', 'polygon', 'freehand', 'probe', 'line'];
const TOOLS_1D: Tool[] = ['select', 'interval', 'probe'];

type Switch = { [Key in keyof Look]: Look[Key] extends boolean ? Key : never }[keyof Look];

export function iconButton(
  icon: string,
  label: string,
  click: (event: MouseEvent) => void,
  state: { pressed?: boolean; disabled?: boolean } = {},
): TemplateResult {
  return html`<button
    class="tool"
    title=${label}
    aria-label=${label}
    aria-pressed=${state.pressed ?? nothing}
    ?disabled=${state.disabled}
    @click=${click}
  >
    <span class="icon icon-${icon}"></span>
  </button>`;
}

export function inputOf(event: Event): HTMLInputElement {
  return event.target as HTMLInputElement;
}

function rangeControls(controls: Controls): TemplateResult {
  const { look, range } = controls;
  const fix = (event: Event) => controls.changeLook({ range: inputOf(event).checked ? range : null });
  const end = (label: string, key: keyof Span) => {
    const change = (event: Event) => {
      const typed = { ...range, [key]: inputOf(event).valueAsNumber };
      controls.changeLook({ range: typed.from < typed.to ? typed : look.range });
    };
    const value = String(Number(range[key].toPrecision(6)));
    return html`<label>${label}<input type="number" step="any" .value=${value} @change=${change} /></label>`;
  };
  return html`<label><input type="checkbox" .checked=${look.range !== null} @change=${fix} />Fix the range</label>
    ${look.range ? html`<div class="pair">${end('From', 'from')}${end('To', 'to')}</div>` : nothing}`;
}

function viewMenu(controls: Controls): TemplateResult {
  const { look, scene } = controls;
  const toggle = (key: Switch, label: string) =>
    html`<label
      ><input
        type="checkbox"
        .checked=${look[key]}
        @change=${(event: Event) => controls.changeLook({ [key]: inputOf(event).checked })}
      />${label}</label
    >`;
  const pickColours = (event: Event) => controls.changeLook({ colours: inputOf(event).value as Look['colours'] });
  const colours = html`<label
    >Colours<select @change=${pickColours}>
      ${[['automatic', { label: 'Automatic' }] as const, ...Object.entries(COLOUR_MAPS)].map(
        ([name, { label }]) => html`<option value=${name} .selected=${look.colours === name}>${label}</option>`,
      )}
    </select></label
  >`;
  const flows = scene.y && scene.fields.some(({ isFlow }) => isFlow);
  const isSliver = scene.y && Object.values(stretchOf(scene.x, scene.y)).some((factor) => factor > 1);
  return html`<button class="tool labelled" aria-label="View" popovertarget="view-menu">
      <span class="icon icon-layers"></span><span class="word">View</span>
    </button>
    <div id="view-menu" popover role="group" aria-label="View">
      ${toggle('smooth', 'Smooth between cells')} ${toggle('mesh', 'Mesh')}
      ${scene.y ? toggle('contours', 'Contours') : nothing}
      ${flows ? [toggle('arrows', 'Arrows'), toggle('streamlines', 'Streamlines'), toggle('tracers', 'Tracers')] : nothing}
      ${isSliver ? toggle('stretch', 'Stretch to fit') : nothing} ${scene.y ? colours : nothing}
      ${rangeControls(controls)}
    </div>`;
}

export function toolbar(controls: Controls): TemplateResult {
  const { scene, camera, snapping } = controls;
  const tools = (scene.y ? TOOLS_2D : TOOLS_1D).map((tool) =>
    iconButton(tool, TOOLS[tool].label, (event) => controls.choose(tool, event.detail === 0), {
      pressed: controls.tool === tool,
      disabled: scene.locked && tool !== 'select',
    }),
  );
  const pickField = (event: Event) => controls.changeLook({ field: inputOf(event).value, range: null });
  const zoomedOut = { disabled: camera.zoom === 1 };
  return html`<div class="toolbar">
    <div class="group" role="group" aria-label="Drawing tools">${tools}</div>
    <div class="group" role="group" aria-label="Snapping and zoom">
      ${iconButton('snap', 'Snap to round numbers', () => (controls.snapping = !snapping), { pressed: snapping })}
      ${iconButton('zoom-in', 'Zoom in', () => zoomBy(controls, ZOOM_STEP))}
      ${iconButton('zoom-out', 'Zoom out', () => zoomBy(controls, 1 / ZOOM_STEP), zoomedOut)}
      ${iconButton('fit', 'Show the whole domain', () => (controls.camera = WHOLE_DOMAIN), zoomedOut)}
    </div>
    <label class="field"
      ><span class="word">Field</span
      ><select @change=${pickField}>
        ${scene.fields.map(
          ({ name, label }) =>
            html`<option value=${name} .selected=${live(name === controls.field?.name)}>${label}</option>`,
        )}
      </select></label
    >
    ${viewMenu(controls)}
  </div>`;
}
