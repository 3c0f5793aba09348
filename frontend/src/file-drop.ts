/** The part of Vaadin's upload element that is used here. */
interface Upload extends HTMLElement {
  maxFileSize: number;
  uploadFiles(files: File[]): void;
}

const isMesh = (file: File) => Number(/\.msh$/i.test(file.name));

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

/** Makes the whole window a place to drop files, which go to the server through the upload element inside this one. */
class FileDrop extends HTMLElement {
  private readonly hover = (event: DragEvent) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    this.classList.add('hovering');
  };

  private readonly leave = (event: DragEvent) => {
    if (!event.relatedTarget) this.classList.remove('hovering');
  };

  private readonly drop = (event: DragEvent) => {
    this.classList.remove('hovering');
    const upload = this.querySelector<Upload>('vaadin-upload');
    if (!upload || !carriesFiles(event)) return;
    // Or else the YAML editor would paste the file in as well.
    event.stopPropagation();
    event.preventDefault();
    // A mesh that is dropped with its case must arrive after it.
    const files = [...(event.dataTransfer?.files ?? [])].sort((a, b) => isMesh(a) - isMesh(b));
    // One byte beyond the limit is all that the server needs to refuse a file.
    upload.uploadFiles(files.map((file) => new File([file.slice(0, upload.maxFileSize + 1)], file.name)));
  };

  connectedCallback(): void {
    addEventListener('dragover', this.hover);
    addEventListener('dragleave', this.leave);
    addEventListener('drop', this.drop, { capture: true });
  }

  disconnectedCallback(): void {
    removeEventListener('dragover', this.hover);
    removeEventListener('dragleave', this.leave);
    removeEventListener('drop', this.drop, { capture: true });
  }
}

customElements.define('eddy-drop', FileDrop);
