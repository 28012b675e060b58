/** What a glob means, on every host. */
export const GLOB_OPTIONS = { ignore: '**/node_modules', expandDirectories: false } as const;
