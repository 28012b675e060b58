# yaml-language-server: $schema=../src/line/line.schema.json
name: box
description: One executable with the text tools that you choose, and only the options that you need.

# `kB` is about what a feature adds to the executable, with all its options.
features:
  Box:
    mandatory:
      Applets:
        abstract: true
        or:
          Base64:
            attributes: { kB: 4 }
            optional:
              Base64Decode: { description: '-d' }
              Base64Width: { description: '-w' }
          Cat:
            attributes: { kB: 4 }
            optional:
              CatNumbers: { description: '-n -b' }
              CatVisible: { description: '-v -t -e -A' }
          Cut:
            attributes: { kB: 8 }
            or:
              CutBytes: { description: '-b -c' }
              CutFields:
                description: '-f -d -s'
                optional:
                  CutRegex: { description: '-F' }
                  CutJoin: { description: '-O' }
            optional:
              CutOrder: { description: '-D' }
          Fold:
            attributes: { kB: 3 }
            optional:
              FoldBytes: { description: '-b' }
              FoldSpaces: { description: '-s' }
          Grep:
            attributes: { kB: 16 }
            or:
              GrepFixed:
                description: '-F'
                optional: [Fgrep]
              GrepRegex:
                description: Patterns are basic regular expressions.
                optional:
                  GrepExtended:
                    description: '-E'
                    optional: [Egrep]
            optional:
              GrepPatternFiles: { description: '-f' }
              GrepIgnoreCase: { description: '-i' }
              GrepWhole: { description: '-w -x' }
              GrepLimit: { description: '-m' }
              GrepCount: { description: '-c' }
              GrepLists: { description: '-l -L' }
              GrepOnlyMatching: { description: '-o' }
              GrepNumbers: { description: '-n' }
              GrepContext: { description: '-A -B -C' }
              GrepRecursive: { description: '-r -R' }
          Head:
            attributes: { kB: 4 }
            optional:
              HeadBytes: { description: '-c' }
              HeadAllBut: { description: '-n -N' }
          Nl:
            attributes: { kB: 3 }
            optional:
              NlStyles: { description: '-b' }
              NlCounting: { description: '-v -i' }
              NlLayout: { description: '-w -s' }
          Paste:
            attributes: { kB: 4 }
            optional:
              PasteDelimiters: { description: '-d' }
              PasteSerial: { description: '-s' }
          Rev: { attributes: { kB: 2 } }
          Seq:
            attributes: { kB: 8 }
            optional:
              SeqFractions: { description: Numbers with a point. }
              SeqWidth: { description: '-w' }
              SeqSeparator: { description: '-s' }
          Sha256sum:
            attributes: { kB: 6 }
            optional:
              Sha256Check: { description: '-c -s -w' }
          Sort:
            attributes: { kB: 16 }
            optional:
              SortNumbers: { description: '-n' }
              SortMonths: { description: '-M' }
              SortVersions: { description: '-V' }
              SortIgnoreCase: { description: '-f' }
              SortFilters: { description: '-d -i' }
              SortBlanks: { description: '-b' }
              SortKeys: { description: '-k -t' }
              SortStable: { description: '-s' }
              SortUnique: { description: '-u' }
              SortCheck: { description: '-c' }
              SortOutput: { description: '-o' }
          Tac: { attributes: { kB: 1 } }
          Tail:
            attributes: { kB: 4 }
            optional:
              TailBytes: { description: '-c' }
              TailFrom: { description: '-n +N' }
          Tee:
            attributes: { kB: 2 }
            optional:
              TeeAppend: { description: '-a' }
              TeeInterrupts: { description: '-i' }
          Tr:
            attributes: { kB: 5 }
            optional:
              TrComplement: { description: '-c' }
              TrDelete: { description: '-d' }
              TrSqueeze: { description: '-s' }
              TrClasses: { description: '[:alpha:] and [=a=] in sets' }
          Uniq:
            attributes: { kB: 3 }
            optional:
              UniqCount: { description: '-c' }
              UniqSelect: { description: '-d -u' }
              UniqIgnoreCase: { description: '-i' }
              UniqParts: { description: '-f -s -w' }
          Wc:
            attributes: { kB: 4 }
            optional:
              WcCharacters: { description: '-m' }
              WcLongest: { description: '-L' }
    optional:
      Help: { description: '--help', attributes: { kB: 8 } }
      Links: { description: The name that the executable is called by chooses the applet. }
      Listing: { description: '--list names the applets.' }
      LongOptions: { description: 'Such as nl --number-width=3.' }
      OldForms: { description: 'head -5, tail +5 and fold -5.' }
      Headers: { description: 'head and tail name their files; -q -v.' }
      SizeSuffixes: { description: 'head and tail count in b, k and m.' }
      ZeroTerminated: { description: '-z for grep, sort and uniq.' }
      Utf8: { description: 'fold, rev and wc -m know characters, if the locale says UTF-8.' }
      Regex:
        description: Regular expressions, matched in linear time.
        attributes: { kB: 28 }
        optional:
          RegexIntervals: { description: 'a{2,5}' }
          RegexClasses: { description: '[[:alpha:]]' }
          RegexWords: { description: '\w \s \b \< \> and their kin' }
          RegexBackReferences: { description: '\1 to \9, by backtracking' }
          RegexLiterals: { description: Looks for the plain text in an expression first. It is only faster. }
      Small: { abstract: true, description: The executable is at most 64 kB. }

constraints:
  # A shared part is there just if something uses it.
  - Regex iff GrepRegex or CutRegex
  - Headers or SizeSuffixes requires Head or Tail
  - OldForms requires Head or Tail or Fold
  - LongOptions requires Nl or Grep
  - ZeroTerminated requires Grep or Sort or Uniq
  - Utf8 requires Fold or Rev or WcCharacters
  # Only lines that differ can have equal keys.
  - SortStable requires SortKeys or SortNumbers or SortMonths or SortIgnoreCase or SortFilters or SortBlanks
  - Small implies sum(kB) <= 32

parameters:
  bufferSize: { type: int, default: 65536, min: 1, max: 16777216, description: The most bytes that are read at once. }

sources:
  - ../features/box/core
  - { path: ../features/box/shared/help.mlpr, when: Help }
  - { path: ../features/box/shared/utf8.mlpr, when: Utf8 }
  - { path: ../features/box/shared/portion.mlpr, when: Head or Tail }
  - { path: ../features/box/shared/decimal.mlpr, when: Seq or SortNumbers }
  - { path: ../features/box/shared/escape.mlpr, when: Tr or PasteDelimiters }
  - { path: ../features/box/shared/classes.mlpr, when: TrClasses or RegexClasses }
  - path: ../features/box/shared/lines.mlpr
    when: CatNumbers or Cut or Grep or Nl or Paste or Rev or Sha256Check or Sort or Uniq
  - { path: ../features/box/regex/engine, when: Regex }
  - { path: ../features/box/regex/back-references.mlpr, when: RegexBackReferences }
  - { path: ../features/box/regex/literals.mlpr, when: RegexLiterals }
  - { path: ../features/box/applets/base64.mlpr, when: Base64 }
  - { path: ../features/box/applets/cat.mlpr, when: Cat }
  - { path: '../features/box/applets/cut/{cut,ranges}.mlpr', when: Cut }
  - { path: ../features/box/applets/cut/fields.mlpr, when: CutFields }
  - { path: ../features/box/applets/fold.mlpr, when: Fold }
  - { path: ../features/box/applets/grep, when: Grep }
  - { path: ../features/box/applets/head.mlpr, when: Head }
  - { path: ../features/box/applets/nl.mlpr, when: Nl }
  - { path: ../features/box/applets/paste.mlpr, when: Paste }
  - { path: ../features/box/applets/rev.mlpr, when: Rev }
  - { path: ../features/box/applets/seq/seq.mlpr, when: Seq }
  - { path: ../features/box/applets/seq/double.mlpr, when: SeqFractions }
  - { path: ../features/box/applets/sha256sum, when: Sha256sum }
  - { path: ../features/box/applets/sort, when: Sort }
  - { path: ../features/box/applets/tac.mlpr, when: Tac }
  - { path: ../features/box/applets/tail.mlpr, when: Tail }
  - { path: ../features/box/applets/tee.mlpr, when: Tee }
  - { path: ../features/box/applets/tr.mlpr, when: Tr }
  - { path: ../features/box/applets/uniq.mlpr, when: Uniq }
  - { path: ../features/box/applets/wc.mlpr, when: Wc }

components:
  Matcher:
    - { when: Regex, use: Automaton }
    - { when: RegexBackReferences, wrap: WithBackReferences }
    - { when: RegexLiterals, wrap: WithLiterals }
  Order:
    - { when: Sort, use: ByteOrder }
    - { when: SortFilters, wrap: WithFilters }
    - { when: SortIgnoreCase, wrap: WithFolding }
    - { when: SortNumbers, wrap: WithNumbers }
    - { when: SortMonths, wrap: WithMonths }
    - { when: SortVersions, wrap: WithVersions }
  Printer:
    - { when: Grep, use: PlainPrinter }
    - { when: GrepContext, wrap: WithContext }

products:
  Tiny: { features: [Cat, Small], set: { bufferSize: 4096 } }
  Installer: [Small, Links, CatNumbers, Base64Decode, Sha256Check, TeeAppend, HeadBytes, TailBytes, TailFrom]
  Logs:
    - Help
    - Links
    - Egrep
    - Fgrep
    - GrepIgnoreCase
    - GrepCount
    - GrepContext
    - GrepOnlyMatching
    - RegexIntervals
    - RegexClasses
    - RegexLiterals
    - CutFields
    - SortNumbers
    - SortKeys
    - UniqCount
    - Head
    - TailFrom
    - OldForms
    - Wc
  # prettier-ignore
  Full: [
    Base64Decode, Base64Width, CatNumbers, CatVisible, CutBytes, CutRegex, CutJoin, CutOrder, FoldBytes,
    FoldSpaces, Fgrep, Egrep, GrepPatternFiles, GrepIgnoreCase, GrepWhole, GrepLimit, GrepCount, GrepLists,
    GrepOnlyMatching, GrepNumbers, GrepContext, GrepRecursive, HeadBytes, HeadAllBut, NlStyles, NlCounting,
    NlLayout, PasteDelimiters, PasteSerial, Rev, SeqFractions, SeqWidth, SeqSeparator, Sha256Check,
    SortNumbers, SortMonths, SortVersions, SortIgnoreCase, SortFilters, SortBlanks, SortKeys, SortStable,
    SortUnique, SortCheck, SortOutput, Tac, TailBytes, TailFrom, TeeAppend, TeeInterrupts, TrComplement,
    TrDelete, TrSqueeze, TrClasses, UniqCount, UniqSelect, UniqIgnoreCase, UniqParts, WcCharacters, WcLongest,
    Help, Links, Listing, LongOptions, OldForms, Headers, SizeSuffixes, ZeroTerminated, Utf8, RegexIntervals,
    RegexClasses, RegexWords, RegexBackReferences, RegexLiterals,
  ]

tests:
  - { name: wants an applet, exit: 1, stdout: '', stderr: { contains: box APPLET } }
  - { name: knows its applets, args: [vi], exit: 127, stderr: "box: vi: applet not found\n" }
