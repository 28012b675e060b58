# yaml-language-server: $schema=./line.schema.json
description: A greeter, in eight variants.

features:
  Hello:
    mandatory:
      Language:
        abstract: true
        alternative: [English, French]
    optional:
      Excited: { description: Ends with an exclamation mark. }
      Farewell: { description: Also says goodbye. }

constraints:
  # Rules across the tree go here, such as:
  # - Farewell requires Excited

sources:
  - ../features/hello/words.mlpr
  - { path: ../features/hello/excited.mlpr, when: Excited }

# The module Greeter is the first `use` that holds, inside every `wrap` that holds.
components:
  Greeter:
    - { when: English, use: Plain (EnglishWords) }
    - { when: French, use: Plain (FrenchWords) }
    - { when: Excited, wrap: WithExcitement }

templates:
  - { from: ../templates/hello/main.mlpr.hbs, to: main.mlpr }

products:
  Basic: [English]
  Deluxe: [French, Excited, Farewell]

# Each test runs on every built variant where its condition holds.
tests:
  - { name: ends well, exit: 0 }
  - { name: greets by name, when: English and not (Excited or Farewell), args: [Ada], stdout: "Hello, Ada\n" }
  - { name: does it all, when: French and Excited and Farewell, args: [Ada], stdout: "Bonjour, Ada!\nAu revoir\n" }
