// Programs of about a given number of lines. All their code is used, and depends on the command line, so that the
// compiler can neither drop nor fold it.
const times = (count, line, separator = '\n') => Array.from({ length: count }, (_, i) => line(i)).join(separator);
const INPUT = 'val input = List.length String.cmdline_args';

const LINES_OF_PART = 20;

const part = (i) => `module Part${i} = {{
    fun area shape = shape.width * shape.height + ${i}
    fun grow shape = shape where { width = shape.width + 1 }
    fun arms eval =
        cases \`Num n => n
            | \`Plus (a, b) => eval a + eval b
            | \`Scale${i % 50} (k, e) => k * eval e
    fun eval term = match term with arms eval
    fun total [] = 0
      | total (shape :: rest) = area (grow shape) + total rest
    fun checked n = if n < 0 then raise \`Negative n else n
    fun describe n = String.concat ["part ${i}: ", String.fromInt n, "\\n"]
    fun run n =
        let val shapes = List.map (fn k => { width = k, height = n, tag${i % 50} = ${i} }) [1, 2, n]
            val value = eval (\`Plus (\`Num n, \`Scale${i % 50} (3, \`Num (total shapes))))
            val safe = checked (value - ${i}) handle \`Negative m => 0 - m
        in print (describe safe);
           ${i % 10 === 0 ? 'safe' : `Part${i - 1}.run (safe % 100)`}
        end
}}`;

export const SHAPES = {
  modules(lines) {
    const count = lines / LINES_OF_PART;
    const runs = times(count / 10, (i) => `Part${10 * i + 9}.run input`, ' + ');
    return `${times(count, part)}\n${INPUT}\nfun main () = ${runs}\n`;
  },

  function: (lines) => `${INPUT}
fun step (x0, n) = let
${times(lines, (i) => `    val x${i + 1} = ${[`x${i} * 3 + n`, `if x${i} > ${i} then x${i} - n else x${Math.max(i - 5, 0)}`, `x${i} % 1000 + ${i}`][i % 3]}`)}
in x${lines} end
fun main () = step (step (input, input + 1), input)
`,

  list: (lines) => `${INPUT}
val numbers = [
${times(lines, (i) => `    ${i % 2 ? i : `input + ${i}`}`, ',\n')}
]
fun main () = List.foldl (fn (a, b) => a + b) 0 numbers
`,

  record: (lines) => `${INPUT}
fun make n = {
${times(lines / 2, (i) => `    field${i} = n + ${i}`, ',\n')}
}
fun sum r =
${times(lines / 2, (i) => `    r.field${i}`, ' +\n')}
fun main () = List.length (List.filter (fn r => sum r > 0) (List.map make [input, 1]))
`,

  cases: (lines) => `${INPUT}
val table = cases
${times(lines / 2, (i) => `    \`Case${i} n => n * ${i} + 1`, ' |\n')}
val samples = [
${times(lines / 2, (i) => `    \`Case${i} input`, ',\n')}
]
fun main () = List.foldl (fn (sample, sum) => sum + (match sample with table)) 0 samples
`,
};
