// The C compiler checks the rest.
import { demand } from '../single-assignment.js';

/** Every label that a function goes to is one of its own, and stands once. */
export function checkC(text: string): void {
  for (const [, name, body] of text.matchAll(/^static Value (\w+)\(.*\{\n([^]*?)^\}/gm)) {
    const labels = Array.from(body.matchAll(/^ *(\w+):;?$/gm), ([, label]) => label);
    const known = new Set(labels);
    demand(known.size === labels.length, name, 'a label stands twice');
    for (const [, label] of body.replace(/"[^"]*"/g, '').matchAll(/\bgoto (\w+);/g))
      demand(known.has(label), name, `${label} is missing`);
  }
}
