// A system that is slow, full or short of descriptors, and readers that leave.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LINK_FLAGS, RUNTIME_FLAGS } from '../../src/compiler/backend/x64/toolchain-flags.ts';
import { runtimeFiles } from '../../src/toolchain/native-target.ts';
import { root, scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { coreOf, interpret } from '../support/interpret.js';
import { hasNative } from '../support/machine.js';
import { execute, link } from '../support/native.js';
import { assemblyOf, HELPERS } from './support.js';

test.skipIf(!hasNative)('short and interrupted reads and writes lose nothing', () => {
  const text = `fun copy (read, f) = let val piece = read () in if String.size piece == 0 then () else (File.write (f, piece); copy (read, f)) end
    fun main () =
      (let val f = File.openWrite "copy"
       in File.write (f, File.readFully (File.stdin, 3000)); File.write (f, String.inputLine ());
          copy (fn () => File.read (File.stdin, 700), f); File.close f end;
       let val f = File.openRead "copy" in copy (fn () => File.readLine f, File.stdout) end;
       print (File.load "copy" ^ String.concat (File.list ".")); 0) handle \`Io _ => 1`;
  const input = Buffer.from(Array.from({ length: 150_000 }, (_, i) => (i * 7) % 251));
  const expected = Buffer.concat([input, input, Buffer.from('copy')]);

  const sources = runtimeFiles(host).map((name) => path.join(root, 'runtime', name));
  const whole = sources.filter((name) => name.endsWith('.c')).map((name) => `#include "${name}"\n`);
  const cwd = scratch({ 'program.s': assemblyOf(text), 'whole.c': whole.join('') });
  const parts = ['whole.c', path.join(root, 'test/library/flaky.c'), ...sources.filter((name) => name.endsWith('.S'))];
  execFileSync('cc', [...RUNTIME_FLAGS, '-O0', '-Wl,--wrap=system_call', ...parts, '-o', 'runtime.o'], { cwd });
  execFileSync('cc', [...LINK_FLAGS, 'program.s', 'runtime.o', '-o', 'program'], { cwd });
  expect(execFileSync('nm', ['program'], { cwd }).toString()).toContain('__wrap_system_call');
  const native = execute(path.join(cwd, 'program'), { cwd: scratch(), input, encoding: 'buffer' });
  expect([native.status, native.stdout.equals(expected)]).toEqual([0, true]);

  let at = 0;
  const read = () => input.subarray(at, (at += at % 2 ? 3 : 1001));
  expect(interpret(coreOf(text), { read }).stdout.equals(expected)).toBe(true);
});

const PROGRAM = `${HELPERS}fun complain { path, reason } = (File.write (File.stderr, path ^ ": " ^ reason); 3) handle \`Io _ => 4
fun forever f = (f (); forever f)
fun openAll files = try f = File.openRead "/dev/null" in openAll (f :: files)
    rehandling \`Io { path = _, reason } => (say reason; refusal (fn () => print (String.concat (File.list "."))); files) end
fun run task = case task of
    "close" => let val f = File.openWrite "/dev/full" in File.write (f, "x"); File.close f end
  | "save" => File.save ("big", String.repeat ("x", 100000))
  | "leave" => (File.write (File.openWrite "/dev/full", "x"); File.write (File.openWrite "kept", "kept"); System.exit 0)
  | "fault" => (File.write (File.openWrite "/dev/full", "x"); number (1 / String.size (String.inputLine ())))
  | "write" => forever (fn () => File.write (File.stdout, "y\\n"))
  | "print" => (File.write (File.openWrite "kept", "kept"); forever (fn () => print "y\\n"))
  | "prompt" => (File.write (File.stdout, "? "); File.write (File.stdout, File.readLine File.stdin))
  | "copy" => File.copy (File.openRead "main.mlpr", File.openWrite "/dev/full")
  | "calm" => (System.ignoreInterrupts (); File.save ("ready", ""); print (String.inputLine ()))
  | "order" => (print "1"; File.write (File.stderr, "2"); print "3")
  | "closed" => let val f = File.openWrite "kept" in print "out"; File.write (f, "kept"); File.close f end
  | _ => (List.app File.close (openAll []); List.app (fn _ => print (File.load "/dev/null")) (List.tabulate (200, fn i => i));
          List.app (fn _ => File.save ("/dev/full", "x") rehandle \`Io _ => ()) (List.tabulate (200, fn i => i)); say (File.load "/dev/null" ^ "free"))
fun main () = (run (String.concat String.cmdline_args); 0) handle \`Io failure => complain failure`;

const FULL = 'run-time fault: cannot write to /dev/full: No space left on device\n';
let assembly;

describe.each(['native', 'interpreted'])('%s', (way) => {
  /** In `script`, `run TASK` runs the program. */
  async function shell(script) {
    const cwd = scratch({ 'main.mlpr': PROGRAM });
    const command =
      way === 'native'
        ? [await link((assembly ??= assemblyOf(PROGRAM)))]
        : [process.execPath, path.join(root, 'bin/run.js'), 'run', 'main.mlpr', '--interpret', '--'];
    const whole = `program=("$@"); run() { "\${program[@]}" "$1"; }; set -o pipefail; ${script}`;
    const { stdout, stderr, status } = spawnSync('bash', ['-c', whole, 'bash', ...command], { cwd, encoding: 'utf8' });
    const kept = fs.existsSync(path.join(cwd, 'kept')) ? fs.readFileSync(path.join(cwd, 'kept'), 'utf8') : undefined;
    return { stdout, stderr: stderr.replace(/^warning.*?\n\n/gms, ''), status, kept };
  }

  test.each([
    ['a full disk raises on closing', 'run close', { stderr: '/dev/full: No space left on device', status: 3 }],
    ['and on copying', 'run copy', { stderr: '/dev/full: No space left on device', status: 3 }],
    [
      'an interrupt can be ignored',
      `mkfifo in ready; set -m; "\${program[@]}" calm <in & exec 3>in; cat ready; kill -INT $!; echo on >&3; wait $!`,
      { stdout: 'on\n', status: 0 },
    ],
    ['a full disk at the end is reported', 'run leave', { stderr: FULL, status: 70, kept: 'kept' }],
    [
      'also beside a run-time error',
      'run fault',
      { stderr: expect.stringMatching(`^${FULL}.*by zero\n$`), status: 70 },
    ],
    ['a write that is cut short raises', 'ulimit -f 50; run save', { stderr: 'big: File too large', status: 3 }],
    [
      'a failure to show a prompt raises at the next write',
      'run prompt >/dev/full',
      { stderr: 'standard output: No space left on device', status: 3 },
    ],
    [
      'a closed pipe raises',
      'run write | head -1',
      { stdout: 'y\n', stderr: 'standard output: Broken pipe', status: 3 },
    ],
    ['but ends print quietly', 'run print | head -1', { stdout: 'y\n', stderr: '', status: 0, kept: 'kept' }],
    ['output and errors keep their order', 'run order 2>&1', { stdout: expect.stringMatching(/123$/) }],
    ['a file never takes the place of a closed stream', 'run closed >&-', { kept: 'kept' }],
    [
      'descriptors run out, and come back',
      'ulimit -n 80; run many',
      { stdout: 'Too many open files\nToo many open files\nfree\n', status: 0 },
    ],
  ])('%s', async (_, script, expected) => expect(await shell(script)).toMatchObject(expected));
});
