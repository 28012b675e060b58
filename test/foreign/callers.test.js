// What `--debug` adds to run-time errors. test/targets/debugging.targets.js has the debugger and the profiler.
import { describe, expect, test } from 'vitest';
import { hasCompiler } from '../support/machine.js';
import { compiled, TARGETS } from './support.js';

const PROGRAM = `fun inner n = 100 / n
fun middle n =
    let val safe = inner 1 handle \`Never _ => 0
    in safe + inner n
    end
fun down (depth, n) = if depth == 0 then middle n * 2 else down (depth - 1, n) / 2
fun ping n = if n == 0 then inner n * 2 else pong (n - 1) / 2
and pong n = ping n / 2
fun endless n = if n < 0 then 9 else endless (n + 1) / 2
fun grow (n, list) = if n < 0 then List.length list else grow (n + 1, n :: list)
fun main () =
    case String.cmdline_args of
        ["down", n] => down (100000, String.toInt n) * 2
      | ["ping"] => ping 1000 * 2
      | ["stack"] => endless 0 * 2
      | ["heap"] => grow (0, []) * 2
      | words => List.length (List.map (fn word => String.sub (word, 9) + 1) words) * 2
`;

const callers = ({ stderr }) => stderr.split('\n').flatMap((line) => (line.startsWith('  ') ? line.trim() : []));

describe.skipIf(!hasCompiler)('a run-time error lists its callers', () => {
  const settings = TARGETS.flatMap((target) => [true, false].map((optimise) => ({ target, optimise })));
  test.each(settings)('with %j', async (options) => {
    const { run } = await compiled({ 'm.mlpr': PROGRAM }, { ...options, debug: true });
    expect(run(['down', '1'])).toMatchObject({ status: 0, stderr: '' });
    const divided = run(['down', '0']);
    expect(divided.stderr).toMatch(/^m.mlpr:1:19: run-time fault: division by zero\n/);
    expect(callers(divided)).toEqual([
      'in inner at m.mlpr:1:19',
      'called from middle at m.mlpr:4:15',
      'called from down at m.mlpr:6:42',
      'called from down at m.mlpr:6:60 (100000 times)',
      'called from main at m.mlpr:13:24',
    ]);
    const long = callers(run(['ping']));
    expect([long.length, long[20], long[40]]).toEqual([41, 'and 1963 more', 'called from main at m.mlpr:14:21']);
    expect(callers(run(['stack'], { POLYR_STACK: '1M' })).slice(-2)).toEqual([
      expect.stringMatching(/^called from endless at m.mlpr:9:38 \(\d{5,6} times\)$/),
      'called from main at m.mlpr:15:22',
    ]);
    expect(callers(run(['heap'], { POLYR_HEAP: '1M' }))).toEqual([
      expect.stringMatching(/^in grow at m.mlpr:10:/),
      'called from main at m.mlpr:16:21',
    ]);
    const indexed = callers(run(['word']));
    expect([indexed[0], indexed.at(-1)]).toEqual(['in main.fn at m.mlpr:17:52', 'called from main at m.mlpr:17:31']);
    expect(indexed[1]).toMatch(/^called from List.map/);
  });
});
