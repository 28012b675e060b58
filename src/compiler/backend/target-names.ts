/** `native` is our own back end, for x86-64 Linux. `c` goes through ISO C11. */
export const TARGET_NAMES = ['native', 'c'] as const;

export type TargetName = (typeof TARGET_NAMES)[number];
