// One entry under a line file's `tests`.
import { attempt, error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { entriesOf, field, itemsOf, scalarField, typedValue, type YamlNode } from '../../support/yaml/tree.js';
import { competingPaths, pathInside } from '../file-names.js';
import type { Conditional, Content, Expectation, Files, LineTest } from '../line.js';

const DEFAULT_TIMEOUT = 10;

export class TestReader {
  constructor(
    private readonly files: Files,
    private readonly errors: Diagnostic[],
  ) {}

  test(entry: YamlNode, index: number): Omit<LineTest, keyof Conditional> {
    const read = <Value>(key: string, reader: (node: YamlNode) => Value): Value | undefined => {
      const node = field(entry, key);
      return node && reader(node);
    };
    const number = (key: string): number | undefined => {
      const value = scalarField(entry, key);
      return value && Number(typedValue(value));
    };
    return {
      name: scalarField(entry, 'name')?.text || `test ${index + 1}`,
      program: read('program', ({ span }) => this.word(span, "The program's name")),
      args: itemsOf(field(entry, 'args')).map(({ span }) => this.word(span, 'An argument')),
      env: this.environment(field(entry, 'env')),
      stdin: read('stdin', (node) => this.content(node)) ?? '',
      files: this.paths(field(entry, 'files')).map(({ path, value }) => ({ path, content: this.content(value) })),
      stdout: read('stdout', (node) => this.expectation(node, false)),
      stderr: read('stderr', (node) => this.expectation(node, false)),
      writes: this.paths(field(entry, 'writes')).map(({ path, value }) => ({
        path,
        expected: this.expectation(value, true),
      })),
      exit: number('exit') ?? 0,
      timeout: number('timeout') ?? DEFAULT_TIMEOUT,
    };
  }

  private fail(message: string, span: Span, hint?: string): void {
    this.errors.push(error('line-file', message, span, { hint }));
  }

  /** Text that the system passes as a C string. */
  private word(span: Span, what: string): string {
    if (textOf(span).includes('\0')) this.fail(`${what} cannot hold a NUL.`, span);
    return textOf(span);
  }

  private environment(node: YamlNode | undefined): Record<string, string> {
    const pairs = entriesOf(node).map(({ key, value }) => {
      if (!/^[^=\0]+$/.test(key.text)) this.fail("A variable's name cannot be empty, or hold '=' or a NUL.", key.span);
      return [key.text, this.word(value.span, "A variable's value")];
    });
    return Object.fromEntries(pairs);
  }

  private paths(node: YamlNode | undefined): { path: string; value: YamlNode }[] {
    const entries = entriesOf(node).flatMap(({ key: { span }, value }) => {
      const path = pathInside(textOf(span));
      if (!path) this.fail(`'${textOf(span)}' names no file inside the test's folder.`, span);
      return path ? [{ path, value, span }] : [];
    });
    const paths = entries.map(({ path }) => path);
    for (const [earlier, later] of competingPaths(paths))
      this.fail(`One folder cannot hold both '${paths[earlier]}' and '${paths[later]}'.`, entries[later].span);
    return entries;
  }

  private content(node: YamlNode): Content {
    const span = field(node, 'file')?.span;
    return span ? (attempt(this.errors, () => this.files.bytes(textOf(span), span)) ?? '') : textOf(node.span);
  }

  private expectation(node: YamlNode, isFile: boolean): Expectation {
    if (node.kind !== 'map') return this.content(node);
    const [contains, matches, file, absent] = ['contains', 'matches', 'file', 'absent'].map((key) => field(node, key));
    if (node.entries.length === 0 && !isFile)
      this.fail(
        'This expects nothing.',
        node.span,
        "Give it 'contains', 'matches' or 'file'. The text {} needs quotes.",
      );
    if ((file || absent) && node.entries.length > 1)
      this.fail(`'${file ? 'file' : 'absent'}' stands alone, since it says all about the output.`, node.span);
    if (absent && !isFile) this.fail("'absent' is for a file under 'writes'.", absent.span, 'For no output, write "".');
    if (file) return this.content(node);
    return {
      contains: (contains?.kind === 'scalar' ? [contains] : itemsOf(contains)).map(({ span }) => textOf(span)),
      matches: matches && this.pattern(matches.span),
      absent: absent?.kind === 'scalar' && typedValue(absent) === true,
    };
  }

  private pattern(span: Span): RegExp | undefined {
    const source = textOf(span);
    // The flag u refuses harmless escapes such as \-, so only a pattern that needs it gets it.
    const needsUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source);
    try {
      return new RegExp(source, needsUnicode ? 'mu' : 'm');
    } catch (thrown) {
      const reason = String(thrown).split(': ').at(-1)!.toLowerCase();
      this.fail(`This is no regular expression: ${reason}.`, span, "To look for plain text, use 'contains'.");
      return undefined;
    }
  }
}
