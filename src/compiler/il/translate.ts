// From Core to IL: continuation passing and the dual encoding of sums, in one pass.
import type { Unit } from '../core/core.js';
import { Names, Scope } from './scope.js';
import { block, primitive, record, variable, type Program, type Term } from './term.js';
import { translateBindings } from './translate-binding.js';
import { value } from './translate-value.js';
import { EMPTY_ROW, handlersOf } from './type.js';

/** `units` are all files of a program, in the order in which they run. */
export function translate(units: readonly Unit[]): Program {
  const names = new Names();
  const noHandlers = variable('h', handlersOf(EMPTY_ROW));
  const scope = new Scope(names, noHandlers);
  scope.define(noHandlers, record([]));
  for (const unit of units) {
    translateBindings(unit.bindings, scope);
    names.publish(unit);
  }
  const result = units.find((unit) => unit.result)?.result;
  const status: Term = result ? value(result, scope) : { kind: 'constant', value: 0n };
  return block(scope.statements, primitive('exit', [status]));
}
