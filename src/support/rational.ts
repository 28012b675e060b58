// Exact fractions, so that 0.1 + 0.2 is 0.3.

/** In lowest terms, with `bottom` above 0. */
export interface Rational {
  readonly top: bigint;
  readonly bottom: bigint;
}

const PLACES_WHEN_ENDLESS = 4;

export const abs = (number: bigint): bigint => (number < 0n ? -number : number);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;

/** Rounds down. The divisor is above 0. */
export function floorDivide(top: bigint, bottom: bigint): bigint {
  return top / bottom - (top % bottom < 0n ? 1n : 0n);
}

export const ceilDivide = (top: bigint, bottom: bigint): bigint => -floorDivide(-top, bottom);

export function rational(top: bigint, bottom = 1n): Rational {
  const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
  return { top: top / divisor, bottom: bottom / divisor };
}

/** Of digits with perhaps a minus sign and a point. */
export function rationalOf(decimal: string): Rational {
  const [whole, fraction = ''] = decimal.split('.');
  return rational(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
}

/** Exact if the digits end, and else as in `about 0.3333`. */
export function printRational({ top, bottom }: Rational): string {
  let exactPlaces = 0;
  let rest = bottom;
  for (let factor; (factor = gcd(rest, 10n)) > 1n; rest /= factor) exactPlaces++;
  const places = rest === 1n ? exactPlaces : PLACES_WHEN_ENDLESS;
  const rounded = (2n * abs(top) * 10n ** BigInt(places) + bottom) / (2n * bottom);
  const digits = String(rounded).padStart(places + 1, '0');
  const decimal = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return `${rest === 1n ? '' : 'about '}${top < 0n ? '-' : ''}${decimal}`;
}
