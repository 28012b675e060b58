// The part of a line file that describes code: sources, components, Handlebars files, copied files and tests.
import { attempt, error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Source } from '../../diagnostics/source.js';
import { TRUE } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { entriesOf, field, itemsOf, scalarField, typedValue } from '../../support/yaml/tree.js';
import type { YamlEntry, YamlNode } from '../../support/yaml/tree.js';
import { unknownFeatures } from '../../model/references.js';
import { refuseErrors } from '../diagnostics.js';
import { baseName } from '../file-names.js';
import type { Component, Conditional, CopiedFile, Files, Line, HandlebarsFile, LineTest, Rule } from '../line.js';
import { readC } from './c-code.js';
import { listedFiles } from './listed-files.js';
import { readLineTree, readModelFile } from './model-file.js';
import { outputPath } from './outputs.js';
import { TestReader } from './tests.js';

function executableIn(entry: YamlNode): boolean | undefined {
  const value = scalarField(entry, 'executable');
  return value && typedValue(value) === true;
}

class LineReader {
  readonly errors: Diagnostic[] = [];

  constructor(
    private readonly model: FeatureModel,
    private readonly files: Files,
  ) {}

  condition(entry: YamlNode): Conditional {
    const span = scalarField(entry, 'when')?.span;
    if (!span) return { when: TRUE, span: entry.span };
    const when = attempt(this.errors, () => parseFormula(span)) ?? TRUE;
    this.errors.push(...unknownFeatures(this.model, when));
    return { when, span };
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
    const to = outputPath(text, span);
    return source && { ...condition, source, to, executable: executableIn(entry) };
  }

  copies(entry: YamlNode): CopiedFile[] {
    const condition = this.condition(entry);
    const from = (field(entry, 'from') ?? entry).span;
    const to = scalarField(entry, 'to');
    const target = to?.text ?? baseName(textOf(from).replace(/[/\\]+$/, ''));
    return this.files.walk(textOf(from), from).map(({ path, below, executable }) => ({
      ...condition,
      from: path,
      to: outputPath(below ? `${target || '.'}/${below}` : target, to?.span ?? from),
      executable: executableIn(entry) ?? executable,
    }));
  }

  test(entry: YamlNode, index: number): LineTest {
    return { ...this.condition(entry), ...new TestReader(this.files, this.errors).test(entry, index) };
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
    sources: listedFiles(reader, listed('sources'), (pattern, from) => files.find(pattern, from)),
    components: entriesOf(field(root, 'components')).map((entry) => reader.component(entry)),
    templates: listed('templates').flatMap((entry) => attempt(reader.errors, () => reader.template(entry)) ?? []),
    files: listed('files').flatMap((entry) => attempt(reader.errors, () => reader.copies(entry)) ?? []),
    c: readC(reader, files, field(root, 'c')),
    tests: listed('tests').map((entry, index) => reader.test(entry, index)),
  };
  refuseErrors(reader.errors);
  return line;
}
