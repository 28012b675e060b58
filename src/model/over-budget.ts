/** Thrown by work that has used up its `budget` of so many million steps. `work` names it, as in `Counting`. */
export class OverBudget extends Error {
  constructor(
    readonly work: string,
    readonly budget: number,
  ) {
    super(`${work} ran out of its budget.`);
  }
}
