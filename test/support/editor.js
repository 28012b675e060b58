import { readFileSync } from 'node:fs';
import path from 'node:path';
import { nodeHost } from '../../src/host/node/node-host.ts';
import { Editor } from '../../src/operations/editor/editor.ts';
import { scratch } from './cli.js';

export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function offsetOf(text, { line, character }) {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)][line] + character;
}

/** An editor on a folder, with the ways of a test: files by their short names, and places by the text around a `|`. */
export function editorIn(folder, pause) {
  const editor = new Editor(nodeHost, pause);
  const texts = new Map();
  const whole = (name) => path.resolve(folder, name);
  const textOf = (name) => texts.get(whole(name)) ?? readFileSync(whole(name), 'utf8');
  const open = (name, text = textOf(name)) => {
    texts.set(whole(name), text);
    editor.setText(whole(name), text);
  };
  const at = (name, marked) => {
    if (!texts.has(whole(name))) open(name);
    const start = textOf(name).indexOf(marked.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    return { file: whole(name), position: positionOf(textOf(name), start + marked.indexOf('|')) };
  };
  const slice = ({ file, range }) =>
    textOf(file).slice(offsetOf(textOf(file), range.start), offsetOf(textOf(file), range.end));
  const place = (location) => `${path.basename(location.file)}:${location.range.start.line + 1} ${slice(location)}`;
  const apply = (edits) => {
    const spans = edits.map(({ file, range, text }) => ({
      file,
      text,
      start: offsetOf(textOf(file), range.start),
      end: offsetOf(textOf(file), range.end),
    }));
    for (const { file, text, start, end } of spans.sort((a, b) => b.start - a.start))
      open(file, textOf(file).slice(0, start) + text + textOf(file).slice(end));
  };
  const change = (name, from, to) => {
    if (!textOf(name).includes(from)) throw new Error(`${name} has no ${from}`);
    open(
      name,
      textOf(name).replace(from, () => to),
    );
  };
  const problems = async () => (await editor.problems()).map((each) => `${each.code} ${place(each)}`);
  return { editor, whole, textOf, open, at, place, apply, change, problems };
}

export const editorWith = (files) => editorIn(scratch(files));

export const SHOP = {
  'product-lines/shop.yaml': `features:
  Shop:
    alternative: [Web, Kiosk]
    optional:
      Coupon: { description: Ten off., attributes: { cost: 2 } }
      Tax:
      Fax:
constraints:
  - not Fax
  - Coupon implies Coupon.cost <= 5

sources:
  - ../code
  - { path: ../code/exact.mlpr, when: Web }
  - { path: ../code/round.mlpr, when: Kiosk }
  - { path: ../code/coupon.mlpr, when: "Coupon" }
components:
  Prices:
    - { when: Web, use: Exact }
    - { use: Round }
    - { when: Coupon, wrap: WithCoupon }
templates:
  - { from: ../banner.hbs, to: banner.mlpr }
products:
  Full: [Web, coupon, Tax]
  Bare: [Kiosk]
tests:
  - { name: saves, when: Coupon and not Fax, exit: 0 }
`,
  'code/main.mlpr': `(* What is bought. *)
val order = { total = Prices.price 3, @when (Coupon) code = "x" }
fun weigh shape = match shape with cases \`Box n => -n | @when (Tax) \`Levy (a, b) => a + b
fun main () =
    let val { total, ... } = order
        val rate = @if (Tax) then 2 else 1
    in print Banner.text; weigh (\`Box total) * rate + { rate }.rate end
`,
  'code/exact.mlpr': `signature Pricing = {{ val price : int -> int }}
module Exact : Pricing = {{
    (* To the cent. *)
    fun price 0 = 0
      | price n = n
}}
`,
  'code/round.mlpr': 'module Round = {{ fun price n = n / 10 * 10 }}\n',
  'code/coupon.mlpr': `module Offer = {{ val amount = 10 }} template WithCoupon (Below) = Below where {{
    fun price n = Below.price n - Offer.amount
}}
`,
  'banner.hbs': `module Banner = {{
    val cheapest = Prices.price 1
    {{#when "Coupon"}}
    val text = "Save {{attribute "Coupon" "cost"}}"
    {{else}}
    val text = "Hello"
    {{/when}}
}}
`,
};
