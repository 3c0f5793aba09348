/** Where PlainPage on the server leaves a link while the tab is away at a sign-in. */
const HELD_LINK = 'eddyline-link';

/** Passes a shared link on to the server, which never sees an address's fragment by itself. */
class Links extends HTMLElement {
  private readonly pass = () => {
    const link = location.hash.startsWith('#case=') ? location.hash : sessionStorage.getItem(HELD_LINK);
    if (!link) return;
    sessionStorage.removeItem(HELD_LINK);
    this.dispatchEvent(new CustomEvent('link', { detail: link }));
    // A reload should rejoin the session, and not ask again.
    history.replaceState(history.state, '', location.pathname + location.search);
  };

  connectedCallback(): void {
    this.hidden = true;
    addEventListener('hashchange', this.pass);
    setTimeout(this.pass);
  }

  disconnectedCallback(): void {
    removeEventListener('hashchange', this.pass);
  }
}

customElements.define('eddy-links', Links);
