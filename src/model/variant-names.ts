// A variant's name follows from its own features and the tree, so no shard, sample or constraint changes it.
import { scramble } from '../logic/random.js';
import type { FeatureModel } from './feature-model.js';

const MAX_NAME_LENGTH = 64;
const PLAIN_WORD = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*$/u;

/** As a file system that ignores case and composition sees a name. */
const folded = (name: string): string => name.normalize('NFKD').toLowerCase().toUpperCase();

/** 12 letters and digits, which hold 62 bits. */
function digest(text: string): string {
  let low = 1;
  let high = 2;
  for (let index = 0; index < text.length; index++) {
    low = scramble(low ^ text.charCodeAt(index)) + high;
    high = scramble(high + 0x9e3779b9) ^ low;
  }
  return [low, high].map((half) => (scramble(half) >>> 1).toString(36).padStart(6, '0')).join('');
}

function abridged(choices: readonly string[]): string {
  const ending = `~${digest(JSON.stringify(choices.toSorted()))}`;
  const room = MAX_NAME_LENGTH - ending.length;
  const words = choices.slice(0, room).map((name) => name.match(/[\p{L}\p{M}\p{N}]+/gu)?.join('_') ?? '_');
  const characters = [...words.join('+')];
  const lastWhole = characters.length > room ? characters.lastIndexOf('+', room) : -1;
  let start = '';
  for (const character of lastWhole > 0 ? characters.slice(0, lastWhole) : characters) {
    if (start.length + character.length > room) break;
    start += character;
  }
  return start + ending;
}

/**
 * Gives the function that names a variant by its features: its deepest choices, as in `Card+Web`, from which the tree
 * yields all the rest. A name that would be long, or unfit for a folder, is shortened and ends in a digest instead.
 */
export function variantNamer({ features, indexOf }: FeatureModel): (selected: Iterable<string>) => string {
  const mandatory = new Set(
    features.flatMap(({ groups }) => groups.flatMap((g) => (g.kind === 'mandatory' ? g.members : []))),
  );
  // For each feature, the nearest above it that is a choice, or else the root.
  const above: number[] = [];
  const spellings = new Map<string, number>();
  for (const { name, parent } of features) {
    above.push(mandatory.has(parent) ? above[parent] : parent);
    spellings.set(folded(name), (spellings.get(folded(name)) ?? 0) + 1);
  }
  const plain = features.map(({ name }) => PLAIN_WORD.test(name) && spellings.get(folded(name)) === 1);
  return (selected) => {
    const chosen = Array.from(selected, (name) => indexOf.get(name)!).filter((index) => !mandatory.has(index));
    const implied = new Set(chosen.map((index) => above[index]));
    const deepest = chosen.filter((index) => !implied.has(index)).sort((a, b) => a - b);
    if (deepest.length === 0) deepest.push(0);
    const names = deepest.map((index) => features[index].name);
    const whole = names.join('+');
    return whole.length <= MAX_NAME_LENGTH && deepest.every((index) => plain[index]) ? whole : abridged(names);
  };
}
