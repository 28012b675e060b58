/** Tests of the commands run dist/, so it must be current. */
export default async function buildFirst() {
  await import('../../bin/build.js');
}
