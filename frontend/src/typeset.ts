import katex from 'katex';
import markdownIt from 'markdown-it';

// Notes come from other people: no raw HTML, and no images, which would call on other hosts.
const markdown = markdownIt({ html: false, typographer: true }).disable('image');

class NotesElement extends HTMLElement {
  set source(text: string) {
    this.innerHTML = markdown.render(text);
    for (const link of this.querySelectorAll('a')) {
      link.target = '_blank';
      link.rel = 'noopener noreferrer';
    }
  }
}

class MathElement extends HTMLElement {
  set source(tex: string) {
    katex.render(`\\displaystyle ${tex}`, this, { throwOnError: false, strict: false });
  }
}

customElements.define('eddy-notes', NotesElement);
customElements.define('eddy-math', MathElement);
