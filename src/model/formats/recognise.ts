// Which format a file has: by its extension, or else by how it starts.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { formatOf, FORMAT_NAMES, type Format } from './format.js';

const HEAD_LENGTH = 20_000;
const READ_HINT = 'polyr reads line files in YAML, and models in UVL, FeatureIDE XML, SXFM and DIMACS.';
const EXPORT_HINT = `${READ_HINT} Save it as one of these.`;
const DOWNLOAD_HINT = 'Fetch the file itself.';

/** White space, the comments of all these formats, and what XML has before its root. */
const PREAMBLE = /\s+|(?:#|\/\/|;|c(?![\w:]))[^\r\n]*|\/\*[^]*?\*\/|<!--[^]*?-->|<\?[^]*?\?>/y;
const LINE_KEY = /(?:^|[{,])[ \t]{0,100}["']?(?:features|model)["']?[ \t]*:(?![^\n]{0,1000};[ \t]*$)/m;

/** Tried on the text after its preamble. */
const OUR_STARTS: readonly (readonly [RegExp, Format])[] = [
  [/^<[!A-Za-z_]/, 'xml'],
  [/^p\s+cnf\s/, 'dimacs'],
  [/^(?:namespace[ \t]+[^\s:]|(?:features|imports|include)[ \t]*(?:[\r\n]|\/[/*]|$))/, 'uvl'],
];

const OTHER_STARTS: readonly (readonly [start: RegExp, name: string, hint?: string])[] = [
  [/^<feature-model\b/, "a model in FaMa's XML"],
  [/^<cm:consulmodel\b/, 'a pure::variants model'],
  [/^<(?:extendedC|c)onfiguration\b/, 'a FeatureIDE configuration', 'Give the model that it selects from.'],
  [/^<(?:!DOCTYPE\s+)?html\b/i, 'a web page', DOWNLOAD_HINT],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', DOWNLOAD_HINT],
  [/^p\s+(?:wcnf|sat[ex]*|dnf|edge)\s/, 'a kind of DIMACS other than CNF'],
  [/^nnf \d+ \d+ \d+/, 'a d-DNNF circuit'],
  [/^\((?:set-logic|set-info|set-option|declare-\w+|assert)\s/, 'an SMT-LIB script'],
  [/^%Relationships\b/i, "a model in AFM, FaMa's text format"],
  [/^(?:concept|cinterface)\s+\w+\s*[{:]/, 'a Velvet model'],
  [/^root\s+\w+\s*(?:\{|group\b)/, 'a TVL model'],
  [/^(?:mainmenu\s+"|menu\s+"|source\s+"|(?:menu)?config[ \t]+\w+[ \t]*[\r\n])/, 'a Kconfig model'],
  [/^CONFIG_\w+=/, 'a Kconfig configuration'],
  [/^cdl_(?:package|component|option)\s/, "a model in CDL, eCos's format"],
  [/^\w+\s*:[\w\s[\]+*|]+(?:::\s*\w+[\w\s[\]+*|:]*)?;/, 'a GUIDSL grammar'],
];

const OTHER_EXTENSIONS = new Map([
  ['afm', "a model in AFM, FaMa's text format"],
  ['cfr', 'a Clafer model'],
  ['config', 'a configuration'],
  ['fml', 'a FAMILIAR script'],
  ['mlpr', 'MLPolyR code'],
  ['tvl', 'a TVL model'],
  ['velvet', 'a Velvet model'],
]);

function contentStart(text: string): number {
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  return start;
}

/** Refuses a file that is plainly in another format than its extension says, or in one that polyr does not read. */
export function recogniseFormat(source: Source): Format {
  const { path, text } = source;
  const named = formatOf(path);
  const start = contentStart(text);
  const head = text.slice(start, start + HEAD_LENGTH);
  const refusal = (message: string, hint: string): Refusal =>
    new Refusal(error('unknown-format', message, { source, start, end: start }, { hint }));
  const notRead = (name: string, hint = EXPORT_HINT): Refusal =>
    refusal(`This is ${name}, which polyr does not read as a model.`, hint);

  const found = OUR_STARTS.find(([pattern]) => pattern.test(head))?.[1];
  if ((named ?? 'yaml') === 'yaml' && !found && LINE_KEY.test(text)) return 'yaml';
  // A line file that lacks the colon after `features` starts like UVL.
  if (named === 'yaml' && found === 'uvl' && /^ {0,100}\w+:(?:\s|$)/m.test(head)) return 'yaml';
  const other = OTHER_STARTS.find(([pattern]) => pattern.test(head));
  if (other) throw notRead(other[1], other[2]);
  if (named && found && named !== found) {
    const message = `This file holds ${FORMAT_NAMES[found]}, but its extension says ${FORMAT_NAMES[named]}.`;
    throw refusal(message, `End its name in .${found}.`);
  }
  const format = named ?? found;
  if (format) return format;
  const byExtension = OTHER_EXTENSIONS.get(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '');
  if (byExtension) throw notRead(byExtension, READ_HINT);
  // A line file that is empty, or lacks its features, is better explained by its own reader.
  if (head === '' || /^(?:---|%YAML|\{|["']?[\w$-]+["']?[ \t]*:(?:\s|$))/.test(head)) return 'yaml';
  throw refusal('Neither the name of this file nor its content tells its format.', READ_HINT);
}

/** Of a file in XML. */
export function isSxfm({ text }: Source): boolean {
  const start = contentStart(text);
  return /^(?:<!DOCTYPE[^>]*>\s*)?<feature_model\b/.test(text.slice(start, start + HEAD_LENGTH));
}

export function isLineFile(source: Source): boolean {
  return recogniseFormat(source) === 'yaml';
}
