/** Passes a shared link on to the server, which never sees an address's fragment by itself. */
class Links extends HTMLElement {
  private readonly pass = () => {
    if (!location.hash.startsWith('#case=')) return;
    this.dispatchEvent(new CustomEvent('link', { detail: location.hash }));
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
