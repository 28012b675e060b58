import type { Origin, Source, Span } from '../../diagnostics/source.js';

/** Builds generated text that remembers what each part of it stands for. */
export class MappedText {
  private text = '';
  private readonly origins: Origin[] = [];

  /** `verbatim` says that `text` is the text of `from`. */
  add(text: string, from: Span, verbatim = false): this {
    if (text) this.origins.push({ start: this.text.length, from, verbatim });
    this.text += text;
    return this;
  }

  toSource(path: string, name: string): Source {
    return { path, name, text: this.text, origins: this.origins };
  }
}
