// Runs the XML parser within limits. It knows XML's five entities and no others: it neither expands nor fetches any.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { grouped } from '../../diagnostics/words.js';
import { syntaxError } from './format.js';
import { Tally } from '../../support/limit.js';
import { XML_ATTRIBUTES, XML_ELEMENTS } from './limits.js';

export const MAX_XML_DEPTH = 10_000;

export interface XmlFile {
  readonly root: XmlElement;
  readonly spanOf: (element: XmlElement) => Span;
}

export function elementsOf(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child) => child instanceof XmlElement);
}

export function flag(element: XmlElement, name: string): boolean {
  return element.attributes[name]?.trim().toLowerCase() === 'true';
}

/** The parser recurses and keeps every element, so this comes before it. */
function checkSize(source: Source): void {
  const { text } = source;
  const [elements, attributes] = [new Tally(XML_ELEMENTS), new Tally(XML_ATTRIBUTES)];
  const after = (closer: string, from: number): number => text.indexOf(closer, from) + 1 || text.length;
  let depth = 0;
  for (let start = text.indexOf('<'), at; start >= 0; start = text.indexOf('<', at)) {
    at = start + 1;
    if (text[at] === '/') depth = Math.max(0, depth - 1);
    else if (text.startsWith('!--', at)) at = after('-->', at + 3);
    else if (text.startsWith('![CDATA[', at)) at = after(']]>', at);
    else if (text[at] !== '!') {
      elements.add(1, source, start);
      if (text[at] === '?') at = after('?>', at);
      else {
        for (; at < text.length && text[at] !== '>'; at++) {
          if (text[at] !== '"' && text[at] !== "'") continue;
          attributes.add(1, source, at);
          at = after(text[at], at + 1) - 1;
        }
        if (depth === MAX_XML_DEPTH) {
          const message = `Elements are nested more than ${grouped(MAX_XML_DEPTH)} levels deep here.`;
          throw new Refusal(error('limit', message, { source, start, end: start + 1 }));
        }
        if (text[at - 1] !== '/') depth++;
      }
    }
  }
}

function invalid(source: Source, skipped: number, { pos, message }: XmlError): Refusal {
  let start = skipped;
  // The parser counts code points here.
  for (let count = 0; count < pos && start < source.text.length; count++) {
    start += source.text.codePointAt(start)! > 0xffff ? 2 : 1;
  }
  const reason = message.replace(/ \(line \d+, column \d+\)[^]*/, '');
  const hint = /entity/.test(reason) ? "polyr expands only XML's own entities, such as &amp; for '&'." : undefined;
  return syntaxError(`This is not valid XML. ${reason}.`, { source, start, end: start }, hint);
}

export function parseXmlFile(source: Source): XmlFile {
  // XML allows nothing before its declaration, but pasted files have blank lines there.
  const skipped = source.text.length - source.text.trimStart().length;
  checkSize(source);
  try {
    const root = parseXml(source.text.slice(skipped), { includeOffsets: true }).root!;
    return { root, spanOf: ({ start, end }) => ({ source, start: start + skipped, end: end + skipped }) };
  } catch (thrown) {
    throw thrown instanceof XmlError ? invalid(source, skipped, thrown) : thrown;
  }
}
