# yaml-language-server: $schema=../src/line/line.schema.json
name: sal
description: Interpreters for SAL, the Simple Arithmetic Language.

features:
  SAL:
    description: Numbers, variables, sums and let.
    mandatory:
      Semantics:
        abstract: true
        description: How terms are evaluated.
        alternative:
          EvaluationSemantics: { description: 'Big steps, by recursion over the term.' }
          MachineSemantics: { description: 'Small steps, with an explicit stack.' }
    optional:
      Conditional: { description: 'The term if0 (c, a, b).' }
      Optimizer:
        description: Rewrites a term before it is evaluated.
        or:
          ConstantFolding: { description: Computes operators whose operands are numbers. }
          ShortCircuit: { description: Decides conditionals whose test is a number. }

constraints:
  - ShortCircuit requires Conditional

sources:
  - ../features/sal/core
  - { path: ../features/sal/evaluation, when: EvaluationSemantics }
  - { path: ../features/sal/machine, when: MachineSemantics }
  - { path: ../features/sal/conditional, when: Conditional }
  - { path: ../features/sal/optimizer/optimizer.mlpr, when: Optimizer }
  - { path: ../features/sal/optimizer/constant-folding.mlpr, when: ConstantFolding }
  - { path: ../features/sal/optimizer/short-circuit.mlpr, when: ShortCircuit }

components:
  Grammar:
    - { use: CoreGrammar }
    - { when: Conditional, wrap: ParseIf0 }
  Notation:
    - { use: CoreNotation }
    - { when: Conditional, wrap: PrintIf0 }
  Scoping:
    - { use: CoreScoping }
    - { when: Conditional, wrap: CheckIf0 }
  Semantics:
    - { use: CoreSemantics }
    - { when: Conditional, wrap: EvaluateIf0 }
  Rewrites:
    - { when: Optimizer, use: CoreRewrites }
    - { when: Conditional, wrap: RewriteIf0 }
    - { when: ConstantFolding, wrap: FoldSums }
    - { when: ShortCircuit, wrap: ShortCircuit }
  Interpreter:
    - when: Optimizer
      use: Optimizing (Checker (Scoping), Optimizer (Rewrites), Evaluator (Semantics))
    - use: Direct (Checker (Scoping), Evaluator (Semantics))

templates:
  - { from: ../templates/sal/about.mlpr.hbs, to: about.mlpr }
  - { from: ../templates/sal/README.md.hbs, to: README.md }

products:
  I: [EvaluationSemantics]
  I_m: [MachineSemantics]
  I_opt: [MachineSemantics, ConstantFolding]
  I'_opt: [EvaluationSemantics, Conditional, ConstantFolding, ShortCircuit]

tests:
  - name: evaluates sums and lets
    stdin: |
      40 + 2
      let x = 1 in (let x = 10 in x + x) + x
    stdout: |
      42
      21

  - name: reports a faulty line and goes on
    stdin: |
      let x = x in 1
      1 +
      7
    stdout: |
      unbound variable: x
      syntax error: expected a term, found the end of the line
      7
    exit: 1

  - name: shows only the brackets needed
    args: [--show]
    stdin: |
      let a = (1) in ((a + a) + (a + a))
      (let a = 1 in a) + (let b = 2 in b)
    stdout: |
      let a = 1 in a + a + (a + a)
      (let a = 1 in a) + let b = 2 in b

  - name: takes one branch
    when: Conditional
    stdin: "let z = 0 in if0 (z, 1, 2) + if0 (z + 1, 10, 20)\n"
    stdout: "21\n"

  - name: checks the branch not taken
    when: Conditional
    stdin: "if0 (0, 1, y)\n"
    stdout: "unbound variable: y\n"
    exit: 1

  - name: has no conditional
    when: not Conditional
    stdin: "if0 (0, 1, 2)\n"
    stdout: "syntax error: expected an operator or the end of the line, found '('\n"
    exit: 1

  - name: folds constants, also under let
    when: ConstantFolding
    args: [--show]
    stdin: "let x = 1 + 2 in x + (3 + 4)\n"
    stdout: "let x = 3 in x + 7\n"

  - name: leaves constants alone
    when: not ConstantFolding
    args: [--show]
    stdin: "1 + 2\n"
    stdout: "1 + 2\n"

  - name: decides a known test only
    when: ShortCircuit
    args: [--show]
    stdin: "let x = 5 in if0 (x, if0 (0, x, 1), if0 (3, 2, x))\n"
    stdout: "let x = 5 in if0 (x, x, x)\n"
