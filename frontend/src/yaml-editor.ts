import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

/** Mirrors YamlEditor.Source on the server. */
interface Source {
  text: string;
  remarks: { line: number; column: number; message: string; isError: boolean }[];
}

const TYPING_PAUSE_MILLISECONDS = 600;

class YamlElement extends HTMLElement {
  /** Texts on their way to the server. When one comes back it is no news, and must not undo later typing. */
  private sent: string[] = [];
  /** The text that the next edit starts from, by which the server knows if another tab has changed the case. */
  private base = '';
  private latest: Source = { text: '', remarks: [] };
  private timer = 0;
  private readonly editor = new EditorView({
    extensions: [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      yaml(),
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Case file', tabindex: '0' }),
      EditorView.domEventHandlers({ blur: () => this.send() }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged && !transactions.some((one) => one.annotation(Transaction.remote))) {
          clearTimeout(this.timer);
          this.timer = window.setTimeout(() => this.send(), TYPING_PAUSE_MILLISECONDS);
        }
      }),
    ],
  });

  connectedCallback(): void {
    this.append(this.editor.dom);
  }

  set source(source: Source) {
    const { text, remarks } = (this.latest = source);
    const lines = text.replace(/\r\n?/g, '\n');
    const echo = this.sent.indexOf(lines);
    this.sent = this.sent.slice(echo + 1);
    if (this.timer || this.sent.length > 0) return;
    this.base = lines;
    if (lines !== this.editor.state.doc.toString()) {
      this.editor.dispatch({
        changes: { from: 0, to: this.editor.state.doc.length, insert: lines },
        annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
      });
    }
    const diagnostics = remarks.map(({ line, column, message, isError }) => {
      const { from, to } = this.lineAt(line);
      return { from: Math.min(to, from + column - 1), to, message, severity: isError ? 'error' : 'warning' } as const;
    });
    this.editor.dispatch(setDiagnostics(this.editor.state, diagnostics));
  }

  /** The server has kept the typed text apart, so its own is shown again. */
  giveWay(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.sent = [];
    this.source = this.latest;
  }

  reveal(line: number): void {
    const { from, to } = this.lineAt(line);
    this.editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.editor.focus();
  }

  private lineAt(line: number) {
    return this.editor.state.doc.line(Math.min(line, this.editor.state.doc.lines));
  }

  private send(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = 0;
    const text = this.editor.state.doc.toString();
    this.sent.push(text);
    this.dispatchEvent(new CustomEvent('edit', { detail: { base: this.base, text } }));
    this.base = text;
  }
}

customElements.define('eddy-yaml', YamlElement);
