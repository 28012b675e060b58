import type { VariantReport } from './types/build.js';
import type { CommandReport } from './types/each.js';

/** Told how far `build` or `each` has come. */
export interface WorkProgress {
  start(total: number): void;
  add(variant: VariantReport | CommandReport): void;
  /** Called before each further run that narrows a failure. */
  narrowing(): void;
  end(): void;
}
