# yaml-language-server: $schema=../src/line/line.schema.json
name: zip
description: A filter over zlib, which shows how a line calls C. Only variants with Zlib need that library.

features:
  Zip:
    optional:
      Zlib:
        or:
          Checksum: { description: Prints the CRC-32 of the input. }
          Gzip: { description: 'Packs and unpacks the input, as gzip does.' }

sources:
  - ../features/zip

c:
  sources:
    - { path: ../features/zip/checksum.c, when: Checksum }
    - { path: ../features/zip/gzip.c, when: Gzip }
  libraries:
    - { name: z, when: Zlib }

products:
  Plain: []
  Full: [Checksum, Gzip]

tests:
  - { name: counts bytes, args: [size], stdin: hello, stdout: "5\n" }
  - { name: refuses an unknown command, args: [what], stderr: { contains: 'usage: zip size' }, exit: 2 }
  - { name: gives the check value of CRC-32, when: Checksum, args: [crc], stdin: '123456789', stdout: "3421780262\n" }
  - name: unpacks what gzip has packed
    when: Gzip
    args: [unpack]
    stdin: { file: ../features/zip/hello.gz }
    stdout: "hello\n"
  - name: refuses what is not packed
    when: Gzip
    args: [unpack]
    stdin: plain text
    stderr: "zip: incorrect header check\n"
    exit: 1
