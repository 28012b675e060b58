// Reads the tree and the rules of FeatureIDE's XML.
import type { XmlElement } from '@rgrove/parse-xml';
import type { Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { MAX_FORMULA_DEPTH, tooDeep } from '../../logic/formula-builder.js';
import { feature, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { syntaxError, type ReadModel } from './format.js';
import { ModelBuilder, type OpenGroup } from './model-builder.js';
import { elementsOf, flag, parseXmlFile, type XmlFile } from './xml-parse.js';
import { featureDetails, keptOfModel, keptOfRule, REMARK_TAGS, type InheritedTypes } from './xml-remarks.js';

const ROOT_TAGS = ['featureModel', 'extendedFeatureModel'];
const FEATURE_TAGS = ['and', 'or', 'alt', 'feature'];
const FORMULA_TAGS = ['var', 'not', 'imp', 'eq', 'conj', 'disj', 'atmost1'];

class XmlReader {
  private readonly builder = new ModelBuilder();

  constructor(private readonly file: XmlFile) {}

  read(): ReadModel {
    const { root } = this.file;
    if (!ROOT_TAGS.includes(root.name)) {
      const message = `This is no FeatureIDE model: it starts with <${root.name}>, not <featureModel>.`;
      throw syntaxError(message, this.tagSpan(root));
    }
    const sections = (name: string): XmlElement[] => elementsOf(root).filter((section) => section.name === name);
    for (const section of elementsOf(root)) {
      const hint = didYouMean(section.name, ['struct', 'constraints']);
      if (hint || section.name === 'rule')
        throw syntaxError(`Did not expect <${section.name}> here.`, this.tagSpan(section), hint);
    }
    for (const struct of sections('struct')) for (const top of this.within(struct, FEATURE_TAGS)) this.readFeature(top);
    for (const constraints of sections('constraints')) {
      for (const rule of this.within(constraints, ['rule'])) this.builder.attempt(() => this.readRule(rule));
    }
    return this.builder.finish(this.tagSpan(root), keptOfModel(this.file));
  }

  private tagSpan(element: XmlElement): Span {
    const { source, start } = this.file.spanOf(element);
    return { source, start, end: source.text.indexOf('>', start) + 1 };
  }

  /** The children with these tags. One that is neither such nor a remark might hold logic, so it is refused. */
  private within(parent: XmlElement, tags: readonly string[]): XmlElement[] {
    return elementsOf(parent).filter((child) => {
      if (tags.includes(child.name)) return true;
      if (REMARK_TAGS.includes(child.name)) return false;
      const hint = didYouMean(child.name, tags) ?? `Expected ${tags.map((tag) => `<${tag}>`).join(', ')}.`;
      throw syntaxError(`Did not expect <${child.name}> in <${parent.name}>.`, this.tagSpan(child), hint);
    });
  }

  private readFeature(element: XmlElement, within?: OpenGroup, above?: InheritedTypes): void {
    const { builder } = this;
    const span = this.tagSpan(element);
    const [details, inherited] = featureDetails(element, this.file, above);
    const index = builder.addFeature(element.attributes.name ?? '', span, within, details);
    const children = this.within(element, FEATURE_TAGS);
    const groups: Partial<Record<OpenGroup['kind'], OpenGroup>> = {};
    for (const child of children) {
      let kind: OpenGroup['kind'] = flag(child, 'mandatory') ? 'mandatory' : 'optional';
      if (element.name === 'or') kind = children.length === 1 ? 'mandatory' : 'or';
      if (element.name === 'alt') kind = children.length === 1 ? 'mandatory' : 'alternative';
      this.readFeature(child, (groups[kind] ??= builder.addGroup(index, kind, span)), inherited);
    }
  }

  private readRule(rule: XmlElement): void {
    const [element] = this.operandsOf(rule, 1);
    const formula = this.readFormula(element, 1);
    const kept = keptOfRule(rule, this.file);
    this.builder.constraints.push({ formula, text: printFormula(formula), kept, span: this.file.spanOf(rule) });
  }

  private operandsOf(element: XmlElement, count: 1 | 2): XmlElement[] {
    const operands = this.within(element, FORMULA_TAGS);
    if (operands.length === count) return operands;
    const message = `<${element.name}> takes ${count === 1 ? 'one formula' : 'two formulas'}, not ${operands.length}.`;
    throw syntaxError(message, this.tagSpan(element));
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
      return feature(this.builder.indexOf.has(name) ? name : name.trim(), this.file.spanOf(element));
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
  return new XmlReader(parseXmlFile(source)).read();
}
