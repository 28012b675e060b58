import type { Span } from '../../diagnostics/source.js';
import type { Scheme, Type } from '../core/type.js';
import type { Name } from '../syntax/ast.js';
import type { Checker } from './checker.js';
import type { ModuleType } from './definitions.js';

/** Hears what each name means, for an editor. With one, the checker also looks inside damaged declarations. */
export interface Observer {
  /** A name that is in the checker's scope now, or should be. */
  name(checker: Checker, name: Name): void;
  /** A value, at the place that defines it or selects it. */
  value(checker: Checker, span: Span, scheme: Scheme): void;
  /** What a label is selected from. */
  selection(checker: Checker, label: Name, from: { readonly module: ModuleType } | { readonly record: Type }): void;
}
