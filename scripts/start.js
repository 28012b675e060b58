// `npm start`: builds and tests every variant of SAL. Without a C compiler, it proves them and interprets one.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL('../bin/run.js', import.meta.url));
const polyr = (args, options) =>
  spawnSync(process.execPath, [command, ...args], { stdio: 'inherit', ...options }).status ?? 1;

function interpret() {
  const input = 'let x = 40 in x + 2\n';
  console.log(
    '\nNo executable can be made here, so SAL is proved, and then run in the interpreter.\n\n> polyr check sal',
  );
  const proved = polyr(['check', 'sal']);
  console.log(`\n> echo "${input.trim()}" | polyr run sal --product I --interpret`);
  const ran = polyr(['run', 'sal', '--product', 'I', '--interpret'], { input, stdio: ['pipe', 'inherit', 'inherit'] });
  return proved || ran;
}

/** Status 2 has other causes too, such as a full disk, and those must not pass for success. */
function lacksCompiler() {
  const { stdout } = spawnSync(process.execPath, [command, 'build', 'sal', '--product', 'I', '--json'], {
    encoding: 'utf8',
  });
  return stdout.includes('A C compiler is needed');
}

const status = polyr(['build', 'sal', '--all', '--test']);
process.exitCode = status === 2 && lacksCompiler() ? interpret() : status;
