// How names and values are spelt in UVL. polyr reads more than UVL's grammar allows, and other readers do not.
import { isLong, plainDecimal, type Numeral } from '../../support/numeral.js';

const KEYWORDS = new Set(
  `namespace include imports as features constraint constraints cardinality mandatory optional or alternative
   true false Boolean Integer Real String Arithmetic Type sum avg len floor ceil`.split(/\s+/),
);
/** The characters that no reader accepts in a name. */
export const UNQUOTABLE = /["\p{Cs}]|[^\P{Cc}\t]/u;
const GRAMMAR_NUMBER = /^(0|-?[1-9]\d*|-?\d*\.\d+)$/;

export function printName(name: string): string {
  return /^[A-Za-z]\w*$/.test(name) && !KEYWORDS.has(name) ? name : `"${name}"`;
}

export function isPortableName(name: string): boolean {
  return name !== '' && !name.includes('.') && !UNQUOTABLE.test(name);
}

/** New names for those that other readers refuse, unlike each other and the rest. */
export function portableNames(names: readonly string[]): Map<string, string> {
  const renamed = new Map<string, string>();
  const refused = names.filter((name) => !isPortableName(name));
  const taken = new Set(refused.length > 0 ? names : []);
  for (const name of refused) {
    const stem = name.replaceAll('.', '_').replace(new RegExp(UNQUOTABLE, 'gu'), '_') || '_';
    let fresh = stem;
    for (let number = 2; taken.has(fresh); number++) fresh = `${stem}_${number}`;
    taken.add(fresh);
    renamed.set(name, fresh);
  }
  return renamed;
}

/** Spells the values of one feature, and tells `lose` of all that changes or that others will refuse. */
export class UvlSpelling {
  constructor(
    readonly portable: boolean,
    private readonly portableOption: string,
    readonly lose: (message: string, hint?: string) => void,
  ) {}

  /** For something that has no spelling which all readers accept. Gives whether to make the change. */
  changes(what: string, change: string): boolean {
    const refusal = `Other readers of UVL, such as FeatureIDE, refuse ${what}`;
    if (this.portable) this.lose(`${refusal}; ${change}.`);
    else this.lose(`${refusal}.`, `With ${this.portableOption}, polyr changes this so that they open the file.`);
    return this.portable;
  }

  string(text: string): string {
    let line = text.replace(/[^\P{Cc}\t]+/gu, ' ');
    if (line !== text) this.lose('A string in UVL cannot hold line breaks or control characters; they became spaces.');
    if (line === '' && this.changes('an empty string', 'it became a space')) line = ' ';
    if (line.includes('.') && this.changes("a '.' in a string", 'each became the look-alike U+2024')) {
      line = line.replaceAll('.', '\u2024');
    }
    if (!line.includes("'")) return `'${line}'`;
    if (line.includes('"')) this.lose("A string in UVL cannot hold both kinds of quote; each ' became ’.");
    else if (!this.changes("a ' in a string", 'each became ’')) return `"${line}"`;
    return `'${line.replaceAll("'", '’')}'`;
  }

  /** FeatureIDE writes a line break as `\n`, and has no way to write those two characters themselves. */
  description(text: string): string {
    if (text.includes('\\n')) this.lose('In UVL, \\n in a description is read as a line break.');
    return this.string(text.replace(/\r?\n/g, '\\n'));
  }

  number(numeral: Numeral): string {
    const { text } = numeral;
    if (GRAMMAR_NUMBER.test(text)) return text;
    // A mode such as 0755 or a mask such as 0xFF means more than its value.
    if (!/^[-+]?0[\dxo]/.test(text)) this.lose("UVL's numbers have no exponent or '+'; they became plain decimals.");
    else if (!this.changes('a number that starts with 0, 0x or 0o', 'it became a plain decimal')) return text;
    const decimal = plainDecimal(numeral);
    return decimal.includes('.') || isLong(decimal) ? decimal : `${decimal}.0`;
  }
}
