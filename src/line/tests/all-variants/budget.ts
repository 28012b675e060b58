/** For each test, in millions of steps. */
export const DEFAULT_TEST_BUDGET = 300;
