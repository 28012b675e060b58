// Files and the system, in native code, in the interpreter on this machine, and in the interpreter in memory.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { MemorySystem } from '../../src/compiler/il/evaluate.ts';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';
import { coreOf, interpret } from '../support/interpret.js';
import { execute } from '../support/native.js';
import { executableOf, expectLines, HELPERS } from './support.js';

const AT = 'fun at name = String.concat String.cmdline_args ^ "/" ^ name\n';

/** Each row is a step and the line that it prints. They run in an empty folder. */
async function expectSteps(rows, { inMemory = true, prepare = () => {}, declarations = '' } = {}) {
  const program = `${HELPERS}${AT}${declarations}
    val _ = (${rows.map(([step]) => step).join(';\n')}) handle \`Io { path, reason } => say (path ^ ": " ^ reason)`;
  const folder = () => {
    const made = scratch();
    prepare(made);
    return made;
  };
  const units = coreOf(program);
  const options = { args: [folder()], env: { POLYR_COLLECT_ALWAYS: '1' }, encoding: 'latin1' };
  const outputs = {
    native: execute(await executableOf(program), options).stdout,
    machine: interpret(units, { args: [folder()], system: host.system }).stdout.toString('latin1'),
    ...(inMemory && { memory: interpret(units, { args: ['.'] }).stdout.toString('latin1') }),
  };
  for (const [world, output] of Object.entries(outputs)) {
    const lines = output.split('\n');
    expect(
      rows.map(([step], index) => [step, lines[index]]),
      world,
    ).toEqual(rows.map((row) => row.map(String)));
  }
}

const refused = (step, reason) => [`refusal (fn () => let val _ = ${step} in () end)`, reason];

test('what the system refuses has its usual words', () =>
  expectSteps([
    refused('(File.save (at "f", "text"); File.makeDirectory (at "d"); File.save (at "d/inner", ""))', 'done'),
    refused('File.openRead (at "missing")', 'No such file or directory'),
    refused('File.openRead ""', 'No such file or directory'),
    refused('File.openWrite (at "missing/f")', 'No such file or directory'),
    refused('File.load (at "d")', 'Is a directory'),
    refused('File.openAppend (at "d")', 'Is a directory'),
    refused('File.load (at "f/")', 'Not a directory'),
    refused('File.list (at "f")', 'Not a directory'),
    refused('File.list (at "missing")', 'No such file or directory'),
    refused('File.size (at "f/below")', 'Not a directory'),
    refused('File.makeDirectory (at "f")', 'File exists'),
    refused('File.remove (at "d")', 'Directory not empty'),
    refused('File.remove (at "missing")', 'No such file or directory'),
    refused('File.rename (at "f", at "d")', 'Is a directory'),
    refused('File.rename (at "d", at "f")', 'Not a directory'),
    refused('File.rename (at "d", at "d/below")', 'Invalid argument'),
    refused('File.load (at "f\\x00g")', 'Invalid argument'),
    refused('File.load (at (String.repeat ("n", 10000)))', 'File name too long'),
    refused('File.write (File.openRead (at "f"), "")', 'Bad file descriptor'),
    refused('File.readLine (File.openAppend (at "f"))', 'Bad file descriptor'),
    refused('File.read (File.openRead (at "f"), -1)', 'Invalid argument'),
    refused('File.seek (File.openRead (at "f"), -1)', 'Invalid argument'),
    refused('File.writePart (File.stdout, "abc", 2, 2)', 'Invalid argument'),
    refused('File.flush { path = "forged", id = -5 }', 'Bad file descriptor'),
    ['truth (File.exists (at "f\\x00") orelse File.isDirectory (at "f") orelse File.isFile (at "d"))', false],
    refused('(File.remove (at "d/inner"); File.remove (at "d"); File.remove (at "f"))', 'done'),
    ['number (List.length (File.list (at "")))', 0],
  ]));

test('a closed file stays closed when another takes its descriptor', () =>
  expectSteps([
    refused(
      `let val first = File.openWrite (at "a") val _ = File.close first val second = File.openWrite (at "b")
       in File.close first; File.write (second, "mine"); File.close second; File.write (first, "stray") end`,
      'Bad file descriptor',
    ),
    ['say (File.load (at "a") ^ File.load (at "b"))', 'mine'],
    ['(File.close File.stdout; say "still open")', 'still open'],
  ]));

test('names and contents are any bytes, and names are sorted by them', () =>
  expectSteps([
    refused(
      'List.app (fn name => File.save (at name, name ^ "\\x00")) ["\\xff\\xfe", "b", "\\xc3", "B", ".a", "é"]',
      'done',
    ),
    ['say (String.join (" ", File.list (at ".")))', '.a B b \xc3 \xc3\xa9 \xff\xfe'],
    ['(File.rename (at "\\xff\\xfe", at "\\x80"); say (File.load (at "\\x80")))', '\xff\xfe\0'],
    ['truth (File.exists (at "\\x81"))', false],
  ]));

test('reading and writing cross the buffer at every offset', () => {
  const sizes = [0, 1, 65534, 65535, 65536, 65537, 131072, 300000, 7];
  const total = sizes.reduce((sum, size) => sum + size + 1, 0);
  const declarations = `fun line size = String.repeat (String.fromByte (#"a" + size % 26), size) ^ "\\n"
    val lines = List.map line [${sizes}]
    fun pieces read = let val piece = read () in if String.size piece == 0 then [] else piece :: pieces read end
    fun sizes texts = say (String.join (",", List.map (fn text => String.fromInt (String.size text)) texts))`;
  return expectSteps(
    [
      [
        'let val f = File.openWrite (at "f") in List.app (fn l => File.write (f, l)) lines; File.close f; number (File.size (at "f")) end',
        total,
      ],
      ['truth (String.equal (File.load (at "f"), String.concat lines))', true],
      [
        'let val f = File.openRead (at "f") in sizes (pieces (fn () => File.readLine f)) end',
        sizes.map((size) => size + 1),
      ],
      [
        'let val f = File.openRead (at "f") in sizes (pieces (fn () => File.read (f, 250000))) end',
        [250000, 250000, total - 500000],
      ],
      [
        'let val f = File.openRead (at "f") in sizes [File.read (f, 0), File.read (f, 2), File.readLine f]; () end',
        '0,2,1',
      ],
      [
        'let val f = File.openRead (at "f") val _ = File.read (f, 5) in number (File.position f + String.size (File.readAll f)) end',
        total,
      ],
      [
        'let val f = File.openRead (at "f") val _ = File.readLine f in File.seek (f, File.seekEnd f - 3); print (File.readAll f) end',
        'hh',
      ],
      [
        'let val f = File.openWrite (at "g") in File.write (f, "abcd"); File.seek (f, 1); File.write (f, "X"); File.close f; say (File.load (at "g")) end',
        'aXcd',
      ],
      ['let val f = File.openRead (at "g") in sizes [File.readLine f, File.readLine f] end', '4,0'],
    ],
    { declarations },
  );
});

test.each(['openWrite', 'openAppend'])('a copy to a file from %s goes on where reading stopped', (open) =>
  expectSteps(
    [
      [
        `let val _ = File.save (at "a", "first\\n" ^ text) val (a, b) = (File.openRead (at "a"), File.${open} (at "b"))
         in print (File.read (a, 1)); File.write (b, File.readLine a); File.copy (a, b); File.write (b, "!" ^ File.readAll a);
            File.close b; truth (String.equal (File.load (at "b"), "irst\\n" ^ text ^ "!")) end`,
        'ftrue',
      ],
      refused('File.copy (File.openRead (at "."), File.stdout)', 'Is a directory'),
      refused('File.copy (File.openRead (at "a"), File.stdin)', 'Bad file descriptor'),
      ['say (String.join (" ", List.sort String.compare (File.entries (at "."))))', 'a b'],
    ],
    { declarations: 'val text = String.repeat ("0123456", 30000)' },
  ),
);

test('links are followed, but by isLink', () =>
  expectSteps(
    [
      ['truth (File.isDirectory (at "here") andalso File.isLink (at "here"))', true],
      ['truth (File.exists (at "loop"))', false],
      refused('File.load (at "loop")', 'Too many levels of symbolic links'),
      ['(File.remove (at "here"); say (String.concat (File.list (at "."))))', 'loop'],
      ['truth (Int.abs (File.modified (at ".") - System.now ()) < 600000)', true],
      [`truth (Int.abs (System.now () - ${Date.now()}) < 600000)`, true],
    ],
    {
      inMemory: false,
      prepare: (folder) =>
        [
          ['.', 'here'],
          ['loop', 'loop'],
        ].forEach(([to, name]) => fs.symlinkSync(to, path.join(folder, name))),
    },
  ));

test('File and String share the standard streams', () =>
  expectLines(
    `${HELPERS}val _ = (print (File.read (File.stdin, 2)); File.write (File.stdout, String.inputLine ());
      print (File.readLine File.stdin); say (File.readLine File.stdin ^ "|" ^ String.inputLine ())) handle \`Io _ => ()`,
    ['one', 'two', 'last|'],
    'one\ntwo\nlast',
  ));

test('a variable may be empty, and only a name finds one', async () => {
  const text = `val _ = List.app (fn name => print (System.env name ^ "," handle \`NotFound () => "none,"))
    ["A", "EMPTY", "AB", "", "A=b", "A\\x00", "toString"]`;
  const [env, expected] = [{ A: 'b=é', EMPTY: '' }, 'b=é,,none,none,none,none,none,'];
  expect(execute(await executableOf(text), { env }).stdout).toBe(expected);
  expect(interpret(coreOf(text), { system: new MemorySystem({ env }) }).stdout.toString()).toBe(expected);
});

test.each([
  ['returning', '5', 5],
  ['System.exit', 'String.size (System.exit 259)', 3],
  ['a run-time error', '1 / String.size (String.inputLine ())', 70],
])('open files are flushed after %s', async (_, ending, status) => {
  const text = `fun main () = (File.write (File.openWrite "d/kept", "file"); print "out"; ${ending}) handle \`Io _ => 1`;
  const cwd = scratch({ 'd/kept': 'older and longer' });
  expect(execute(await executableOf(text), { cwd })).toMatchObject({ stdout: 'out', status });
  expect(fs.readFileSync(path.join(cwd, 'd/kept'), 'utf8')).toBe('file');
  const system = new MemorySystem({ files: { 'd/kept': 'older and longer' } });
  expect(interpret(coreOf(text), { system })).toMatchObject({ stdout: Buffer.from('out'), exit: status });
  expect(Buffer.from(system.contentOf('d/kept')).toString()).toBe('file');
});
