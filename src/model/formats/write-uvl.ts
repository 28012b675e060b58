import { printFormulaIn, type Notation } from '../../logic/print-formula.js';
import type { Attributes, AttributeValue, FeatureModel, Group } from '../feature-model.js';
import { isNumeral } from '../numeral.js';
import type { WrittenModel } from './format.js';
import { DESCRIPTION_KEY } from './uvl-values.js';
import { Losses, refuseNames } from './writing.js';

const KEYWORDS = new Set(
  `namespace include imports as features constraint constraints cardinality mandatory optional or alternative
   true false Boolean Integer Real String Arithmetic Type sum avg len floor ceil`.split(/\s+/),
);
const UNQUOTABLE = /["\p{Cs}]|[^\P{Cc}\t]/u;

function printName(name: string): string {
  return /^[A-Za-z]\w*$/.test(name) && !KEYWORDS.has(name) ? name : `"${name}"`;
}

function printGroup({ kind, min, max, members }: Group): string {
  if (kind !== 'cardinality') return kind;
  return min === max ? `[${min}]` : `[${min}..${max === members.length ? '*' : max}]`;
}

function printString(text: string, lose: (message: string) => void): string {
  const line = text.replace(/[^\P{Cc}\t]+/gu, ' ');
  if (line !== text) lose('A string in UVL cannot hold line breaks or control characters; they became spaces.');
  if (!line.includes("'")) return `'${line}'`;
  if (!line.includes('"')) return `"${line}"`;
  lose("A string in UVL cannot hold both kinds of quote; each ' became ’.");
  return `'${line.replaceAll("'", '’')}'`;
}

function printValue(value: AttributeValue, lose: (message: string) => void): string {
  if (typeof value === 'string') return printString(value, lose);
  if (typeof value !== 'object') return String(value);
  if (isNumeral(value)) return value.text;
  if ('get' in value) return `{${printAttributes(value, lose, []).join(', ')}}`;
  return `[${value.map((item) => printValue(item, lose)).join(', ')}]`;
}

function printAttributes(attributes: Attributes, lose: (message: string) => void, reserved: string[]): string[] {
  return [...attributes].flatMap(([key, value]) => {
    const isWritable = !UNQUOTABLE.test(key) && !key.endsWith('\\') && !reserved.includes(key);
    if (!isWritable) lose(`UVL cannot hold an attribute named '${key}'; it is left out.`);
    return isWritable ? `${printName(key)} ${printValue(value, lose)}` : [];
  });
}

export function writeUvl(model: FeatureModel): WrittenModel {
  refuseNames(model, UNQUOTABLE, 'A name in UVL cannot hold a double quote or a line break');
  const losses = new Losses(model);
  const lines = ['features'];
  const writeFeature = (index: number, indent: string): void => {
    const { name, abstract, description, attributes, groups } = model.features[index];
    const lose = (message: string): void => losses.add(message, index);
    if (name.includes('.')) lose("polyr reads back a name with a '.', but other readers of UVL may refuse it.");
    const parts = printAttributes(attributes, lose, ['abstract', DESCRIPTION_KEY]);
    if (description) parts.unshift(`${DESCRIPTION_KEY} ${printString(description, lose)}`);
    if (abstract) parts.unshift('abstract true');
    lines.push(`${indent}${printName(name)}${parts.length > 0 ? ` {${parts.join(', ')}}` : ''}`);
    for (const group of groups) {
      lines.push(`${indent}\t${printGroup(group)}`);
      for (const member of group.members) writeFeature(member, `${indent}\t\t`);
    }
  };
  writeFeature(0, '\t');

  // UVL has no constants, but the root is always true.
  const constant = (value: boolean): string => `${value ? '' : '!'}${printName(model.features[0].name)}`;
  const operators = { not: '!', and: '&', or: '|', implies: '=>', iff: '<=>' };
  const notation: Notation = { name: printName, constant, ...operators, bracketsAll: true };
  if (model.constraints.length > 0) lines.push('', 'constraints');
  for (const { formula } of model.constraints) lines.push(`\t${printFormulaIn(notation, formula)}`);
  return { text: `${lines.join('\n')}\n`, diagnostics: losses.warnings() };
}
