// The part of a line file that describes code: sources, components, Handlebars files and tests.
import { attempt, error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Source } from '../../diagnostics/source.js';
import { or, TRUE } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { entriesOf, field, itemsOf, scalarField, typedValue } from '../../support/yaml/tree.js';
import type { YamlEntry, YamlNode } from '../../support/yaml/tree.js';
import { unknownFeatures } from '../../model/references.js';
import { refuseErrors } from '../diagnostics.js';
import { foldedPath, MANIFEST, pathInside } from '../file-names.js';
import type { Component, Conditional, Files, Line, LineSource, HandlebarsFile, LineTest, Rule } from '../line.js';
import { readLineTree, readModelFile } from './model-file.js';

const DEFAULT_TIMEOUT = 10;

class LineReader {
  readonly errors: Diagnostic[] = [];

  constructor(
    private readonly model: FeatureModel,
    private readonly files: Files,
  ) {}

  private condition(entry: YamlNode): Conditional {
    const span = scalarField(entry, 'when')?.span;
    if (!span) return { when: TRUE, span: entry.span };
    const when = attempt(this.errors, () => parseFormula(span)) ?? TRUE;
    this.errors.push(...unknownFeatures(this.model, when));
    return { when, span };
  }

  /** A folder or glob without a condition does not bring in a file that another entry has a condition for. */
  sources(entries: readonly YamlNode[]): LineSource[] {
    const claims = new Map<Source, (Conditional & { general: boolean })[]>();
    for (const entry of entries) {
      const { span } = field(entry, 'path') ?? entry;
      const condition = this.condition(entry);
      const found = attempt(this.errors, () => this.files.find(textOf(span), span));
      const claim = { ...condition, general: !found?.exact && !field(entry, 'when') };
      for (const source of found?.sources ?? []) claims.set(source, [...(claims.get(source) ?? []), claim]);
    }
    return [...claims].map(([source, all]) => {
      const specific = all.filter(({ general }) => !general);
      const deciding = specific.length > 0 ? specific : all;
      return { source, when: or(deciding.map(({ when }) => when)), span: deciding[0].span };
    });
  }

  component({ key, value }: YamlEntry): Component {
    const rules = { use: [] as Rule[], wrap: [] as Rule[] };
    for (const entry of itemsOf(value)) {
      const condition = this.condition(entry);
      const kinds = (['use', 'wrap'] as const).filter((kind) => field(entry, kind));
      if (kinds.length === 1) rules[kinds[0]].push({ ...condition, code: field(entry, kinds[0])!.span });
      else this.errors.push(error('line-file', "A rule has exactly one of 'use' and 'wrap'.", entry.span));
    }
    if (!itemsOf(value).some((entry) => field(entry, 'use'))) {
      const hint = 'Add the module to start from, as in { use: Base }.';
      this.errors.push(error('line-file', `The component '${key.text}' has no 'use' rule.`, key.span, { hint }));
    }
    return { name: key.text, span: key.span, uses: rules.use, wraps: rules.wrap };
  }

  template(entry: YamlNode): HandlebarsFile | undefined {
    const condition = this.condition(entry);
    const from = field(entry, 'from')!.span;
    const { text, span } = scalarField(entry, 'to')!;
    const source = attempt(this.errors, () => this.files.read(textOf(from), from));
    const to = pathInside(text);
    if (!to || foldedPath(to.split('/')[0]) === MANIFEST) {
      const message = to
        ? `polyr keeps the name '${MANIFEST}' for itself.`
        : `'to' must name a file inside the product's folder, but is '${text}'.`;
      throw new Refusal(error('bad-output', message, span));
    }
    return source && { ...condition, source, to };
  }

  test(entry: YamlNode, index: number): LineTest {
    const exact = (key: string): string | undefined => {
      const value = field(entry, key);
      return value && textOf(value.span);
    };
    const number = (key: string): number | undefined => {
      const value = scalarField(entry, key);
      return value && Number(typedValue(value));
    };
    const args = itemsOf(field(entry, 'args'));
    for (const { span } of args)
      if (textOf(span).includes('\0')) this.errors.push(error('line-file', 'An argument cannot hold a NUL.', span));
    return {
      ...this.condition(entry),
      name: scalarField(entry, 'name')?.text || `test ${index + 1}`,
      args: args.map(({ span }) => textOf(span)),
      stdin: exact('stdin') ?? '',
      stdout: exact('stdout'),
      exit: number('exit') ?? 0,
      timeout: number('timeout') ?? DEFAULT_TIMEOUT,
    };
  }
}

/** Reads a line and the files that it names, but parses none of them. Throws a `Refusal` with all errors found. */
export function readLine(source: Source, files: Files): Line {
  const root = readLineTree(source);
  const modelFile = readModelFile(source, files, root);
  const reader = new LineReader(modelFile.model, files);
  const listed = (key: string): readonly YamlNode[] => itemsOf(field(root, key));
  const line = {
    ...modelFile,
    sources: reader.sources(listed('sources')),
    components: entriesOf(field(root, 'components')).map((entry) => reader.component(entry)),
    templates: listed('templates').flatMap((entry) => attempt(reader.errors, () => reader.template(entry)) ?? []),
    tests: listed('tests').map((entry, index) => reader.test(entry, index)),
  };
  refuseErrors(reader.errors);
  return line;
}
