import type { Definition, TemplateType } from '../definitions.js';
import { NEVER, type Logic } from '../presence.js';
import { GENERIC } from '../store.js';
import { follow, isOpen, Node } from './node.js';

const IGNORED = new Set(['span', 'primitive']);

/** A template also holds what its body was checked with, which no later file reads. */
function seenOf(template: TemplateType): Record<keyof TemplateType, unknown> {
  return {
    ...template,
    core: undefined,
    parameters: template.parameters.map(({ name, has, lacks }) => [name, has, lacks]),
    needs: template.needs.map(({ parameter, name, when }) => [parameter, name, when]),
    exports: template.exports.map(({ name, when, unlisted }) => [name, when, unlisted]),
  };
}

function isWeak(logic: Logic, node: Node): boolean {
  if (!isOpen(node) || (node.level >= GENERIC && !node.lowered)) return false;
  return logic.and(node.scope, logic.and(node.domain, node.free)) !== NEVER;
}

function contentOf(node: Node): unknown[] {
  const { kind, sort, scope, domain } = node;
  if (kind !== 'variable') return [kind, sort, scope, domain, node.fields, ...node.parts];
  return [sort, scope, domain, node.free, node.links, node.lacks, isOpen(node) && node.level];
}

/** A text that is equal for two definitions only if their types are. There is none if a type has a weak variable. */
export function fingerprintOf(logic: Logic, definition: Definition): string | undefined {
  const numbers = new Map<Node, number>();
  let text = '';
  const write = (part: unknown): void => {
    if (typeof part !== 'object' || part === null) text += `${String(part ?? '')},`;
    else if (part instanceof Node) {
      const node = follow(part);
      if (!numbers.has(node)) numbers.set(node, numbers.size);
      text += `#${numbers.get(node)},`;
    } else {
      text += '(';
      if (Array.isArray(part) || part instanceof Map) for (const each of part) write(each);
      else for (const entry of Object.entries(part)) if (!IGNORED.has(entry[0])) entry.forEach(write);
      text += ')';
    }
  };
  write({ ...definition, templates: definition.templates?.map(({ when, value }) => [when, seenOf(value)]) });
  for (const node of numbers.keys()) {
    if (isWeak(logic, node)) return undefined;
    write(contentOf(node));
  }
  return text;
}
