// In `if flag then cases .. default: d else cases .. default: d`, each branch evaluates `d` and nothing else. Converted
// once, between the tests and the choice, it is one value, so the optimiser can merge the layers (merge-choices.ts).
// Otherwise inlining would double the layers below with each such choice.
import type * as lrec from '../../lrec/lrec.js';

type If = Extract<lrec.Term, { kind: 'if' }>;

const defaultOf = (term: lrec.Term): lrec.Term | undefined => (term.kind === 'cases' ? term.default : undefined);

/** The same choice with its default named first; undefined if the branches have no default in common. */
export function withSharedDefault(term: If, fresh: () => lrec.Variable): lrec.Term | undefined {
  const { branches, otherwise } = term;
  const shared = defaultOf(otherwise);
  if (!shared || shared.kind === 'variable' || !branches.every(({ value }) => defaultOf(value))) return undefined;
  const text = JSON.stringify(shared);
  if (branches.some(({ value }) => JSON.stringify(defaultOf(value)) !== text)) return undefined;

  const [way, rest] = [fresh(), fresh()];
  const chosen: lrec.Term = { kind: 'variable', variable: way };
  const number = (value: number): lrec.Term => ({ kind: 'integer', value: String(value) });
  const over = (cases: lrec.Term): lrec.Term =>
    cases.kind === 'cases' ? { ...cases, default: { kind: 'variable', variable: rest } } : cases;
  const isWay = (at: number): lrec.Term => ({ kind: 'primitive', primitive: '==', operands: [chosen, number(at)] });
  const isSimple = branches.length === 1;
  const tests: lrec.Term = isSimple
    ? branches[0].test
    : { ...term, branches: branches.map(({ test }, at) => ({ test, value: number(at) })), otherwise: number(-1) };
  return {
    kind: 'let',
    bindings: [
      { kind: 'value', variable: way, value: tests },
      { kind: 'value', variable: rest, value: shared },
    ],
    body: {
      ...term,
      branches: branches.map(({ value }, at) => ({ test: isSimple ? chosen : isWay(at), value: over(value) })),
      otherwise: over(otherwise),
    },
  };
}
