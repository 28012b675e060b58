// Every size threshold and budget of the optimiser. None changes what a program does, so tests set them at random.
// Any whole number from 0 up to the default is allowed. Sizes are in instructions.

export const DEFAULT_LIMITS = {
  /** Code that inlining and versions may add: so many times the program, */
  growthFactor: 2,
  /** and this much more. */
  growthAllowance: 10_000,
  /** A procedure of any size may be copied this often in a round, */
  copies: 4,
  /** and more often while its copies together are no larger than this. */
  sizeOfCopies: 3000,
  fewestRounds: 2,
  mostRounds: 12,
  /** Later rounds find little, so a large program gets only as many as it takes to go over this much code. */
  work: 50_000,

  /** Inlined even where it runs once. */
  tinyProcedure: 8,
  /** No larger procedure is inlined merely to save the call. */
  smallProcedure: 28,
  /** Inlined because it yields a function or cases. */
  largestCodeBuilder: 160,
  /** For all the copies of a procedure in itself. */
  largestUnrolled: 48,
  /** Of a procedure that others move into. The back end's work on it grows faster than its size. */
  largestHost: 1500,

  /** A closure that holds more than this is passed whole. */
  mostLifted: 24,
  /** How many closures one shape may take apart: of functions that are passed on, */
  mostOpened: 6,
  /** and of layers of cases. */
  mostLayers: 500,
  /** For an earlier version of the same procedure. */
  ancestorsSearched: 32,
  /** Only a variable's latest facts are searched, which keeps the simplifier linear. */
  factsSearched: 12,
  mostTestsSkipped: 16,

  /** A payload of more fields than this is not copied into its sum. */
  mostInlineFields: 64,
  /** Wider records are copied by a loop. */
  widestUnrolledCopy: 32,
  /** Of all the mutable records promoted in one procedure in one round, which keeps the pass linear. */
  mostPromotedFields: 12,
  /** Only so many of a record's first fields are passed in its place. */
  mostSplitFields: 30,
  /** Of a procedure or block whose parameters are split. */
  mostParameters: 40,
  /** Of a record that is passed as fields though it is also used whole. */
  widestRebuilt: 12,
  /** Each recursive call would have to save the fields of a record that it only hands on. */
  widestHandedOn: 3,
  /** Fields returned in place of a record. */
  mostResults: 4,
  /** Of a function that stays unknown. */
  mostArguments: 10,
  /** Of an allocation that moves down. Its fields stay live in its place. */
  widestSunk: 12,
  /** Untied in one block and one round, which keeps the pass linear. */
  mostKnots: 4,
  /** That make a switch of tests on an integer. */
  fewestIntegerCases: 4,

  longestBaseCase: 2,
  mostBaseCases: 2,
  /** Of a procedure that gets a guard. */
  mostRecursiveCalls: 16,
  /** In the whole program. Procedures that branch most get them first. */
  mostGuardedCalls: 100,

  /** In blocks and statements, of a recursion that builds its result in a loop. The body is there twice afterwards. */
  largestLoopBuilder: 150,
  /** These three keep the back end's `trees` linear, and the recursion over trees shallow. */
  farthestMove: 8,
  widestSwitch: 64,
  deepestTree: 8,
  /** Values live at once, beyond which some get a stack slot of their own. */
  mostTracked: 32,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;
