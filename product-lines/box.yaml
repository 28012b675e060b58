# yaml-language-server: $schema=../src/line/line.schema.json
name: box
description: One executable with the text tools that you choose, and only the options that you need.

# `kB` is about what a feature adds to the executable, with all its options.
features:
  Box:
    attributes: { kB: 40 }
    mandatory:
      Applets:
        abstract: true
        or:
          Base64:
            attributes: { kB: 12 }
            optional:
              Base64Decode: { description: '-d' }
              Base64Width: { description: '-w' }
          Cat:
            attributes: { kB: 17 }
            optional:
              CatNumbers: { description: '-n -b' }
              CatVisible: { description: '-v -t -e -A' }
          Cut:
            attributes: { kB: 30 }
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
            attributes: { kB: 12 }
            optional:
              FoldBytes: { description: '-b' }
              FoldSpaces: { description: '-s' }
          Grep:
            attributes: { kB: 44 }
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
            attributes: { kB: 12 }
            optional:
              HeadBytes: { description: '-c' }
              HeadAllBut: { description: '-n -N' }
          Nl:
            attributes: { kB: 16 }
            optional:
              NlStyles: { description: '-b' }
              NlCounting: { description: '-v -i' }
              NlLayout: { description: '-w -s' }
          Paste:
            attributes: { kB: 16 }
            optional:
              PasteDelimiters: { description: '-d' }
              PasteSerial: { description: '-s' }
          Rev: { attributes: { kB: 12 } }
          Seq:
            attributes: { kB: 16 }
            optional:
              SeqFractions: { description: Numbers with a point. }
              SeqWidth: { description: '-w' }
              SeqSeparator: { description: '-s' }
          Sha256sum:
            attributes: { kB: 29 }
            optional:
              Sha256Check: { description: '-c -s -w' }
          Sort:
            attributes: { kB: 51 }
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
          Tac: { attributes: { kB: 7 } }
          Tail:
            attributes: { kB: 16 }
            optional:
              TailBytes: { description: '-c' }
              TailFrom: { description: '-n +N' }
          Tee:
            attributes: { kB: 12 }
            optional:
              TeeAppend: { description: '-a' }
              TeeInterrupts: { description: '-i' }
          Tr:
            attributes: { kB: 16 }
            optional:
              TrComplement: { description: '-c' }
              TrDelete: { description: '-d' }
              TrSqueeze: { description: '-s' }
              TrClasses: { description: '[:alpha:] and [=a=] in sets' }
          Uniq:
            attributes: { kB: 16 }
            optional:
              UniqCount: { description: '-c' }
              UniqSelect: { description: '-d -u' }
              UniqIgnoreCase: { description: '-i' }
              UniqParts: { description: '-f -s -w' }
          Wc:
            attributes: { kB: 17 }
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
        description: Regular expressions, matched by an automaton.
        attributes: { kB: 54 }
        optional:
          RegexIntervals: { description: 'a{2,5}' }
          RegexClasses: { description: '[[:alpha:]]' }
          RegexWords: { description: '\w \s \b \< \> and their kin' }
          RegexBackReferences: { description: '\1 to \9, by backtracking' }
          RegexLiterals: { description: Looks for the plain text in an expression first. It is only faster. }
      Small: { abstract: true, description: The executable is at most 128 kB. }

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
  - Small implies sum(kB) <= 128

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
  Installer: [Small, Links, CatNumbers, Base64Decode, Sha256Check, TeeAppend, TailBytes, TailFrom]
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
  - name: explains an applet
    when: Help and Tee
    args: [tee, --help]
    stderr: { contains: 'Usage: tee [OPTION]... [FILE]...' }
  - {
      name: explains just the options it has,
      when: Help and TeeAppend,
      args: [tee, --help],
      stderr: { contains: '-a' },
    }
  - { name: is the applet it is called as, when: Links and Tac, program: tac, stdin: "a\nb\n", stdout: "b\na\n" }
  - { name: lists its applets, when: Listing and Wc, args: [--list], stdout: { contains: wc } }

  - { name: base64 encodes, when: Base64, args: [base64], stdin: hello, stdout: "aGVsbG8=\n" }
  - { name: base64 -d decodes, when: Base64Decode, args: [base64, -d], stdin: "aGVs\nbG8=\n", stdout: hello }
  - { name: base64 -d wants whole groups, when: Base64Decode, args: [base64, -d], stdin: aGVsb, stdout: hel, exit: 1 }
  - { name: base64 -w wraps, when: Base64Width, args: [base64, -w3], stdin: hello, stdout: "aGV\nsbG\n8=\n" }

  - name: cat joins files
    when: Cat
    files: { a: "1\n2\n", b: "3\n" }
    args: [cat, a, '-', b]
    stdin: x
    stdout: "1\n2\nx3\n"
  - name: cat goes on after a missing file
    when: Cat
    files: { b: "3\n" }
    args: [cat, none, b]
    stdout: "3\n"
    stderr: "cat: none: No such file or directory\n"
    exit: 1
  - name: an unknown option is an error
    when: Cat
    args: [cat, -Z]
    stdout: ''
    stderr: "cat: invalid option -- 'Z'\n"
    exit: 1
  - { name: '-- ends the options', when: Cat, files: { -n: "x\n" }, args: [cat, '--', -n], stdout: "x\n" }
  - name: cat -n numbers lines
    when: CatNumbers
    args: [cat, -n]
    stdin: "a\n\nb"
    stdout: "     1\ta\n     2\t\n     3\tb\n"
  - name: cat -b passes over empty lines
    when: CatNumbers
    args: [cat, -b]
    stdin: "a\n\nb\n"
    stdout: "     1\ta\n\n     2\tb\n"
  - { name: cat -A spells bytes, when: CatVisible, args: [cat, -A], stdin: "\t\x01é\n", stdout: "^I^AM-CM-)$\n" }
  - name: cat -ne does both
    when: CatNumbers and CatVisible
    args: [cat, -ne]
    stdin: "a\nb\n"
    stdout: "     1  a$\n     2  b$\n"

  - { name: cut -c takes bytes, when: CutBytes, args: [cut, '-c4-,1-2'], stdin: "abcde\nx\n", stdout: "abde\nx\n" }
  - name: cut -f takes fields
    when: CutFields
    args: [cut, '-d:', '-f1,3']
    stdin: "a:b:c\nnone\n"
    stdout: "a:c\nnone\n"
  - { name: cut -s wants a delimiter, when: CutFields, args: [cut, '-sd:', -f2], stdin: "a:b\nnone\n", stdout: "b\n" }
  - name: cut -F parts at matches
    when: CutRegex
    args: [cut, '-d[0-9]+', '-F2-']
    stdin: "a12b3c\n"
    stdout: "b c\n"
  - { name: cut -O joins fields, when: CutJoin, args: [cut, '-d:', '-O+', '-f1-'], stdin: "a:b\n", stdout: "a+b\n" }
  - name: cut -D keeps the order of bytes
    when: CutOrder and CutBytes
    args: [cut, '-Dc3,1']
    stdin: "abc\n"
    stdout: "ca\n"
  - name: cut -D keeps the order of fields
    when: CutOrder and CutFields
    args: [cut, '-Df2,1']
    stdin: "a\tb\n"
    stdout: "b\ta\n"

  - { name: fold breaks lines, when: Fold, args: [fold, -w3], stdin: "abcdefg\n\tx", stdout: "abc\ndef\ng\n\t\nx" }
  - { name: fold -b counts bytes, when: FoldBytes, args: [fold, -bw2], stdin: "\t\tx\n", stdout: "\t\t\nx\n" }
  - name: fold -s breaks at blanks
    when: FoldSpaces
    args: [fold, -sw5]
    stdin: "ab cde f\n"
    stdout: "ab \ncde f\n"
  - { name: fold -2 is the old form, when: Fold and OldForms, args: [fold, '-2'], stdin: "abc\n", stdout: "ab\nc\n" }
  - name: fold counts characters
    when: Fold and Utf8
    env: { LC_ALL: C.UTF-8 }
    args: [fold, -w2]
    stdin: "ééé\n"
    stdout: "éé\né\n"

  - { name: grep selects lines, when: Grep, args: [grep, an], stdin: "ant\nbee\nman", stdout: "ant\nman\n" }
  - { name: grep says no with 1, when: Grep, args: [grep, x], stdin: "a\n", stdout: '', exit: 1 }
  - { name: grep says trouble with 2, when: Grep, args: [grep, -s, x, none], stdout: '', stderr: '', exit: 2 }
  - name: grep -v takes several patterns
    when: Grep
    args: [grep, -v, -e, a, -e, b]
    stdin: "a\nb\nc\n"
    stdout: "c\n"
  - name: grep names several files
    when: Grep
    files: { a: "1\n2\n", b: "3\n" }
    args: [grep, '3', a, b]
    stdout: "b:3\n"
  - { name: grep -q prints nothing, when: Grep, args: [grep, -q, a], stdin: "a\n", stdout: '' }
  - { name: grep -F takes text, when: GrepFixed, args: [grep, -F, a.], stdin: "a.\nab\n", stdout: "a.\n" }
  - { name: fgrep is grep -F, when: Fgrep, args: [fgrep, '*'], stdin: "*\nb\n", stdout: "*\n" }
  - name: grep takes basic expressions
    when: GrepRegex
    args: [grep, '^[a-c]*.x$']
    stdin: "abyx\nx\n"
    stdout: "abyx\n"
  - name: grep -E takes extended ones
    when: GrepExtended
    args: [grep, -E, '^(a|b)+$']
    stdin: "ab\nac\n"
    stdout: "ab\n"
  - { name: egrep is grep -E, when: Egrep, args: [egrep, 'a|b'], stdin: "b\nc\n", stdout: "b\n" }
  - name: grep refuses a bad expression
    when: GrepRegex
    args: [grep, '[a']
    stdin: "a\n"
    stderr: { contains: bad regex }
    exit: 2
  - name: grep -f reads patterns
    when: GrepPatternFiles
    files: { a: "1\n2\n" }
    args: [grep, -f, a]
    stdin: "2\n3\n"
    stdout: "2\n"
  - { name: grep -i ignores case, when: GrepIgnoreCase, args: [grep, -i, aB], stdin: "Ab\nc\n", stdout: "Ab\n" }
  - { name: grep -w wants words, when: GrepWhole, args: [grep, -w, a], stdin: "ab\nab a\n", stdout: "ab a\n" }
  - { name: grep -x wants lines, when: GrepWhole, args: [grep, -x, a], stdin: "a b\na\n", stdout: "a\n" }
  - { name: grep -m stops, when: GrepLimit, args: [grep, -m1, a], stdin: "a\nab\n", stdout: "a\n" }
  - { name: grep -c counts, when: GrepCount, args: [grep, -c, a], stdin: "a\nb\na\n", stdout: "2\n" }
  - name: grep -l lists files
    when: GrepLists
    files: { a: "1\n2\n", b: "3\n" }
    args: [grep, -l, '3', a, b]
    stdout: "b\n"
  - name: grep -L lists the others
    when: GrepLists
    files: { a: "1\n2\n", b: "3\n" }
    args: [grep, -L, '3', a, b]
    stdout: "a\n"
  - name: grep -o prints the longest matches
    when: GrepOnlyMatching and GrepRegex
    args: [grep, -o, 'a\|ab']
    stdin: "abca\n"
    stdout: "ab\na\n"
  - { name: grep -n numbers lines, when: GrepNumbers, args: [grep, -n, b], stdin: "a\nb\n", stdout: "2:b\n" }
  - name: grep -C adds context
    when: GrepContext
    args: [grep, -C1, x]
    stdin: "x\n1\n2\n3\nx\n"
    stdout: "x\n1\n--\n3\nx\n"
  - name: grep -C undoes an earlier -A
    when: GrepContext
    args: [grep, -A1, -C0, -B1, x]
    stdin: "1\nx\n2\n"
    stdout: "1\nx\n"
  - name: grep -r searches folders
    when: GrepRecursive
    files: { d/e/f: "x\n" }
    args: [grep, -r, x, d]
    stdout: "d/e/f:x\n"
  - name: grep -z parts at NUL
    when: Grep and ZeroTerminated
    args: [grep, -z, b]
    stdin: "a\nb\0c\0"
    stdout: "a\nb\0"
  - name: expressions have intervals
    when: RegexIntervals and GrepRegex
    args: [grep, '^a\{2,3\}$']
    stdin: "a\naa\naaaa\n"
    stdout: "aa\n"
  - name: expressions have classes
    when: RegexClasses and GrepRegex
    args: [grep, '[[:digit:]]']
    stdin: "a\n1\n"
    stdout: "1\n"
  - name: expressions know words
    when: RegexWords and GrepRegex
    args: [grep, '\<b\w']
    stdin: "abc\na bc\n"
    stdout: "a bc\n"
  - name: expressions refer back
    when: RegexBackReferences and GrepRegex
    args: [grep, '\(.\)\1']
    stdin: "ab\nabb\n"
    stdout: "abb\n"
  - name: plain text in an expression is not enough
    when: RegexLiterals and GrepRegex
    args: [grep, ab.c]
    stdin: "abc\nab-c\n"
    stdout: "ab-c\n"

  - { name: head prints the first lines, when: Head, args: [head, -n2], stdin: "a\nb\nc\n", stdout: "a\nb\n" }
  - { name: options may follow operands, when: Head, files: { a: "1\n2\n" }, args: [head, a, -n, '1'], stdout: "1\n" }
  - { name: head -c counts bytes, when: HeadBytes, args: [head, -c3], stdin: "a\nbc\n", stdout: "a\nb" }
  - name: head -n -1 leaves out the last
    when: HeadAllBut
    args: [head, -n, '-1']
    stdin: "a\nb\nc"
    stdout: "a\nb\n"
  - { name: head -1 is the old form, when: Head and OldForms, args: [head, '-1'], stdin: "a\nb\n", stdout: "a\n" }
  - name: head names files
    when: Head and Headers
    files: { a: "1\n2\n", b: "3\n" }
    args: [head, -n1, a, b]
    stdout: "==> a <==\n1\n\n==> b <==\n3\n"
  - { name: head counts in k, when: Head and SizeSuffixes, args: [head, -n1k], stdin: "a\nb\n", stdout: "a\nb\n" }

  - name: nl numbers lines with text
    when: Nl
    args: [nl]
    stdin: "a\n\nb\n"
    stdout: "     1\ta\n       \n     2\tb\n"
  - { name: nl -b numbers all, when: NlStyles, args: [nl, -ba], stdin: "\n", stdout: "     1\t\n" }
  - name: nl -v and -i count
    when: NlCounting
    args: [nl, -v5, -i10]
    stdin: "a\nb\n"
    stdout: "     5\ta\n    15\tb\n"
  - { name: nl -w and -s lay out, when: NlLayout, args: [nl, -w2, '-s:'], stdin: "a\n", stdout: " 1:a\n" }
  - name: nl has long options
    when: NlLayout and LongOptions
    args: [nl, '--number-w=2']
    stdin: "a\n"
    stdout: " 1\ta\n"

  - { name: paste joins lines, when: Paste, args: [paste, '-', '-'], stdin: "1\n2\n3\n4\n", stdout: "1\t2\n3\t4\n" }
  - name: paste -d takes turns
    when: PasteDelimiters
    args: [paste, '-d,:', '-', '-', '-']
    stdin: "1\n2\n3\n"
    stdout: "1,2:3\n"
  - name: paste -s makes rows
    when: PasteSerial
    files: { a: "1\n2\n", b: "3\n" }
    args: [paste, -s, a, b]
    stdout: "1\t2\n3\n"

  - { name: rev reverses lines, when: Rev, args: [rev], stdin: "abc\nde", stdout: "cba\ned" }
  - name: rev reverses characters
    when: Rev and Utf8
    env: { LC_ALL: C.UTF-8 }
    args: [rev]
    stdin: "aé\n"
    stdout: "éa\n"

  - { name: seq counts, when: Seq, args: [seq, '5', '-2', '1'], stdout: "5\n3\n1\n" }
  - { name: seq counts in fractions, when: SeqFractions, args: [seq, '1', '.50', '2'], stdout: "1.00\n1.50\n2.00\n" }
  - { name: seq -w pads, when: SeqWidth, args: [seq, -w, '9', '10'], stdout: "09\n10\n" }
  - { name: seq -s separates, when: SeqSeparator, args: [seq, '-s,', '3'], stdout: "1,2,3\n" }

  - name: sha256sum sums
    when: Sha256sum
    args: [sha256sum]
    stdin: abc
    stdout: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  -\n"
  - name: sha256sum -c checks
    when: Sha256Check
    files: { a: abc }
    args: [sha256sum, -c]
    stdin: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a\n"
    stdout: "a: OK\n"
  - name: sha256sum -c finds a change
    when: Sha256Check
    files: { a: abd }
    args: [sha256sum, -cs]
    stdin: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a\n"
    stdout: ''
    exit: 1

  - { name: sort orders bytes, when: Sort, args: [sort], stdin: "b\nB\na", stdout: "B\na\nb\n" }
  - { name: sort -r reverses, when: Sort, args: [sort, -r], stdin: "a\nb\n", stdout: "b\na\n" }
  - name: sort -n orders numbers
    when: SortNumbers
    args: [sort, -n]
    stdin: "10\n-2\n9.5\n"
    stdout: "-2\n9.5\n10\n"
  - { name: sort -M orders months, when: SortMonths, args: [sort, -M], stdin: "feb\nJan\n", stdout: "Jan\nfeb\n" }
  - { name: sort -V orders versions, when: SortVersions, args: [sort, -V], stdin: "1.10\n1.9\n", stdout: "1.9\n1.10\n" }
  - { name: sort -f ignores case, when: SortIgnoreCase, args: [sort, -f], stdin: "B\na\n", stdout: "a\nB\n" }
  - { name: sort -d ignores marks, when: SortFilters, args: [sort, -d], stdin: "-b\na\n", stdout: "a\n-b\n" }
  - { name: sort -b ignores blanks, when: SortBlanks, args: [sort, -b], stdin: " b\na\n", stdout: "a\n b\n" }
  - name: sort -k takes fields
    when: SortKeys
    args: [sort, '-t:', '-k2,2r', -k1]
    stdin: "b:1\nc:2\na:1\n"
    stdout: "c:2\na:1\nb:1\n"
  - name: sort -s is stable
    when: SortStable and SortKeys
    args: [sort, '-sk1,1']
    stdin: "a 2\na 1\n"
    stdout: "a 2\na 1\n"
  - { name: sort -u drops repeats, when: SortUnique, args: [sort, -u], stdin: "b\na\nb\n", stdout: "a\nb\n" }
  - { name: sort -c checks, when: SortCheck, args: [sort, -c], stdin: "b\na\n", stdout: '', exit: 1 }
  - { name: sort -c wants all its files, when: SortCheck, args: [sort, -c, '-', none], stdin: "b\na\n", exit: 2 }
  - name: sort -o may write its input
    when: SortOutput
    files: { a: "2\n1\n" }
    args: [sort, -o, a, a]
    stdout: ''
    writes: { a: "1\n2\n" }
  - { name: sort -z parts at NUL, when: Sort and ZeroTerminated, args: [sort, -z], stdin: "b\0a\0", stdout: "a\0b\0" }

  - { name: tac reverses files, when: Tac, args: [tac], stdin: "a\nb\nc\n", stdout: "c\nb\na\n" }

  - { name: tail prints the last lines, when: Tail, args: [tail, -n2], stdin: "a\nb\nc", stdout: "b\nc" }
  - { name: tail -c counts bytes, when: TailBytes, files: { a: "1\n2\n" }, args: [tail, -c3, a], stdout: "\n2\n" }
  - { name: 'tail -n +2 skips', when: TailFrom, args: [tail, -n, '+2'], stdin: "a\nb\nc\n", stdout: "b\nc\n" }
  - { name: tail -1 is the old form, when: Tail and OldForms, args: [tail, '-1'], stdin: "a\nb\n", stdout: "b\n" }
  - name: tail names files
    when: Tail and Headers
    files: { a: "1\n2\n", b: "3\n" }
    args: [tail, -n1, a, b]
    stdout: "==> a <==\n2\n\n==> b <==\n3\n"

  - { name: tee copies, when: Tee, args: [tee, a], stdin: "x\n", stdout: "x\n", writes: { a: "x\n" } }
  - name: tee -a appends
    when: TeeAppend
    files: { a: "1\n" }
    args: [tee, -a, a]
    stdin: "x\n"
    stdout: "x\n"
    writes: { a: "1\nx\n" }
  - { name: tee -i copies too, when: TeeInterrupts, args: [tee, -i], stdin: "x\n", stdout: "x\n" }

  - { name: tr translates, when: Tr, args: [tr, 'a-c\n', XY_], stdin: "abcd\n", stdout: XY_d_ }
  - { name: tr -c takes the others, when: TrComplement, args: [tr, -c, a, '_'], stdin: ab, stdout: a_ }
  - { name: tr -d deletes, when: TrDelete, args: [tr, -d, b], stdin: abba, stdout: aa }
  - { name: tr -s squeezes, when: TrSqueeze, args: [tr, -s, b], stdin: aabb, stdout: aab }
  - { name: tr knows classes, when: TrClasses, args: [tr, '[:lower:]', '[:upper:]'], stdin: az1, stdout: AZ1 }

  - { name: uniq drops repeats, when: Uniq, args: [uniq], stdin: "a\na\nb\na\n", stdout: "a\nb\na\n" }
  - { name: uniq writes a file, when: Uniq, args: [uniq, '-', a], stdin: "x\nx\n", stdout: '', writes: { a: "x\n" } }
  - { name: a NUL ends a line, when: Uniq, args: [uniq], stdin: "a\0a\n", stdout: "a\n" }
  - { name: uniq -c counts, when: UniqCount, args: [uniq, -c], stdin: "a\na\nb\n", stdout: "      2 a\n      1 b\n" }
  - { name: uniq -d selects repeats, when: UniqSelect, args: [uniq, -d], stdin: "a\na\nb\n", stdout: "a\n" }
  - { name: uniq -i ignores case, when: UniqIgnoreCase, args: [uniq, -i], stdin: "a\nA\n", stdout: "a\n" }
  - { name: uniq compares parts, when: UniqParts, args: [uniq, -f1, -s1, -w1], stdin: "a xy\nb xz\n", stdout: "a xy\n" }

  - { name: wc counts, when: Wc, args: [wc], stdin: "a b\nc", stdout: "        1         3         5\n" }
  - name: wc adds up
    when: Wc
    files: { a: "1\n2\n", b: "3\n" }
    args: [wc, -l, a, b]
    stdout: "        2 a\n        1 b\n        3 total\n"
  - name: wc -m counts bytes as characters
    when: WcCharacters
    env: { LC_ALL: C }
    args: [wc, -m]
    stdin: 'é'
    stdout: "2\n"
  - name: wc -m counts UTF-8
    when: WcCharacters and Utf8
    env: { LC_ALL: C.UTF-8 }
    args: [wc, -m]
    stdin: 'é'
    stdout: "1\n"
  - { name: wc -L measures, when: WcLongest, args: [wc, -L], stdin: "a\tb\nc\n", stdout: "9\n" }
