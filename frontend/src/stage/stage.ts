import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Feed } from '../frames/feed';
import { unpackFloats } from '../frames/floats';
import type { Frame } from '../frames/frame';
import { Picture, type Subject } from '../picture/picture';
import { THEME_CHANGED } from '../theme';
import { drawing, type Drawing, readout } from './drawing';
import { domainClip } from './edges';
import { Gestures, type Request, type Sketch, type Tool } from './gestures';
import { pressOnPage } from './keyboard';
import { keepLook, type Look, needsVelocity, readSharedLook, recallLook, shareLook } from './look';
import { Replay, sceneOf } from './replay';
import { Scaling } from './scaling';
import type { Field, Point, Scene, Span } from './scene';
import { type Controls, forPointer, toolbar, TOOLS } from './toolbar';
import { stretchOf, TO_SCALE, Viewport, WHOLE_DOMAIN } from './viewport';

const UNIT_RANGE: Span = { from: 0, to: 1 };
const PLOT_ASPECT = 1.8;

/** Width over height, from which an upright phone knows how much room the picture can use. */
function aspectOf({ x, y, stretch, isPlot }: Viewport): number {
  return isPlot ? PLOT_ASPECT : ((x.to - x.from) * stretch.x) / ((y.to - y.from) * stretch.y);
}

function stretchNote({ stretch: { x, y } }: Viewport) {
  return x === y ? nothing : html`<span class="stretched">${x > y ? 'x' : 'y'} stretched ${Math.max(x, y)}×</span>`;
}

/** The picture with its drawing and tools. The server sends the scene, and frames come on their own socket. */
@customElement('eddy-stage')
export class Stage extends LitElement implements Controls, Drawing {
  @property({ attribute: false }) scene!: Scene;
  @property({ attribute: false }) selected = '';
  /** Counts the edits that the server has made or refused; the next one replaces what the user sketched. */
  @property({ attribute: false }) answers = 0;
  /** The mesh is being edited, so it shows whatever the look says. */
  @property({ attribute: false }) meshInFocus = false;

  /** The result is of the case as it was before an edit. */
  @property({ attribute: false }) stale = false;

  /** The edges of a body-fitted mesh in base 64, sent while the mesh is on show. */
  @property({ attribute: false }) meshEdges = '';

  /** Names someone's link or a past run, which can only be looked at; empty for the user's open case. */
  @property() source = '';
  @property({ attribute: false }) sharedLook = '{}';

  @state() tool: Tool = 'select';
  @state() camera = WHOLE_DOMAIN;
  @state() snapping = true;
  @state() sketch?: Sketch;
  @state() pointer?: Point;
  @state() look!: Look;
  @state() private frame?: Frame;
  @state() private size: Point = { x: 0, y: 0 };
  @state() connected = true;

  readonly gestures = new Gestures(this);
  private subject!: Subject;
  /** As the server last sent it. A replayed instant may have another. */
  private present!: Scene;
  private opened = '';
  private showsMesh = false;
  private meshEnds: Float32Array = new Float32Array();
  private readonly picture = new Picture();
  private readonly scaling = new Scaling();
  private readonly replay = new Replay(this);
  private readonly feed = new Feed(
    (frame) => this.replay.follow((this.frame = frame)),
    (connected) => (this.connected = connected),
  );
  private readonly sizes = new ResizeObserver(([{ contentRect }]) => {
    this.size = { x: contentRect.width, y: contentRect.height };
  });
  /** What is painted in the page's own colours must be painted again in the new ones. */
  private readonly onTheme = () => this.requestUpdate('look', undefined);
  private readonly onPageKey = (event: KeyboardEvent) => {
    if (pressOnPage(event, this)) event.preventDefault();
  };

  get view(): Viewport {
    return this.subject.view;
  }

  get field(): Field | undefined {
    return this.scene.fields.find(({ name }) => name === this.look.field) ?? this.scene.fields.at(0);
  }

  get range(): Span {
    return this.subject.result?.scale.range ?? this.look.range ?? UNIT_RANGE;
  }

  ask(request: Request): void {
    this.dispatchEvent(new CustomEvent('gesture', { detail: { points: [], ...request, field: this.field?.name } }));
  }

  choose(tool: Tool, byKeyboard: boolean): void {
    this.gestures.cancel();
    this.tool = tool;
    this.querySelector<SVGElement>('.drawing')?.focus({ preventScroll: !byKeyboard });
  }

  changeLook(change: Partial<Look>): void {
    this.look = { ...this.look, ...change };
    keepLook(this.scene.opened, this.look);
  }

  lookToShare(): string {
    return shareLook({ ...this.look, field: this.field?.name ?? '' }, this.camera);
  }

  leaveForWorkbench(opened: string): void {
    keepLook(opened, this.look);
    location.assign(document.baseURI);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.feed.open(this.source);
    document.addEventListener('keydown', this.onPageKey);
    addEventListener(THEME_CHANGED, this.onTheme);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.feed.close();
    this.picture.stop();
    this.replay.stop();
    document.removeEventListener('keydown', this.onPageKey);
    removeEventListener(THEME_CHANGED, this.onTheme);
  }

  // The page's one style sheet reaches the stage only outside a shadow root.
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override shouldUpdate(): boolean {
    return Boolean(this.scene);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.scene as boolean) return;
    if (changed.has('scene')) this.present = this.scene;
    if (changed.has('scene') || changed.has('frame')) this.scene = sceneOf(this.frame, this.present);
    if (changed.has('answers')) this.sketch = undefined;
    if (this.source && !this.scene.locked) this.scene = { ...this.scene, locked: true };
    if (this.scene.locked) this.tool = 'select';
    if (this.opened !== this.scene.opened) {
      this.opened = this.scene.opened;
      const shared = readSharedLook(this.sharedLook);
      this.look = recallLook(this.scene, shared.look);
      this.camera = shared.camera;
      this.tool = 'select';
    }
    if (changed.has('meshEdges')) this.meshEnds = unpackFloats(this.meshEdges);
    if (['scene', 'look', 'frame', 'camera', 'size', 'meshInFocus', 'meshEdges'].some((name) => changed.has(name)))
      this.repaint();
    const { visible, width, height } = this.view;
    this.feed.ask({
      field: this.field?.name ?? '',
      x: { ...visible.x, pixels: width },
      y: this.view.isPlot ? { ...UNIT_RANGE, pixels: 1 } : { ...visible.y, pixels: height },
      byCell: !this.look.smooth,
      velocity: !this.view.isPlot && needsVelocity(this.look),
      replay: this.replay.index,
    });
  }

  protected override firstUpdated(): void {
    for (const sheet of this.querySelectorAll('.sheet')) this.sizes.observe(sheet);
  }

  protected override render() {
    const { left, top } = this.view.frame;
    const paper = `left:${left}px;top:${top}px;width:${this.view.width}px;height:${this.view.height}px`;
    const advice = forPointer(this.source ? 'Point at the picture to read it. Scroll to zoom.' : TOOLS[this.tool].hint);
    const hint = this.connected ? advice : 'The connection is lost. Trying again…';
    const reading = this.tool === 'select' && this.connected ? readout(this, this.subject) : '';
    return html`${toolbar(this)}
      <div
        class="sheet ${this.subject.result ? 'solved' : ''} ${this.view.isPlot ? 'plot' : ''} ${this.stale ? 'stale' : ''}"
        style="--outline-of-domain:${domainClip(this.view, this.scene)};--aspect:${aspectOf(this.view)}"
      >
        <div class="paper" style=${paper}></div>
        ${this.picture.canvases} ${this.size.x > 0 ? drawing(this, this.subject) : nothing}
        ${this.stale && !this.scene.locked ? html`<p class="notice" style="left:${left + 8}px;top:${top + 8}px">This picture is from before your change.</p>` : nothing}
      </div>
      <div class="footer">
        <span class="hint ${reading || !this.connected || this.tool !== 'select' ? 'urgent' : ''}"
          >${reading || hint}</span
        >${stretchNote(this.view)}${this.replay.render(this.frame)}
      </div>`;
  }

  private repaint(): void {
    const { scene, frame, camera, size } = this;
    const look = this.meshInFocus ? { ...this.look, mesh: true } : this.look;
    const field = scene.fields.find(({ name }) => name === frame?.field);
    if (!frame) this.scaling.reset();
    const result = frame && field && { frame, field, scale: this.scaling.scale(frame, field, look, !scene.y) };
    const stretch = scene.y && look.stretch ? stretchOf(scene.x, scene.y) : TO_SCALE;
    const view = new Viewport(size, scene.x, scene.y ?? result?.scale.range ?? UNIT_RANGE, !scene.y, camera, stretch);
    if (look.mesh !== this.showsMesh) {
      this.dispatchEvent(new CustomEvent('mesh-shown', { detail: (this.showsMesh = look.mesh) }));
    }
    this.subject = { view, scene, look, result, meshEdges: frame?.scene ? new Float32Array() : this.meshEnds };
    this.picture.paint(this.subject);
  }
}
