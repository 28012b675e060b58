import { guardingJunit } from '../builder/junit-file.js';
import type { Workspace } from '../workspace/workspace.js';

/** For a call that a client cannot even parse: the JUnit file says so, instead of keeping an older run's results. */
export function refuseWork({ host }: Workspace, junit: string | undefined, reason: unknown): Promise<never> {
  return guardingJunit(host, junit, undefined, () => Promise.reject(reason));
}
