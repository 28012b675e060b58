import { fileURLToPath } from 'node:url';

/**
 * Tests of the commands run dist/, so it must be current. They see neither the user's cache nor the user's settings.
 */
export default async function buildFirst() {
  await import('../../scripts/build.js');
  process.env.XDG_CACHE_HOME = fileURLToPath(new URL('../../.polyr/tests', import.meta.url));
  for (const name of ['GITHUB_ACTIONS', 'FORCE_COLOR', 'POLYR_CACHE_DIR', 'POLYR_CACHE_MB']) delete process.env[name];
}
