// A file of code outside any line, as a line of its own: the features that it mentions are all optional.
import path from 'node:path';
import { annotationsOf } from '../compiler/syntax/conditions.js';
import { recoverFile } from '../compiler/syntax/recovery/recover.js';
import { outlineOf } from '../compiler/types/outline.js';
import { ALWAYS, type Logic } from '../compiler/types/presence.js';
import { attempt } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import type { Host } from '../host/host.js';
import { readSource } from '../host/read-source.js';
import { isCode, stemOf } from '../line/file-names.js';
import type { Line } from '../line/line.js';
import { references, TRUE } from '../logic/formula.js';
import type { Feature, FeatureModel } from '../model/feature-model.js';

/** In a folder with more files of code than this, a file is taken to stand alone. */
const MAX_NEIGHBOURS = 200;

/** Takes every annotation to hold, and still lets a name be bound. */
const EVERYWHERE: Logic = { of: () => ALWAYS, and: (a, b) => a & b, or: (a, b) => a | b, without: (a, b) => a & ~b };

function modelOf(names: readonly string[]): FeatureModel {
  const feature = (name: string, parent: number): Feature => ({
    name,
    parent,
    groups: [],
    abstract: false,
    attributes: new Map(),
  });
  const members = names.map((_, index) => index + 1);
  const root: Feature = {
    ...feature('(program)', -1),
    groups: [{ kind: 'optional', min: 0, max: members.length, members }],
  };
  const features = [root, ...names.map((name) => feature(name, 0))];
  return {
    features,
    indexOf: new Map(features.map(({ name }, index) => [name, index])),
    constraints: [],
    inventedRoot: true,
  };
}

/** The file, and the files beside it that define the modules that it needs. Other programs are left alone. */
function programOf(host: Host, file: string): { source: Source; features: string[] }[] {
  const folder = path.dirname(file);
  const names = host.files.list(folder).filter((name) => isCode(name) && name !== path.basename(file));
  let neighbours: Source[] | undefined;
  const read = (name: string): Source[] => {
    const each = path.join(folder, name);
    return host.files.info(each)?.kind === 'file'
      ? [attempt([], () => readSource(host, each, { name })) ?? []].flat()
      : [];
  };
  const describe = (source: Source): { source: Source; features: string[]; outline: ReturnType<typeof outlineOf> } => {
    const { file: tree } = recoverFile(source);
    const features = annotationsOf(tree).flatMap(({ condition }) =>
      references(condition.formula).map(({ name }) => name),
    );
    return { source, features, outline: outlineOf(tree, EVERYWHERE, ALWAYS) };
  };
  const program = [describe(readSource(host, file, { name: path.basename(file) }))];
  for (const { outline } of program) {
    for (const key of outline.uses.keys()) {
      if (program.some((each) => each.outline.defines.has(key))) continue;
      neighbours ??= names.length > MAX_NEIGHBOURS ? [] : names.flatMap(read);
      const definition = new RegExp(
        `\\b${key.includes(' ') ? key.replace(' ', '\\s+') : `(module|template)\\s+${key}`}\\b`,
      );
      const isApart = ({ outline: { defines, entry } }: (typeof program)[number]): boolean =>
        defines.has(key) &&
        !entry &&
        !program.some((each) => [...defines.keys()].some((name) => each.outline.defines.has(name)));
      const found = neighbours
        .filter(({ text }) => definition.test(text))
        .map(describe)
        .find(isApart);
      if (found) program.push(found);
    }
  }
  return program;
}

export function loneLine(host: Host, file: string): Line {
  const program = programOf(host, file);
  const source = { path: `${file} (alone)`, text: '' };
  const sources = program.map((each) => ({ source: each.source, when: TRUE, span: { source, start: 0, end: 0 } }));
  const model = modelOf([...new Set(program.flatMap(({ features }) => features))].sort());
  return {
    name: stemOf(file),
    source,
    modelSources: [],
    model,
    products: [],
    diagnostics: [],
    sources,
    components: [],
    templates: [],
    files: [],
    c: { sources: [], includes: [], libraries: [] },
    tests: [],
  };
}
