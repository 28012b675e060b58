// A file is a routine that captures what other files define, and gives a record of what it defines itself. A module is
// a record and a template a function. Signatures and `without` only hide components, so they need no code.
import type * as ast from '../../syntax/ast.js';
import { NestedNames } from '../../types/nested-names.js';
import { ALWAYS, NEVER, type Presence } from '../../types/presence.js';
import { Op, type Operand, type Routine } from '../routine.js';
import { closure, declare, defining, lambda } from './declarations.js';
import { Captures, Emitter, type Binding, type FileContext } from './emitter.js';
import { chosen } from './expressions.js';
import { record, select, type FieldOperand } from './records.js';

/** The name under which a file gives its `main`, or its one expression as a function. */
export const ENTRY = '';

export interface TranslatedFile {
  readonly routine: Routine;
  /** The names of the values that it captures. */
  readonly imports: readonly string[];
  readonly exports: ReadonlyMap<string, Presence>;
}

/** The names that some declarations define, each with its last value. */
class Members extends Map<string, FieldOperand> {
  /** `before` is what the name stood for until then. */
  note(out: Emitter, name: string, when: Presence, before: Binding | undefined, label = name): void {
    const earlier = this.get(label);
    let operand = out.named(name);
    if (earlier && earlier.operand !== before?.operand) operand = out.either(when, operand, earlier.operand);
    this.set(label, { label, operand, when: out.file.logic.or(when, earlier?.when ?? NEVER) });
  }
}

function structure(out: Emitter, declarations: readonly ast.Declaration[], base?: Operand): Operand {
  const { logic } = out.file;
  return out.file.names.nested(() => {
    const members = new Map<string, Presence>();
    for (const { names, when } of declarations.map((declaration) => declare(out, declaration)))
      for (const name of names) members.set(name, logic.or(when, members.get(name) ?? NEVER));
    const fields = Array.from(members, ([label, when]) => ({ label, when, operand: out.named(label) }));
    return record(out, fields, base);
  });
}

function moduleOf(out: Emitter, node: ast.ModuleExpression): Operand {
  switch (node.kind) {
    case 'structure':
      return structure(out, node.declarations);
    case 'name':
      return out.named(node.name);
    case 'apply': {
      const fields = node.arguments.map((each, at) => ({ label: `${at}`, when: ALWAYS, operand: moduleOf(out, each) }));
      return out.call(Op.Call, out.named(node.template.text), record(out, fields));
    }
    case 'with':
    case 'where':
      return structure(out, node.declarations, moduleOf(out, node.base));
    case 'without':
      return moduleOf(out, node.base);
    case 'choice':
      return chosen(out, node, (branch) => moduleOf(out, branch));
  }
}

function templateOf(outer: Emitter, { parameters, body }: ast.TemplateDeclaration): Operand {
  const captures = new Captures(outer);
  const out = new Emitter(outer.file, captures, 1);
  out.file.names.nested(() => {
    parameters.forEach(({ text }, at) => out.bind(text, select(out, 0, `${at}`)));
    out.leave('return', moduleOf(out, body));
  });
  return closure(outer, out.finish(), captures);
}

export interface Setting extends Pick<FileContext, 'logic' | 'layouts' | 'text'> {
  /** All names that some file defines for others. */
  readonly globals: ReadonlySet<string>;
}

/** Only the prelude exports its values. */
export function translateFile(file: ast.SourceFile, setting: Setting, exportsValues = false): TranslatedFile {
  const imports = new Map<string, Binding>();
  const imported = (name: string): Binding | undefined => {
    if (!imports.has(name) && setting.globals.has(name)) imports.set(name, { operand: imports.size });
    return imports.get(name);
  };
  const names = new NestedNames<Binding>();
  const out = new Emitter({ ...setting, names, imported }, new Captures(), 1);
  const members = new Members();
  for (const declaration of file.declarations) {
    if (declaration.kind === 'signature') continue;
    if (declaration.kind === 'module' || declaration.kind === 'template') {
      const { text } = declaration.name;
      const [when, before] = [out.presence(declaration.when), names.get(text)];
      const made = (): Operand =>
        declaration.kind === 'module' ? moduleOf(out, declaration.body) : templateOf(out, declaration);
      defining(out, when, [text], () => out.bind(text, made()));
      members.note(out, text, when, before);
    } else {
      const { names: bound, when } = declare(out, declaration);
      for (const name of bound)
        if (exportsValues || name === 'main') members.note(out, name, when, undefined, exportsValues ? name : ENTRY);
    }
  }
  const { expression: body } = file;
  if (body) {
    const operand = lambda(out, { kind: 'fn', pattern: { kind: 'wildcard', span: body.span }, body, span: body.span });
    members.set(ENTRY, { label: ENTRY, when: ALWAYS, operand });
  }
  out.leave('return', record(out, [...members.values()]));
  const byIndex = [...imports.keys()];
  return {
    routine: out.finish(),
    imports: out.captures.sources.map((index) => byIndex[index]),
    exports: new Map(Array.from(members, ([name, { when }]) => [name, when])),
  };
}
