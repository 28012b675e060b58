// The wording of every error but a clash of types.
import {
  error,
  warning,
  type Clues,
  type Diagnostic,
  type Missing,
  type Note,
} from '../../../diagnostics/diagnostic.js';
import { writtenSpan, type Span } from '../../../diagnostics/source.js';
import { didYouMean, similarNames } from '../../../diagnostics/suggest.js';
import type { Name } from '../../syntax/ast.js';
import { MAX_TYPE_DEPTH, MAX_TYPE_NODES } from '../store.js';
import { grouped, listed } from '../../../diagnostics/words.js';

export type NameKind = 'value' | 'module' | 'template';

const noteAt = (span: Span | undefined, message: string): Note[] =>
  span && !span.source.isLibrary ? [{ message, span }] : [];
const moduleCalled = (name: string | undefined): string => (name ? `The module '${name}'` : 'This module');
const fileOf = ({ span }: Name): string => writtenSpan(span).source.path;

export function cluesTo(
  kind: Missing['kind'],
  name: string,
  offered: readonly string[],
  more?: Partial<Missing>,
): Clues {
  return { missing: { kind, name, similar: similarNames(name, offered), ...more } };
}

function offer(name: string, names: readonly string[]): string | undefined {
  return (
    didYouMean(name, names) ?? (names.length > 0 ? `It has ${listed(names.map((each) => `'${each}'`))}.` : undefined)
  );
}

export function unknownName(span: Span, name: string, wanted: NameKind, visible: readonly string[]): Diagnostic {
  const what = wanted === 'value' ? 'Nothing' : `No ${wanted}`;
  const rule = 'A name is defined before its use. Other files share only their modules and templates.';
  return error('unknown-name', `${what} is called '${name}' here.`, span, {
    hint:
      name === 'foreign'
        ? 'A C function needs its type: foreign "name" : int -> int.'
        : (didYouMean(name, visible) ?? rule),
    clues: cluesTo('name', name, visible),
  });
}

export function wrongKindOfName(span: Span, name: string, found: NameKind, wanted: NameKind): Diagnostic {
  const hint = found === 'template' ? `Apply it first: module M = ${name} (...)` : undefined;
  return error('wrong-kind', `'${name}' is a ${found}, but a ${wanted} is needed here.`, span, { hint });
}

export function parameterAsValue(span: Span, name: string): Diagnostic {
  return error(
    'wrong-kind',
    `'${name}' is a parameter of a template, so not all its components are known, and it is no value.`,
    span,
    {
      hint: `Select the components that you need: ${name}.name`,
    },
  );
}

export function missingComponent(
  span: Span,
  module: string | undefined,
  name: string,
  offered: Iterable<string>,
): Diagnostic {
  const names = [...offered];
  return error('missing-component', `${moduleCalled(module)} has no component '${name}'.`, span, {
    hint: offer(name, names),
    clues: cluesTo('component', name, names, { owner: module }),
  });
}

export function componentExists(span: Span, module: string | undefined, name: string): Diagnostic {
  return error(
    'duplicate-component',
    `${moduleCalled(module)} has a component '${name}' already, so 'with' cannot add it.`,
    span,
    {
      hint: "To replace a component, write 'where' instead of 'with'.",
    },
  );
}

export function contradictoryParameter(
  span: Span,
  parameter: string,
  name: string,
  side: 'has' | 'lacks',
  other: Span | undefined,
): Diagnostic {
  const [here, there] = side === 'has' ? ['have', 'lack'] : ['lack', 'have'];
  return error(
    'duplicate-component',
    `'${parameter}' must ${here} a component '${name}' here, and no module can both have and lack it.`,
    span,
    {
      notes: noteAt(other, `It must ${there} it here.`),
      hint: "To replace a component, write 'where' instead of 'with'.",
    },
  );
}

export function unfitArgument(
  span: Span,
  context: { readonly template: string; readonly parameter: string; readonly argument: string | undefined },
  side: 'has' | 'lacks',
  name: string,
  demanded: Span | undefined,
  offered: Iterable<string>,
): Diagnostic {
  const { template, parameter, argument } = context;
  if (side === 'lacks') {
    const message = `${moduleCalled(argument)} has a component '${name}' already, which the template '${template}' adds.`;
    return error('duplicate-component', message, span, {
      notes: noteAt(demanded, `It is added to '${parameter}' here.`),
    });
  }
  const message = `${moduleCalled(argument)} has no component '${name}', which the template '${template}' needs.`;
  const names = [...offered];
  return error('missing-component', message, span, {
    notes: noteAt(demanded, `It is asked of '${parameter}' here.`),
    hint: offer(name, names),
    clues: cluesTo('component', name, names, { owner: argument, asked: demanded }),
  });
}

export function templateArity(span: Span, template: string, parameters: readonly string[], given: number): Diagnostic {
  const wanted = `${parameters.length} module${parameters.length === 1 ? '' : 's'}`;
  return error('template-arity', `The template '${template}' takes ${wanted}, but gets ${given}.`, span, {
    hint: `It is defined as ${template} (${parameters.join(', ')}).`,
  });
}

export function repeatedLabel(
  span: Span,
  what: 'field' | 'arm' | 'constructor',
  label: string,
  first: Span | undefined,
): Diagnostic {
  const given = `The ${what} ${what === 'field' ? `'${label}'` : `\`${label}`} is given twice.`;
  return error('duplicate-label', what === 'arm' ? `There are two arms for \`${label}.` : given, span, {
    notes: noteAt(first, 'The first is here.'),
  });
}

export function definedTwiceInGroup(span: Span, name: string, first: Span): Diagnostic {
  return error('duplicate-definition', `'${name}' is defined twice in one declaration.`, span, {
    notes: noteAt(first, 'The first is here.'),
  });
}

export function definedInTwoFiles(second: Name, first: Name): Diagnostic {
  return error(
    'duplicate-definition',
    `${second.text.replace(/\S+$/, "'$&'").replace(/^(type|signature) /, 'The $&')} is defined in two files: ${fileOf(first)} and ${fileOf(second)}.`,
    second.span,
    {
      notes: noteAt(first.span, 'The first is here.'),
      hint: `${second.text.includes(' ') ? 'Types and signatures' : 'Modules and templates'} are visible in all files, so each needs a name of its own.`,
    },
  );
}

export function twoEntries(second: Name, first: Name): Diagnostic {
  return error(
    'two-entries',
    `The program has two entry points, in ${fileOf(first)} and in ${fileOf(second)}.`,
    second.span,
    {
      notes: noteAt(first.span, 'The first is here.'),
      hint: "One file at most may define 'main' or be a single expression.",
    },
  );
}

export function cycleOfFiles(uses: readonly Name[]): Diagnostic {
  const notes = uses.map((use, index) => ({
    message: `${fileOf(use)} uses '${use.text}' of ${fileOf(uses[(index + 1) % uses.length])}.`,
    span: index > 0 ? use.span : undefined,
  }));
  return error(
    'file-cycle',
    `Files use each other in a cycle: ${[...uses, uses[0]].map(fileOf).join(' -> ')}.`,
    uses[0].span,
    {
      notes,
      hint: 'Move what they share into a file of its own, or pass it to a template.',
    },
  );
}

/** What has the patterns that must cover every value. */
export type Matcher = { readonly kind: 'function'; readonly name: string } | { readonly kind: 'case' | 'pattern' };

export function notExhaustive(span: Span, example: string, matcher: Matcher): Diagnostic {
  if (matcher.kind === 'function') {
    const { name } = matcher;
    return error('not-exhaustive', `No clause of '${name}' fits: ${name} ${example}`, span, {
      hint: `Add a clause: | ${name} ${example} = ...`,
    });
  }
  if (matcher.kind === 'case') {
    return error('not-exhaustive', `No arm of this 'case' fits ${example}.`, span, {
      hint: `Add an arm for it, or one for all other values: | _ => ...`,
    });
  }
  return error('not-exhaustive', `This pattern must fit every value, but does not fit ${example}.`, span, {
    hint: "Take the value apart with 'case', or with the clauses of a 'fun'.",
  });
}

export function unreachableClause(span: Span, { kind }: Matcher): Diagnostic {
  const what = kind === 'case' ? 'arm' : 'clause';
  return warning('unreachable-clause', `This ${what} is never reached: those before it take all that it fits.`, span);
}

export function unusedName({ text, span }: Name): Diagnostic {
  return warning('unused-name', `'${text}' is never used.`, span, { hint: "Remove it, or write '_' in its place." });
}

export function patternTooLong(span: Span, most: number): Diagnostic {
  return error('limit', `A list pattern may have at most ${most} elements.`, span);
}

export function clausesTooIntricate(span: Span): Diagnostic {
  return error('limit', 'These clauses are too intricate to be shown exhaustive.', span, {
    hint: "End with a clause of '_' patterns.",
  });
}

export function typeTooLarge(span: Span): Diagnostic {
  const limits = `${grouped(MAX_TYPE_NODES)} parts, or nests ${grouped(MAX_TYPE_DEPTH)} deep`;
  return error('limit', `A type here is too large: it has more than ${limits}.`, span, {
    hint: 'Types grow like this when each definition uses the one before it twice.',
  });
}

export function tooManyErrors(span: Span, most: number): Diagnostic {
  return error('limit', `This file has more than ${most} errors. The rest, from here on, are not shown.`, span, {
    clues: { isOverflow: true },
  });
}
