// Reads FeatureIDE's configurations: XML, and the list of names of a .config file.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { beyond } from '../../support/limit.js';
import type { Choice } from '../feature-names.js';
import { FEATURES } from '../formats/limits.js';
import { elementsOf, parseXmlFile } from '../formats/xml-parse.js';
import { choiceOf, PlainXmlReader } from './plain-xml.js';

const NAMES = { ...FEATURES, holder: 'A configuration' };
const STATES = ['selected', 'unselected', 'undefined'];

export interface Configuration {
  readonly source: Source;
  readonly format: 'xml' | 'list';
  readonly wanted: Choice[];
  readonly refused: Choice[];
}

function malformed(message: string, span: Span, hint?: string): Refusal {
  return new Refusal(error('bad-configuration', message, span, { hint }));
}

function parsed(source: Source): ReturnType<typeof parseXmlFile> {
  try {
    return parseXmlFile(source);
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || thrown.diagnostics[0].code !== 'model-syntax') throw thrown;
    throw new Refusal({ ...thrown.diagnostics[0], code: 'bad-configuration' });
  }
}

function readXml(source: Source): Configuration {
  const { root, spanOf } = parsed(source);
  if (root.name !== 'configuration' && root.name !== 'extendedConfiguration') {
    const hint = /feature_?model/i.test(root.name) ? 'This is a model. A configuration selects from one.' : undefined;
    const { start } = spanOf(root);
    throw malformed(`Expected <configuration>, but found <${root.name}>.`, { source, start, end: start + 1 }, hint);
  }
  const read: Configuration = { source, format: 'xml', wanted: [], refused: [] };
  for (const element of elementsOf(root)) {
    const span = spanOf(element);
    if (element.name !== 'feature') throw malformed(`Expected <feature>, but found <${element.name}>.`, span);
    const nested = elementsOf(element).find((inner) => inner.name === 'feature');
    if (nested) throw malformed('In a configuration, features are not nested.', spanOf(nested));
    const { name, manual = 'undefined', automatic = 'undefined', ...others } = element.attributes;
    if (!name?.trim()) throw malformed('This feature has no name.', span);
    for (const key of Object.keys(others)) {
      const hint = didYouMean(key, ['manual', 'automatic']);
      if (hint) throw malformed(`A feature has no attribute '${key}'.`, span, hint);
    }
    const states = [manual, automatic].map((state) => state.trim().toLowerCase());
    const odd = states.find((state) => !STATES.includes(state));
    if (odd !== undefined)
      throw malformed(`A feature is selected, unselected or undefined, not '${odd}'.`, span, didYouMean(odd, STATES));
    const choice = choiceOf(states);
    if (choice && read[choice].push({ name, span }) > NAMES.max) throw beyond(NAMES, span);
  }
  return read;
}

function readList(source: Source): Configuration {
  const { text } = source;
  const kconfig = /^(?:CONFIG_\w+=|# CONFIG_\w+ is not set)/m.exec(text);
  if (kconfig) {
    const span = { source, start: kconfig.index, end: kconfig.index + kconfig[0].length };
    throw malformed("This is a Kconfig configuration, not FeatureIDE's.", span, 'List the selected features by name.');
  }
  const wanted: Choice[] = [];
  // A name holds no line break, so a `#` after one starts a comment.
  const words = /(?:^|\n)[^\S\n]*#[^\n]*|"([^"\n]*)("?)|[^\s"]\S*/g;
  for (let found; (found = words.exec(text));) {
    const [word, inQuotes, closing] = found;
    const span = { source, start: found.index, end: words.lastIndex };
    if (closing === '') throw malformed('This name lacks its closing quote.', span);
    if (inQuotes === '') throw malformed('This feature has no name.', span);
    const isComment = /^\s/.test(word) || (found.index === 0 && word[0] === '#');
    if (!isComment && wanted.push({ name: inQuotes ?? word, span }) > NAMES.max) throw beyond(NAMES, span);
  }
  return { source, format: 'list', wanted, refused: [] };
}

/** The content tells the format. Many files are read faster with one `plain` reader. Throws a `Refusal`. */
export function readConfiguration(source: Source, plain = new PlainXmlReader()): Configuration {
  const { path, text } = source;
  const choices = plain.read(source);
  if (choices) return { source, format: 'xml', ...choices };
  if (/^\s*<[?!A-Za-z]/.test(text)) return readXml(source);
  if (!/\.xml$/i.test(path)) return readList(source);
  const start = { source, start: 0, end: 0 };
  if (text.trim() === '') throw malformed('This file is empty.', start);
  throw malformed('This file is not XML.', start, 'If it lists features, end its name in .config.');
}
