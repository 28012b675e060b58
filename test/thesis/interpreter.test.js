// The expression problem, on formulas with products: more forms of term, and more passes over them.
import { example } from './support.js';

const SCOPES = `
  fun nowhere name = raise #Unknown name
  fun declare scope name meaning = fn asked => if String.compare (asked, name) <> 0 then scope asked else meaning
  fun square () = #Def ("side", #Lit 7, #Mul (#Ref "side", #Ref "side"))
  fun stray () = #Mul (#Lit 0, #Ref "depth")`;

const FORMS = "#Def (string, 'a, 'a), #Lit int, #Mul ('a, 'a), #Ref string";
const SCOPE = "string -[..'b]-> int";
const layer = (forms) => `(('a, ${SCOPE}) -[..'b]-> int, ${SCOPE}) -> <${forms}> ~[..'b]~> int`;

example('a closed interpreter has a recursive type', {
  program: `
    ${SCOPES}
    fun worth (term, scope) =
        match term with
            cases #Lit n => n
                | #Ref name => scope name
                | #Mul (left, right) => worth (left, scope) * worth (right, scope)
                | #Def (name, bound, body) => worth (body, declare scope name (worth (bound, scope)))
    fun answer term = try n = worth (term, nowhere) in show n handling #Unknown name => say name end
    val _ = (answer (square ()); answer (stray ()))`,
  types: { worth: `(('a as <${FORMS}>), ${SCOPE}) -[..'b]-> int` },
  prints: '49 depth',
  refused: [['val _ = answer (#Unless (#Lit 0, #Lit 1, #Lit 2))', 'missing-case']],
});

example('open recursion lets both the terms and the passes grow', {
  program: `
    ${SCOPES}
    fun arithmetic (self, scope) =
        cases #Lit n => n
            | #Ref name => scope name
            | #Mul (left, right) => self (left, scope) * self (right, scope)
            | #Def (name, bound, body) => self (body, declare scope name (self (bound, scope)))
    fun branching (self, scope) =
        cases #Unless (test, zero, other) => self (if self (test, scope) <> 0 then other else zero, scope)
        default: arithmetic (self, scope)
    fun small (term, scope) = match term with arithmetic (small, scope)
    fun large (term, scope) = match term with branching (large, scope)

    fun ifLiteral term known otherwise =
        match term with
            cases #Lit n => known n | #Ref _ => otherwise | #Mul _ => otherwise | #Def _ => otherwise
    fun folding self =
        cases #Lit n => #Lit n
            | #Ref name => #Ref name
            | #Def (name, bound, body) => #Def (name, self bound, self body)
            | #Mul (left, right) =>
                let val (a, b) = (self left, self right)
                    val kept = #Mul (a, b)
                in ifLiteral a (fn m => ifLiteral b (fn n => #Lit (m * n)) kept) kept end
    fun fold term = match term with folding fold

    fun answer pass term = show (pass (term, nowhere)) handle #Unknown name => say name
    val _ = answer small (fold (square ()))
    val _ = answer large (#Mul (#Lit 2, #Unless (#Lit 0, square (), stray ())))
    val _ = answer large (#Unless (#Lit 1, square (), stray ()))
    val _ = show (ifLiteral (fold (#Mul (#Lit 2, #Mul (#Lit 3, #Lit 5)))) (fn n => n) 0)`,
  types: {
    arithmetic: layer(FORMS),
    branching: layer(`${FORMS}, #Unless ('a, 'a, 'a)`),
    small: `(('a as <${FORMS}>), ${SCOPE}) -[..'b]-> int`,
    large: `(('a as <${FORMS}, #Unless ('a, 'a, 'a)>), ${SCOPE}) -[..'b]-> int`,
    fold: "('a as <#Def ('b, 'a, 'a), #Lit int, #Mul ('a, 'a), #Ref 'c>) -> 'a",
  },
  prints: '49 98 depth 30',
  refused: [['val _ = answer small (#Mul (#Lit 2, #Unless (#Lit 0, #Lit 1, #Lit 2)))', 'missing-case']],
});

example('templates join passes that were extended apart', {
  program: `
    ${SCOPES}
    module Names = {{
        fun forms (self, scope) =
            cases #Lit _ => ()
                | #Ref name => scope name
                | #Mul (left, right) => List.app (fn part => self (part, scope)) [left, right]
                | #Def (name, bound, body) => (self (bound, scope); self (body, declare scope name ()))
        fun close layer term = let fun self (t, scope) = match t with layer (self, scope) in self (term, nowhere) end
        fun vet term = (close forms term; term)
    }}
    module MoreNames = Names where {{
        fun forms (self, scope) =
            cases #Unless (a, b, c) => List.app (fn part => self (part, scope)) [a, b, c]
            default: Names.forms (self, scope)
        fun vet term = (Names.close forms term; term)
    }}

    module Direct = {{
        fun forms (self, scope) =
            cases #Lit n => n
                | #Ref name => scope name
                | #Mul (left, right) => self (left, scope) * self (right, scope)
                | #Def (name, bound, body) => self (body, declare scope name (self (bound, scope)))
        fun run term = Names.close forms term
    }}

    (* An abstract machine has two sets of cases to extend: for terms, and for what is left to do. *)
    module Stepper = {{
        fun terms { down, up } scope todo =
            cases #Lit n => up (n, todo)
                | #Ref name => up (scope name, todo)
                | #Mul (left, right) => down (left, scope, #Right (right, scope) :: todo)
                | #Def (name, bound, body) => down (bound, scope, #Body (name, body, scope) :: todo)
        fun frames { down, up } n todo =
            cases #Right (right, scope) => down (right, scope, #Times n :: todo)
                | #Times m => up (m * n, todo)
                | #Body (name, body, scope) => down (body, declare scope name n, todo)
    }}
    module MoreStepper = {{
        fun terms machine scope todo =
            cases #Unless (test, zero, other) => machine.down (test, scope, #Pick (zero, other, scope) :: todo)
            default: Stepper.terms machine scope todo
        fun frames machine n todo =
            cases #Pick (zero, other, scope) => machine.down (if n <> 0 then other else zero, scope, todo)
            default: Stepper.frames machine n todo
    }}
    template Machine (Rules) = {{
        fun down (term, scope, todo) = match term with Rules.terms { down, up } scope todo
        and up (n, []) = n
          | up (n, frame :: todo) = match frame with Rules.frames { down, up } n todo
        fun run term = down (term, nowhere, [])
    }}

    template Plain (Front, Back) = {{ fun answer term = Back.run (Front.vet term) }}
    template Tuned (Front, Middle, Back) = {{ fun answer term = Back.run (Middle.improve (Front.vet term)) }}
    module Shortcut = {{
        fun improve term =
            match term with
                cases #Unless (test, zero, other) =>
                        (match test with
                            cases #Lit n => (say "cut"; if n <> 0 then other else zero)
                                | #Ref _ => term | #Mul _ => term | #Def _ => term | #Unless _ => term)
                    | #Lit _ => term | #Ref _ => term | #Mul _ => term | #Def _ => term
    }}

    module One = Plain (Names, Direct)
    module Two = Plain (Names, Machine (Stepper))
    module Three = Plain (MoreNames, Machine (MoreStepper))
    module Four = Tuned (MoreNames, Shortcut, Machine (MoreStepper))
    fun ask answer term = show (answer term) handle #Unknown name => say name
    val _ = (ask One.answer (square ()); ask Two.answer (square ()); ask Two.answer (stray ()))
    val _ = ask Three.answer (#Unless (square (), #Lit 1, #Lit 2))
    val _ = ask Three.answer (#Unless (#Lit 0, #Lit 1, stray ()))
    val _ = ask Four.answer (#Unless (#Lit 0, square (), #Lit 2))`,
  types: {
    Plain:
      "(Front : {{ val vet : '_k -[..'_l]-> '_m }}, Back : {{ val run : '_m -[..'_l]-> '_n }}) -> {{ val answer : '_k -[..'_l]-> '_n }} with any '_k, '_l, '_m, '_n",
    'One.answer': `('a as <${FORMS}>) -[#Unknown string, ..'b]-> int`,
    'Two.answer': `('a as <${FORMS}>) -[#Unknown string, ..'b]-> int`,
    'Four.answer': `('a as <${FORMS}, #Unless ('a, 'a, 'a)>) -[#Unknown string, ..'b]-> int`,
  },
  prints: '49 49 depth 2 depth cut 49',
  refused: [['module Unfit = Plain (MoreNames, Direct)', 'missing-case']],
});
