// Writes FeatureIDE's XML, where a feature has one kind of group. Further groups become constraints, not new features.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { withoutComparisons } from '../../logic/arithmetic/spell-comparison.js';
import { not, type Formula } from '../../logic/formula.js';
import type { Constraint, Feature, FeatureModel, Group } from '../feature-model.js';
import type { KeptOfConstraint } from '../kept.js';
import type { WrittenModel } from './format.js';
import { attributeElements, isHidden } from './write-xml-attributes.js';
import { boundFormula, comparisonLosses, Losses, refuseNames } from './writing.js';

const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string, special = /[&<>"\t\n\r]/g): string {
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

function tagOf({ groups }: Feature): 'feature' | 'and' | 'or' | 'alt' {
  if (groups.length !== 1) return groups.length === 0 ? 'feature' : 'and';
  const [{ min, max, members }] = groups;
  if (min !== 1 || members.length === 1) return 'and';
  if (max === members.length) return 'or';
  return max === 1 ? 'alt' : 'and';
}

function booleanFormula({ formula, span }: Constraint): Formula {
  const spelt = withoutComparisons(formula);
  if (spelt) return spelt;
  const message = "FeatureIDE's XML has no arithmetic, and this constraint is too large to write without it.";
  throw new Refusal(error('cannot-convert', message, span, { hint: 'UVL, YAML and DIMACS can hold it.' }));
}

class XmlWriter {
  private readonly lines: string[] = [];
  private readonly losses: Losses;
  private readonly bounds: Formula[] = [];
  private extended = false;

  constructor(private readonly model: FeatureModel) {
    this.losses = new Losses(model);
  }

  write(): WrittenModel {
    const { constraints, kept: { elements = [], featureOrder } = {} } = this.model;
    // FeatureIDE writes its properties first, and its other sections last.
    const isFirst = (element: string): boolean => element.startsWith('<properties');
    this.copy(elements.filter(isFirst), '\t');
    this.element('struct', '', '\t', (indent) => this.feature(0, true, indent));
    this.element('constraints', '', '\t', (indent) => {
      for (const constraint of constraints) this.rule(booleanFormula(constraint), indent, constraint.kept);
      for (const formula of this.bounds) this.rule(formula, indent);
    });
    this.copy(
      elements.filter((element) => !isFirst(element)),
      '\t',
    );
    if (featureOrder) {
      this.element('featureOrder', ' userDefined="true"', '\t', (indent) => {
        for (const name of featureOrder) this.lines.push(`${indent}<feature name="${escaped(name)}"/>`);
      });
    }
    const root = this.extended ? 'extendedFeatureModel' : 'featureModel';
    const text = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<${root}>\n${this.lines.join('\n')}\n</${root}>\n`;
    return { text, diagnostics: [...this.losses.warnings(), ...comparisonLosses(this.model, "FeatureIDE's XML")] };
  }

  private element(tag: string, attributes: string, indent: string, content: (indent: string) => void): void {
    const count = this.lines.push(`${indent}<${tag}${attributes}>`);
    content(`${indent}\t`);
    if (this.lines.length > count) this.lines.push(`${indent}</${tag}>`);
    else this.lines[count - 1] = `${indent}<${tag}${attributes}/>`;
  }

  private copy(elements: readonly string[] = [], indent: string): void {
    for (const element of elements) this.lines.push(indent + element.replaceAll('\r\n', '\n'));
  }

  private text(tag: string, text: string | undefined, indent: string): void {
    if (text) this.lines.push(`${indent}<${tag}>${escaped(text, /[&<>\r]/g)}</${tag}>`);
  }

  private rule(formula: Formula, outer: string, { description, tags, elements }: KeptOfConstraint = {}): void {
    this.element('rule', '', outer, (indent) => {
      this.text('description', description, indent);
      this.text('tags', tags, indent);
      this.copy(elements, indent);
      this.formula(formula, indent);
    });
  }

  private feature(index: number, mandatory: boolean, outer: string): void {
    const feature = this.model.features[index];
    const tag = tagOf(feature);
    const flags = Object.entries({ abstract: feature.abstract, hidden: isHidden(feature), mandatory });
    const set = flags.map(([flag, value]) => (value === true ? ` ${flag}="true"` : '')).join('');
    this.element(tag, `${set} name="${escaped(feature.name)}"`, outer, (indent) => {
      this.remarks(index, indent);
      const children = feature.groups.flatMap((group) => {
        const required = tag === 'and' && group.min === group.members.length;
        if (tag === 'and' && !required) this.addBounds(index, group);
        return group.members.map((member) => ({ member, required }));
      });
      children.sort((a, b) => a.member - b.member);
      for (const { member, required } of children) this.feature(member, required, indent);
    });
  }

  private remarks(index: number, indent: string): void {
    const feature = this.model.features[index];
    const writable = (text: string): string => {
      if (!NOT_XML.test(text)) return text;
      this.losses.add('XML cannot hold control characters; they became spaces.', index);
      return text.replace(new RegExp(NOT_XML, 'gu'), ' ');
    };
    this.text('description', writable(feature.description ?? ''), indent);
    this.copy(feature.kept?.elements, indent);
    for (const fields of attributeElements(feature, (message) => this.losses.add(message, index))) {
      const given = Object.entries(fields).map(([key, text]) =>
        text === undefined ? '' : ` ${key}="${escaped(writable(text))}"`,
      );
      this.lines.push(`${indent}<attribute${given.join('')}/>`);
      this.extended = true;
    }
  }

  private addBounds(parent: number, group: Group): void {
    const binds = { atLeast: group.min > 0, atMost: group.max < group.members.length };
    for (const kind of ['atLeast', 'atMost'] as const) {
      if (!binds[kind]) continue;
      const formula = boundFormula(this.model, { kind, parent, group });
      if (!formula) {
        const message = 'FeatureIDE has no cardinalities, and this one is too large to write as a constraint.';
        throw new Refusal(error('cannot-convert', message, group.span, { hint: 'UVL and YAML can hold it.' }));
      }
      this.bounds.push(formula);
      const loss =
        'FeatureIDE has no cardinalities, and one kind of group under a feature; other groups became constraints.';
      this.losses.add(loss, parent);
    }
  }

  private formula(formula: Formula, indent: string): void {
    const apply = (tag: string, operands: readonly Formula[]): void =>
      this.element(tag, '', indent, (inner) => operands.forEach((operand) => this.formula(operand, inner)));
    switch (formula.kind) {
      case 'constant': {
        // There are no constants, but the root is always true.
        const root: Formula = { kind: 'feature', name: this.model.features[0].name };
        return this.formula(formula.value ? root : not(root), indent);
      }
      case 'feature':
        return void this.lines.push(`${indent}<var>${escaped(formula.name)}</var>`);
      case 'not':
        return apply('not', [formula.operand]);
      case 'and':
        return apply('conj', formula.operands);
      case 'or':
        return apply('disj', formula.operands);
      case 'atMostOne':
        return apply('atmost1', formula.operands);
      case 'implies':
        return apply('imp', [formula.left, formula.right]);
      case 'excludes':
        return apply('imp', [formula.left, not(formula.right)]);
      case 'iff':
        return apply('eq', [formula.left, formula.right]);
    }
  }
}

export function writeXml(model: FeatureModel): WrittenModel {
  refuseNames(model, NOT_XML, 'A name in XML cannot hold a control character');
  return new XmlWriter(model).write();
}
