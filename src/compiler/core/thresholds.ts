// Every size threshold and budget of the optimiser. None changes what a program does, so tests set them at random.
// Any whole number from 0 up to the default is allowed. Sizes are in instructions.

export const DEFAULT_THRESHOLDS = {
  /** Code that inlining and versions may add: so many times the program, */
  growthFactor: 2,
  /** and this much more. */
  growthBudget: 10_000,
  /** A procedure of any size may be copied this often in a round, */
  copies: 4,
  /** and more often while its copies together are no larger than this. */
  sizeOfCopies: 3000,
  minRounds: 2,
  maxRounds: 12,
  /** Later rounds find little, so a large program gets only as many as it takes to go over this much code. */
  work: 50_000,

  /** Inlined even where it runs once. */
  tinyProcedure: 8,
  /** No larger procedure is inlined merely to save the call. */
  smallProcedure: 28,
  /** Inlined because it yields a function or cases. */
  maxCodeBuilderSize: 160,
  /** For all the copies of a procedure in itself. */
  maxUnrolledSize: 48,
  /** Of a procedure that others move into, unless they copy a wide record. The back end's work on it grows faster than its size. */
  maxHostSize: 1500,

  /** A closure that holds more than this is passed whole. */
  maxLifted: 24,
  /** How many closures one shape may take apart: of functions that are passed on, */
  maxOpened: 6,
  /** and of layers of cases. */
  maxLayers: 500,
  /** Along a chain of layers that are known only at run time, before it gets a table. */
  matchesBeforeTable: 4,
  /** For an earlier version of the same procedure. */
  ancestorsSearched: 32,
  /** Only a variable's latest facts are searched, which keeps the simplifier linear. */
  factsSearched: 12,
  maxTestsSkipped: 16,

  /** A payload of more fields than this is not copied into its sum. */
  maxInlineFields: 64,
  /** Wider records are copied by a loop, unless the copy is part of a chain. */
  maxUnrolledCopyWidth: 32,
  /** Of all the mutable records promoted in one procedure in one round, which keeps the pass linear. */
  maxPromotedFields: 20,
  /** Passed to a procedure in place of one record. */
  maxSplitFields: 30,
  /** Passed by all jumps together in place of records, in one round. Beyond it, blocks are bounded like procedures. */
  maxJumpFields: 20_000,
  /** Of a procedure whose parameters are split. */
  maxParameters: 40,
  /** Of a record that is passed as fields though it is also used whole, unless only after a loop. */
  maxRebuiltWidth: 12,
  /** Each recursive call would have to save the fields of a record that it only hands on. */
  maxHandedOnWidth: 3,
  /** Fields returned in place of a record. */
  maxResults: 4,
  /** Of a function that stays unknown. */
  maxArguments: 10,
  /** Of an allocation outside loops that moves down. Its fields stay live in its place. */
  maxSunkWidth: 12,
  /** Untied in one block and one round, which keeps the pass linear. */
  maxKnots: 4,
  /** That make a switch of tests on an integer. */
  minIntegerCases: 4,

  maxBaseCaseSize: 2,
  maxBaseCases: 2,
  /** Of a procedure that gets a guard. */
  maxRecursiveCalls: 16,
  /** In the whole program. Procedures that branch most get them first. */
  maxGuardedCalls: 100,

  /** In blocks and statements, of a recursion that builds its result in a loop. The body is there twice afterwards. */
  maxLoopBuilderSize: 150,
  /** These three keep the back end's `trees` linear, and the recursion over trees shallow. */
  maxMoveDistance: 8,
  maxSwitchWidth: 64,
  maxTreeDepth: 8,
  /** Values live at once, beyond which some get a stack slot of their own. */
  maxTracked: 32,
  /** Of one function that the C target writes. A longer procedure becomes several. */
  maxPartWeight: 600,
};

export type Thresholds = Readonly<typeof DEFAULT_THRESHOLDS>;
