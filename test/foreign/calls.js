// One program with every kind of call, for each compiler and system. Its argument chooses how it ends.

export const CALLS = {
  'main.mlpr': `type handle_ = int
val sum = foreign "sum" : (int, int, int, int, int, int, int, int, int, int, int, int, int, handle_) -> int
val mixed = foreign "mixed" : (string, bool, string, int, string, bytes) -> string
val flip = foreign "flip" : bool -> bool
val say = foreign "say" : string -> ()
val lengthOf = foreign "length_of" : string -> int
val rest = foreign "rest" : string -> string
val fill = foreign "fill" : (bytes, int) -> string
val power = foreign "power" : (int, int) -> int
val deep = foreign "deep" : () -> int
val nothing = foreign "nothing" : () -> string
val leave = foreign "leave" : int -> ()

fun show n = print (String.fromInt n ^ "\\n")
fun repeat (text, n) = if n == 0 then text else repeat (text ^ text, n - 1)
fun down n = if n == 0 then [rest "-bottom"] else let val own = rest ("x" ^ String.fromInt n) in List.append (down (n - 1), [own]) end

fun usual () = (
    show (sum (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -13, 1000000000000));
    print (mixed ("a\\x00b", true, "", -7, "12345678", Bytes.make 3) ^ "\\n");
    print (if flip false andalso not (flip true) then "one " else "?"); say "two "; print "three\\n";
    List.app (fn n => show (lengthOf (String.substring (repeat ("ab", 12), 0, n)))) [0, 8, 4095, 4096, 8192];
    show (String.size (rest (repeat ("ab", 17))));
    let val b = Bytes.make 4 in print (fill (b, #"z") ^ " "); show (Bytes.get (b, 0)) end;
    show (power (62, -1)); show (power (-62, 0)); show (deep ());
    print (String.join (",", List.take (down 100, 3)) ^ "\\n");
    List.app show (List.map (foreign "length_of" : string -> int) ["four"]);
    3)

fun main () =
    case String.cmdline_args of
        ["null"] => (print "before"; print (nothing ()); 0)
      | ["large"] => power (62, 0)
      | ["small"] => power (-62, -1)
      | ["exit"] => (File.write (File.openWrite "kept.txt", "kept") handle \`Io _ => (); print "before "; leave 9; 0)
      | _ => usual ()
`,
  // Many of these names are the runtime's too.
  'extra.c': `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "inner/types.h"
enum { STACK, WORD, HEAD };
int settings, start, remember, functions, globals;
static Value smaller(Value a) { return a; }
Value sum(Value a, Value b, Value c, Value d, Value e, Value f, Value g, Value h, Value i, Value j, Value k, Value l, Value m, Value n) {
  return smaller(a) + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 11 * k + 12 * l + 13 * m + n;
}
const char *mixed(const char *a, size_t an, bool b, const char *c, size_t cn, Value d, const char *e, size_t en, uint8_t *f, size_t fn) {
  static char text[100];
  snprintf(text, sizeof text, "%c%d %d [%s]%d %.1f %s%d %d%d", a[2], (int)an, b, c, (int)cn, (double)d, e, (int)en, f[0], (int)fn);
  return text;
}
bool flip(bool b) { return !b; }
void say(const char *text, size_t size) { fwrite(text, 1, size, stdout); }
Value length_of(const char *text, size_t size) { return strlen(text) == size ? (Value)size : -1; }
const char *rest(const char *text, size_t size) { return text + (size > 0); }
const char *fill(uint8_t *bytes, size_t size, Value with) { return memset(bytes, (int)with, size - 1); }
Value power(Value n, Value more) { return (n < 0 ? -((Value)1 << -n) : (Value)1 << n) + more; }
Value deep(void) {
  _Alignas(16) volatile char room[DEEP];
  volatile uintptr_t address = (uintptr_t)room;
  for (size_t at = 0; at < DEEP; at += 512) room[at] = 1;
  return (Value)(address % 16);
}
const char *nothing(void) { return NULL; }
static void farewell(void) { printf("bye"); }
void leave(Value status) { atexit(farewell), exit((int)status); }
`,
  'inner/types.h': `#pragma once
#include <stdbool.h>
#include <stdint.h>
#include "../size.h"
typedef int64_t Value;
`,
  'size.h': '#include "inner/types.h"\n#ifdef __wasi__\n#define DEEP 4096\n#else\n#define DEEP 500000\n#endif\n',
};

export const PRINTED = `1000000000481
b3 1 []0 -7.0 123456788 03
one two three
0
8
4095
4096
8192
262143
zzz 122
4611686018427387903
-4611686018427387904
0
bottom,1,2
4
`;
