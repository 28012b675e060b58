// What FeatureIDE's XML says beside the logic: descriptions, attributes, tags and the editor's settings.
import type { XmlElement } from '@rgrove/parse-xml';
import { textOf } from '../../diagnostics/source.js';
import type { AttributeValue } from '../feature-model.js';
import type { AttributeDeclaration, KeptOfConstraint, KeptOfModel } from '../kept.js';
import { numeralOf } from '../../support/numeral.js';
import type { FeatureDetails } from './model-builder.js';
import { elementsOf, flag, type XmlFile } from './xml-parse.js';

export const REMARK_TAGS = ['description', 'graphics', 'property', 'tags', 'attribute'];

/** The types that recursive attributes give to those of their name below them, the nearest first. */
export interface InheritedTypes {
  readonly types: ReadonlyMap<string, string>;
  readonly above: InheritedTypes | undefined;
}

function inheritedType(inherited: InheritedTypes | undefined, name: string): string | undefined {
  while (inherited && !inherited.types.has(name)) inherited = inherited.above;
  return inherited?.types.get(name);
}

function attributeValue(text: string, type: string | undefined): AttributeValue {
  const kind = type?.trim().toLowerCase();
  if (kind === 'boolean') return text.trim().toLowerCase() === 'true';
  return ((kind === 'long' || kind === 'double') && numeralOf(text.trim())) || text.normalize();
}

/** FeatureIDE indents a description with the element that holds it. */
function descriptionIn(element: XmlElement): string | undefined {
  return element.text.trim().replace(/\n\t+/g, '\n').normalize() || undefined;
}

function remarksOf(element: XmlElement): XmlElement[] {
  return elementsOf(element).filter(({ name }) => REMARK_TAGS.includes(name));
}

/** Also gives the types that hold below the feature. */
export function featureDetails(
  element: XmlElement,
  { spanOf }: XmlFile,
  above: InheritedTypes | undefined,
): [FeatureDetails, InheritedTypes | undefined] {
  const [abstract, hidden, remarks] = [flag(element, 'abstract'), flag(element, 'hidden'), remarksOf(element)];
  if (!hidden && remarks.length === 0) return [{ abstract }, above];
  const attributes = new Map<string, AttributeValue>(hidden ? [['hidden', true]] : []);
  const declarations: AttributeDeclaration[] = [];
  const elements: string[] = [];
  let types: Map<string, string> | undefined;
  let description: string | undefined;
  for (const remark of remarks) {
    const { type, unit, value } = remark.attributes;
    const name = remark.attributes.name?.normalize();
    if (remark.name === 'description') description = descriptionIn(remark);
    else if (remark.name !== 'attribute' || !name) elements.push(textOf(spanOf(remark)));
    else {
      const recursive = flag(remark, 'recursive');
      declarations.push({ name, type, unit, recursive, configurable: flag(remark, 'configurable') });
      if (recursive && type) (types ??= new Map()).set(name, type);
      if (value !== undefined) attributes.set(name, attributeValue(value, type || inheritedType(above, name)));
    }
  }
  const kept = declarations.length + elements.length > 0 ? { declarations, elements } : undefined;
  const details = { abstract, description, attributes: attributes.size > 0 ? attributes : undefined, kept };
  return [details, types ? { types, above } : above];
}

export function keptOfRule(rule: XmlElement, { spanOf }: XmlFile): KeptOfConstraint | undefined {
  const remarks = remarksOf(rule);
  if (remarks.length === 0) return undefined;
  const texts = (tag: string): string[] => remarks.flatMap((r) => (r.name === tag && descriptionIn(r)) || []);
  const others = remarks.filter(({ name }) => name !== 'description' && name !== 'tags');
  return {
    description: texts('description').join('\n') || undefined,
    tags: texts('tags').join(',') || undefined,
    elements: others.map((remark) => textOf(spanOf(remark))),
  };
}

export function keptOfModel({ root, spanOf }: XmlFile): KeptOfModel {
  const sections = elementsOf(root);
  const order = sections.find((section) => section.name === 'featureOrder' && flag(section, 'userDefined'));
  const others = sections.filter(({ name }) => !['struct', 'constraints', 'featureOrder'].includes(name));
  return {
    featureOrder: order && elementsOf(order).flatMap(({ attributes: { name } }) => name?.normalize() ?? []),
    elements: others.map((section) => textOf(spanOf(section))),
  };
}
