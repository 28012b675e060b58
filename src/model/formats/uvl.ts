// Reads the Universal Variability Language. A feature F of a model imported as x is named x.F.
import { error, Refusal, warning } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { AttributeNames } from '../attributes.js';
import type { AttributeValue } from '../feature-model.js';
import { syntaxError, type LoadImport, type ReadModel } from './format.js';
import { beyond } from '../../support/limit.js';
import { CONSTRAINTS, UVL_IMPORTS } from './limits.js';
import { ModelBuilder, type FeatureDetails, type OpenGroup } from './model-builder.js';
import { DESCRIPTION_KEY, readAttributes } from './uvl-attributes.js';
import { readConstraint, unsupported } from './uvl-constraints.js';
import { isSymbol, isWord, spanning, type UvlLine, type UvlToken } from './uvl-lines.js';
import { GROUP_WORDS, isGroupLine, outlineOf, type Outline } from './uvl-outline.js';
import { UvlSize } from './uvl-size.js';
import { parameterOf, TYPE_WORDS } from './uvl-types.js';

export const MAX_IMPORT_DEPTH = 50;

interface Import {
  readonly source: Source;
  readonly span: Span;
  grafted: boolean;
}

/** One use of a file: the main one, or an import at its place in the tree. */
interface Scope {
  readonly prefix: string;
  /** The paths of this file and of those that import it. */
  readonly paths: readonly string[];
  readonly imports: ReadonlyMap<string, Import>;
}

/** The line of an importing file that stands for an imported root. */
interface Graft {
  readonly name: string;
  readonly span: Span;
  readonly group: OpenGroup | undefined;
  readonly attributes: Map<string, AttributeValue> | undefined;
}

function detailsOf(attributes: Map<string, AttributeValue> | undefined): FeatureDetails | undefined {
  if (!attributes) return undefined;
  const abstract = attributes.get('abstract');
  const description = attributes.get(DESCRIPTION_KEY);
  attributes.delete('abstract');
  attributes.delete(DESCRIPTION_KEY);
  return {
    abstract: abstract === true || abstract === 'true' || abstract === 'True',
    // FeatureIDE writes a line break as \n.
    description: typeof description === 'string' && description ? description.replaceAll('\\n', '\n') : undefined,
    attributes,
  };
}

class UvlReader {
  private readonly builder = new ModelBuilder();
  private readonly outlines = new Map<string, Outline>();
  private readonly size = new UvlSize();
  private readonly loaded = new Map<UvlLine, Source>();
  /** Read last, when all names are known. */
  private readonly constraints: { readonly tokens: readonly UvlToken[]; readonly prefix: string }[] = [];
  /** By the prefix of a file, the index of its root. */
  private readonly roots = new Map<string, number>();

  constructor(private readonly load: LoadImport) {}

  read(source: Source): ReadModel {
    const { builder } = this;
    this.readFile(source, '', []);
    if (this.constraints.length > CONSTRAINTS.max)
      throw beyond(CONSTRAINTS, this.constraints[CONSTRAINTS.max].tokens[0]);
    const names = new Map([...this.roots].map(([prefix, root]) => [prefix, new AttributeNames(builder, prefix, root)]));
    for (const { tokens, prefix } of this.constraints) {
      builder.attempt(() =>
        builder.constraints.push(readConstraint(tokens, prefix, builder.indexOf, names.get(prefix)!)),
      );
    }
    return builder.finish({ source, start: 0, end: 0 }, { namespace: this.outlines.get(source.path)!.name });
  }

  /** Gives the index of the file's root. */
  private readFile(source: Source, prefix: string, importers: readonly string[], graft?: Graft): number {
    const known = this.outlines.get(source.path);
    const outline = known ?? outlineOf(source, this.size);
    if (known) this.size.addAgain([...known.imports, ...known.features, ...known.constraints], graft!.span);
    this.outlines.set(source.path, outline);
    if (graft && outline.features.length === 0) throw syntaxError(`'${source.path}' has no feature.`, graft.span);
    const scope = { prefix, paths: [...importers, source.path], imports: this.importsOf(outline) };
    const features: number[] = [];
    const groups = new Map<number, OpenGroup>();
    outline.features.forEach((line, index) => {
      const parent = outline.parents[index];
      if (isGroupLine(line)) groups.set(index, this.readGroup(line, features[parent]));
      else features[index] = this.readFeature(line, scope, groups.get(parent), index === 0 ? graft : undefined);
    });
    for (const { tokens } of outline.constraints) this.constraints.push({ tokens, prefix });
    for (const [alias, { span, grafted }] of scope.imports) {
      const hint = `To use it, name its root in the tree, as in ${alias}.Root.`;
      if (!grafted) this.builder.report(warning('import', 'This import adds no feature to the model.', span, { hint }));
    }
    this.roots.set(prefix, features[0] ?? 0);
    return features[0];
  }

  private importsOf(outline: Outline): Map<string, Import> {
    const imports = new Map<string, Import>();
    if (outline.imports.length > UVL_IMPORTS.max) throw beyond(UVL_IMPORTS, outline.imports[UVL_IMPORTS.max].tokens[0]);
    for (const line of outline.imports) {
      const [path, as, alias = path] = line.tokens;
      const span = spanning(path, line.tokens.at(-1)!);
      const isWellFormed = !as || (isWord(as, 'as') && line.tokens.length === 3);
      if (
        !isWellFormed ||
        path.kind === 'symbol' ||
        alias.kind === 'symbol' ||
        !/^[^./\\]+(\.[^./\\]+)*$/.test(path.text)
      ) {
        throw syntaxError("An import is written 'folder.file' or 'folder.file as name'.", span);
      }
      const name = alias.text.normalize();
      if (imports.has(name)) throw new Refusal(error('import', `Two imports are named '${name}'.`, alias));
      const source = this.loaded.get(line) ?? this.load(`${path.text.replaceAll('.', '/')}.uvl`, path);
      this.loaded.set(line, source);
      imports.set(name, { source, span, grafted: false });
    }
    return imports;
  }

  private readGroup({ tokens }: UvlLine, parent: number): OpenGroup {
    const kind = GROUP_WORDS.find((word) => isWord(tokens[0], word));
    if (kind && tokens.length > 1) {
      throw syntaxError(`'${kind}' stands alone on its line.`, tokens[1], 'Its features go below it, indented.');
    }
    if (kind) return this.builder.addGroup(parent, kind, tokens[0]);
    const span = spanning(tokens[0], tokens.at(-1)!);
    const bounds = /^\[ (\d+)(?: ?\.\. ?(\d+|\*))? \]$/.exec(tokens.map(({ text }) => text).join(' '));
    if (!bounds) throw syntaxError('A cardinality is written [n], [n..m] or [n..*].', span);
    const [, min, max = min] = bounds;
    return this.builder.addGroup(parent, 'cardinality', span, Number(min), max === '*' ? Infinity : Number(max));
  }

  /** Gives the name, and the attributes and the type if there are any. */
  private featureParts(tokens: readonly UvlToken[], prefix: string): [UvlToken, Map<string, AttributeValue>?, string?] {
    if (tokens.length === 1 && tokens[0].kind !== 'symbol') return [tokens[0]];
    const type = tokens[1]?.kind !== 'symbol' && TYPE_WORDS.find((word) => isWord(tokens[0], word));
    const [name, ...rest] = type && !isSymbol(tokens[2], '[') ? tokens.slice(1) : tokens;
    if (name.kind === 'symbol') throw syntaxError(`Expected a feature's name, but found '${name.text}'.`, name);
    const typeWord = name === tokens[0] ? undefined : tokens[0].text;
    if (isWord(rest[0], 'cardinality')) {
      const cardinality = rest.splice(0, rest.findIndex((token) => isSymbol(token, ']')) + 1 || 1);
      const what = `'${name.text}' has a feature cardinality, and feature cardinalities`;
      this.builder.report(unsupported(what, spanning(cardinality[0], cardinality.at(-1)!)).diagnostics[0]);
    }
    if (rest.length === 0) return [name, undefined, typeWord];
    if (!isSymbol(rest[0], '{')) {
      const hint = 'A name with spaces or operators goes in double quotes.';
      throw syntaxError(`Did not expect '${rest[0].text}' after the feature '${name.text}'.`, rest[0], hint);
    }
    const constraints: UvlToken[][] = [];
    const attributes = readAttributes(rest, constraints);
    for (const constraint of constraints) this.constraints.push({ tokens: constraint, prefix });
    return [name, attributes, typeWord];
  }

  private readFeature({ tokens }: UvlLine, scope: Scope, within: OpenGroup | undefined, graft?: Graft): number {
    const [token, own, typeWord] = this.featureParts(tokens, scope.prefix);
    const name = scope.prefix + token.text.normalize();
    if (graft && graft.name !== name) {
      const message = `Only the root of an imported model can stand in the tree, and that is '${name}'.`;
      throw new Refusal(error('import', message, graft.span));
    }
    const group = graft ? graft.group : within;
    const attributes = graft?.attributes ? new Map([...(own ?? []), ...graft.attributes]) : own;
    const parameter = parameterOf(name, typeWord, token);
    // The line that grafts a root may have given its type already.
    if (parameter && this.builder.parameters.at(-1)?.name !== name) this.builder.parameters.push(parameter);
    const alias = scope.imports.size > 0 ? aliasOf(name.slice(scope.prefix.length), scope) : undefined;
    if (alias === undefined) return this.builder.addFeature(name, token, group, detailsOf(attributes));

    const imported = scope.imports.get(alias)!;
    const { source, span } = imported;
    if (scope.paths.includes(source.path)) {
      const cycle = [...scope.paths.slice(scope.paths.indexOf(source.path)), source.path].join(' -> ');
      throw new Refusal(error('import', `These files import each other: ${cycle}.`, span));
    }
    if (scope.paths.length > MAX_IMPORT_DEPTH) {
      throw new Refusal(error('limit', `Imports are nested more than ${MAX_IMPORT_DEPTH} levels deep.`, span));
    }
    imported.grafted = true;
    return this.readFile(source, `${scope.prefix}${alias}.`, scope.paths, { name, span: token, group, attributes });
  }
}

/** The longest name of an import that `name` starts with. */
function aliasOf(name: string, { imports }: Scope): string | undefined {
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    if (imports.has(name.slice(0, dot))) return name.slice(0, dot);
  }
  return undefined;
}

export function readUvl(source: Source, load: LoadImport): ReadModel {
  return new UvlReader(load).read(source);
}
