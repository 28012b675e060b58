// Reads FeatureIDE's XML. The parser knows XML's five entities and no others: it neither expands nor fetches any.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { grouped } from '../../diagnostics/words.js';
import { MAX_FORMULA_DEPTH, tooDeep } from '../../logic/formula-builder.js';
import { feature, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import type { AttributeValue } from '../feature-model.js';
import { numeralOf } from '../numeral.js';
import { syntaxFault, type ReadModel } from './format.js';
import { ModelBuilder, type FeatureDetails, type OpenGroup } from './model-builder.js';

export const MAX_XML_DEPTH = 10_000;
const ROOT_TAGS = ['featureModel', 'extendedFeatureModel'];
const FEATURE_TAGS = ['and', 'or', 'alt', 'feature'];
const FORMULA_TAGS = ['var', 'not', 'imp', 'eq', 'conj', 'disj', 'atmost1'];
const REMARK_TAGS = ['description', 'graphics', 'property', 'tags', 'attribute'];

function elementsOf(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child) => child instanceof XmlElement);
}

function flag(element: XmlElement, name: string): boolean {
  return element.attributes[name]?.trim().toLowerCase() === 'true';
}

function attributeValue({ attributes: { type, value } }: XmlElement): AttributeValue {
  if (type === 'boolean') return value.toLowerCase() === 'true';
  return ((type === 'long' || type === 'double') && numeralOf(value.trim())) || value.normalize();
}

function detailsOf(element: XmlElement): FeatureDetails {
  const attributes = new Map<string, AttributeValue>(flag(element, 'hidden') ? [['hidden', true]] : []);
  let description: string | undefined;
  for (const child of elementsOf(element)) {
    const { name, value } = child.attributes;
    // FeatureIDE indents a description with the element that holds it.
    if (child.name === 'description') description = child.text.trim().replace(/\n\t+/g, '\n').normalize() || undefined;
    if (child.name === 'attribute' && name && value !== undefined)
      attributes.set(name.normalize(), attributeValue(child));
  }
  return { abstract: flag(element, 'abstract'), description, attributes: attributes.size > 0 ? attributes : undefined };
}

/** The parser recurses, so this comes before it. */
function checkNesting(source: Source): void {
  let depth = 0;
  for (const { 0: mark, index: start } of source.text.matchAll(/<[^!?]|\/>/g)) {
    depth = Math.max(0, depth + (mark.includes('/') ? -1 : 1));
    if (depth <= MAX_XML_DEPTH) continue;
    const message = `Elements are nested more than ${grouped(MAX_XML_DEPTH)} levels deep here.`;
    throw new Refusal(error('limit', message, { source, start, end: start + 1 }));
  }
}

class XmlReader {
  private readonly builder = new ModelBuilder();
  /** XML allows nothing before its declaration, but pasted files have blank lines there. */
  private readonly skipped: number;

  constructor(private readonly source: Source) {
    this.skipped = source.text.length - source.text.trimStart().length;
  }

  read(): ReadModel {
    const root = this.parse();
    if (!ROOT_TAGS.includes(root.name)) {
      const message = `This is no FeatureIDE model: it starts with <${root.name}>, not <featureModel>.`;
      throw syntaxFault(message, this.tagSpan(root));
    }
    const sections = (name: string): XmlElement[] => elementsOf(root).filter((section) => section.name === name);
    for (const section of elementsOf(root)) {
      const hint = didYouMean(section.name, ['struct', 'constraints']);
      if (hint || section.name === 'rule')
        throw syntaxFault(`Did not expect <${section.name}> here.`, this.tagSpan(section), hint);
    }
    for (const struct of sections('struct')) for (const top of this.within(struct, FEATURE_TAGS)) this.readFeature(top);
    for (const constraints of sections('constraints')) {
      for (const rule of this.within(constraints, ['rule'])) this.builder.attempt(() => this.readRule(rule));
    }
    return this.builder.finish(this.tagSpan(root));
  }

  private parse(): XmlElement {
    const { source, skipped } = this;
    checkNesting(source);
    try {
      return parseXml(source.text.slice(skipped), { includeOffsets: true }).root!;
    } catch (thrown) {
      if (!(thrown instanceof XmlError)) throw thrown;
      // The parser counts code points here.
      const start =
        skipped + [...source.text.slice(skipped, skipped + 2 * thrown.pos)].slice(0, thrown.pos).join('').length;
      const reason = thrown.message.replace(/ \(line \d+, column \d+\)[^]*/, '');
      const hint = /entity/.test(reason) ? "polyr expands only XML's own entities, such as &amp; for '&'." : undefined;
      throw syntaxFault(`This is not valid XML. ${reason}.`, { source, start, end: start }, hint);
    }
  }

  private span({ start, end }: XmlElement): Span {
    return { source: this.source, start: start + this.skipped, end: end + this.skipped };
  }

  private tagSpan(element: XmlElement): Span {
    const { source, start } = this.span(element);
    return { source, start, end: source.text.indexOf('>', start) + 1 };
  }

  /** The children with these tags. One that is neither such nor a remark might hold logic, so it is refused. */
  private within(parent: XmlElement, tags: readonly string[]): XmlElement[] {
    return elementsOf(parent).filter((child) => {
      if (tags.includes(child.name)) return true;
      if (REMARK_TAGS.includes(child.name)) return false;
      const hint = didYouMean(child.name, tags) ?? `Expected ${tags.map((tag) => `<${tag}>`).join(', ')}.`;
      throw syntaxFault(`Did not expect <${child.name}> in <${parent.name}>.`, this.tagSpan(child), hint);
    });
  }

  private readFeature(element: XmlElement, within?: OpenGroup): void {
    const { builder } = this;
    const span = this.tagSpan(element);
    const index = builder.addFeature(element.attributes.name ?? '', span, within, detailsOf(element));
    const children = this.within(element, FEATURE_TAGS);
    const groups: Partial<Record<OpenGroup['kind'], OpenGroup>> = {};
    for (const child of children) {
      let kind: OpenGroup['kind'] = flag(child, 'mandatory') ? 'mandatory' : 'optional';
      if (element.name === 'or') kind = children.length === 1 ? 'mandatory' : 'or';
      if (element.name === 'alt') kind = children.length === 1 ? 'mandatory' : 'alternative';
      this.readFeature(child, (groups[kind] ??= builder.addGroup(index, kind, span)));
    }
  }

  private readRule(rule: XmlElement): void {
    const [element] = this.operandsOf(rule, 1);
    const formula = this.readFormula(element, 1);
    this.builder.constraints.push({ formula, text: printFormula(formula), span: this.span(rule) });
  }

  private operandsOf(element: XmlElement, count: 1 | 2): XmlElement[] {
    const operands = this.within(element, FORMULA_TAGS);
    if (operands.length === count) return operands;
    const message = `<${element.name}> takes ${count === 1 ? 'one formula' : 'two formulas'}, not ${operands.length}.`;
    throw syntaxFault(message, this.tagSpan(element));
  }

  /** FeatureIDE saves a long conjunction or disjunction as a deep chain of pairs. */
  private flattened(element: XmlElement): XmlElement[] {
    const operands: XmlElement[] = [];
    for (const pending = [element]; pending.length > 0;) {
      const next = pending.pop()!;
      if (next.name !== element.name) operands.push(next);
      else for (const child of this.within(next, FORMULA_TAGS).reverse()) pending.push(child);
    }
    return operands;
  }

  private readFormula(element: XmlElement, depth: number): Formula {
    if (depth > MAX_FORMULA_DEPTH) throw tooDeep(this.tagSpan(element));
    const read = (operand: XmlElement): Formula => this.readFormula(operand, depth + 1);
    const { name: tag } = element;
    if (tag === 'var') {
      const name = element.text.normalize();
      return feature(this.builder.indexOf.has(name) ? name : name.trim(), this.span(element));
    }
    if (tag === 'not') return { kind: 'not', operand: read(this.operandsOf(element, 1)[0]) };
    if (tag === 'atmost1') return { kind: 'atMostOne', operands: this.within(element, FORMULA_TAGS).map(read) };
    if (tag === 'conj' || tag === 'disj') {
      return { kind: tag === 'conj' ? 'and' : 'or', operands: this.flattened(element).map(read) };
    }
    const [left, right] = this.operandsOf(element, 2).map(read);
    return { kind: tag === 'imp' ? 'implies' : 'iff', left, right };
  }
}

export function readXml(source: Source): ReadModel {
  return new XmlReader(source).read();
}
