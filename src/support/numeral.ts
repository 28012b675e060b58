// Numbers among attributes. `1.10`, `0755` and 19 digits would each change on the way through a double.

/** Plain data, so that it can be sent to a worker. */
export interface Numeral {
  /** As typed. */
  readonly text: string;
  /** The nearest double. */
  readonly value: number;
}

const NUMBER = /^([-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/;
/** With an exponent beyond this, a number too small for a double is written as 0. */
const MAX_EXPONENT = 400;

/** The number that `text` spells, in YAML's syntax, which includes that of the other formats. */
export function numeralOf(text: string): Numeral | undefined {
  const value = NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? { text, value } : undefined;
}

export function isNumeral(value: unknown): value is Numeral {
  return typeof value === 'object' && value !== null && 'text' in value && 'value' in value;
}

/** The same number in decimal digits, with no exponent, plus sign or leading zero. */
export function plainDecimal({ text, value }: Numeral): string {
  if (/^0[xo]/.test(text)) return BigInt(text).toString();
  const [, sign, whole, fraction = '', exponent = '0'] = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE](.+))?$/.exec(text)!;
  if (value === 0 && Math.abs(Number(exponent)) > MAX_EXPONENT) return '0';
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const [before, after] = [digits.slice(0, Math.max(point, 0)), digits.slice(Math.max(point, 0))];
  const decimal = (before.replace(/^0+/, '') || '0') + (after && `.${after}`);
  return sign === '-' && decimal !== '0' ? `-${decimal}` : decimal;
}

/** Whether it is whole as typed, and fits the 64 bits of FeatureIDE's `long`. */
export function isLong(text: string): boolean {
  return /^[-+]?0*\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}
