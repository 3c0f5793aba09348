import { html, LitElement } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';

/** A link or token to take away. Only a click that is handled in the browser itself may write to the clipboard. */
@customElement('eddy-copyable')
export class Copyable extends LitElement {
  @property() label = '';
  @property() text = '';
  @state() private action = 'Copy';

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render() {
    return html`<label>${this.label}<input readonly .value=${this.text} @focus=${() => this.select()} /></label>
      <button type="button" aria-live="polite" @click=${() => void this.copy()}>${this.action}</button>`;
  }

  private select(): void {
    this.querySelector('input')?.select();
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      this.action = 'Copied';
    } catch {
      // Without TLS, as in many classrooms, there is only the older way.
      this.select();
      // eslint-disable-next-line @typescript-eslint/no-deprecated
      this.action = document.execCommand('copy') ? 'Copied' : 'Press Ctrl+C';
    }
  }
}
