// A test's `matches` as an automaton over bytes, so that an output of optional parts can be searched in all its forms
// at once. It is Thompson's construction, whose sets of states are made as they are met.
import { RegExpParser, type AST } from '@eslint-community/regexpp';
import type { Automaton } from '../../../compiler/execution/texts.js';
import { bytesOf } from '../../../support/byte-strings.js';

const MAX_NODES = 10_000;
/** The bytes of a character that the next part may complete. */
const UNFINISHED = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/** What assertions need to know of a character. */
type Side = 'break' | 'word' | 'other' | 'unknown';

interface Node {
  readonly id: number;
  readonly takes?: RegExp;
  readonly holds?: (before: Side, after: Side) => boolean;
  readonly next: Node[];
}

export interface PatternState {
  readonly nodes: readonly Node[];
  readonly before: Side;
  readonly unfinished: string;
  readonly moves: Map<string, PatternState>;
}

class Unsupported extends Error {}

const sideOf = (character: string): Side =>
  /[\n\r\u2028\u2029]/.test(character) ? 'break' : /\w/.test(character) ? 'word' : 'other';

function assertion(node: AST.Assertion): Node['holds'] {
  if (node.kind === 'start') return (before) => before === 'break';
  if (node.kind === 'end') return (_, after) => after === 'break';
  if (node.kind !== 'word') throw new Unsupported();
  return (before, after) => before !== 'unknown' && ((before === 'word') !== (after === 'word')) !== node.negate;
}

export class PatternAutomaton implements Automaton<PatternState> {
  readonly start: PatternState;
  private count = 0;
  private readonly last = this.node({}, []);
  private readonly first: Node;
  private readonly states = new Map<string, PatternState>();
  private readonly matched = this.state([this.last], 'unknown', '');

  /** Nothing for a pattern that looks around or refers back. Its flags are `m`, and perhaps `u`. */
  static of(pattern: RegExp): PatternAutomaton | undefined {
    try {
      return new PatternAutomaton(pattern);
    } catch (thrown) {
      if (thrown instanceof Unsupported || thrown instanceof SyntaxError) return undefined;
      throw thrown;
    }
  }

  private constructor(private readonly pattern: RegExp) {
    const { source, unicode } = pattern;
    this.first = this.before(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), this.last);
    this.start = this.state([], 'break', '');
  }

  read(start: PatternState, text: string): PatternState {
    const bytes = start.unfinished + text;
    const unfinished = UNFINISHED.exec(bytes.slice(-3))?.[0] ?? '';
    const state = this.decoded(start, bytes.slice(0, bytes.length - unfinished.length));
    return state === this.matched ? state : this.state(state.nodes, state.before, unfinished);
  }

  /** Forgets the matches that have begun, so what is found all the same is found whatever was skipped. */
  skip(state: PatternState): PatternState {
    return state === this.matched ? state : this.state([], 'unknown', '');
  }

  accepts(end: PatternState): boolean {
    return this.reached(this.decoded(end, end.unfinished), 'break').has(this.last);
  }

  private decoded(start: PatternState, bytes: string): PatternState {
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytesOf(bytes));
    let state = start;
    for (const character of this.pattern.unicode ? text : text.split('')) {
      if (!state.moves.has(character)) state.moves.set(character, this.move(state, character));
      state = state.moves.get(character)!;
    }
    return state;
  }

  private move(state: PatternState, character: string): PatternState {
    const reached = this.reached(state, sideOf(character));
    if (reached.has(this.last)) return this.matched;
    const nodes = new Set([...reached].flatMap(({ takes, next }) => (takes?.test(character) ? next : [])));
    return this.state(
      [...nodes].sort((a, b) => a.id - b.id),
      sideOf(character),
      '',
    );
  }

  /** Without reading anything. A match may begin anywhere. */
  private reached({ nodes, before }: PatternState, after: Side): Set<Node> {
    const reached = new Set([this.first, ...nodes]);
    for (const { takes, holds, next } of reached)
      if (!takes && (holds?.(before, after) ?? true)) for (const node of next) reached.add(node);
    return reached;
  }

  private state(nodes: readonly Node[], before: Side, unfinished: string): PatternState {
    const key = `${nodes.map(({ id }) => id).join()} ${before} ${unfinished}`;
    if (!this.states.has(key)) this.states.set(key, { nodes, before, unfinished, moves: new Map() });
    return this.states.get(key)!;
  }

  private node(test: Pick<Node, 'takes' | 'holds'>, next: Node[]): Node {
    if (this.count >= MAX_NODES) throw new Unsupported();
    return { id: this.count++, ...test, next };
  }

  /** The node that matches `part`, and then goes on at `after`. */
  private before(part: AST.Element | AST.Pattern, after: Node): Node {
    switch (part.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        if (part.type === 'Group' && part.modifiers) throw new Unsupported();
        const row = ({ elements }: AST.Alternative): Node =>
          elements.reduceRight((next, element) => this.before(element, next), after);
        return this.node({}, part.alternatives.map(row));
      }
      case 'Quantifier': {
        const { element, min, max } = part;
        let node = max === Infinity ? this.node({}, [after]) : after;
        if (max === Infinity) node.next.push(this.before(element, node));
        else for (let more = min; more < max; more++) node = this.node({}, [this.before(element, node), after]);
        for (let done = 0; done < min; done++) node = this.before(element, node);
        return node;
      }
      case 'Assertion':
        return this.node({ holds: assertion(part) }, [after]);
      case 'Backreference':
        throw new Unsupported();
      default: {
        const { unicode } = this.pattern;
        const code = part.type === 'Character' ? part.value.toString(16).padStart(4, '0') : undefined;
        const source = code === undefined ? part.raw : unicode ? `\\u{${code}}` : `\\u${code}`;
        return this.node({ takes: new RegExp(source, unicode ? 'u' : '') }, [after]);
      }
    }
  }
}
