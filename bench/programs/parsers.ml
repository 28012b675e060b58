(* The same combinators, with the text and the position as two arguments. *)
exception Fail
let byte test s i = if i < String.length s && test (Char.code s.[i]) then (Char.code s.[i], i + 1) else raise_notrace Fail
let exactly c s i = byte (fun b -> b = c) s i
let pair combine p q s i = let a, j = p s i in let b, k = q s j in (combine a b, k)
let chain combine first next s i =
  let rec more a j = match next s j with b, k -> more (combine a b) k | exception Fail -> (a, j) in
  let a, j = first s i in more a j
let second _ b = b
let digit s i = let c, i = byte (fun b -> b >= 48 && b <= 57) s i in (c - 48, i)
let number s i = chain (fun n d -> n * 10 + d) digit digit s i
let plus s i = exactly 43 s i
let times s i = exactly 42 s i
let opening s i = exactly 40 s i
let closing s i = exactly 41 s i
let rec sum s i = chain (fun a b -> (a + b) mod 10007) product (fun s i -> pair second plus product s i) s i
and product s i = chain (fun a b -> a * b mod 10007) atom (fun s i -> pair second times atom s i) s i
and atom s i =
  try number s i with Fail -> pair second opening (fun s i -> pair (fun a _ -> a) sum closing s i) s i
let rec text d s =
  if d = 0 then string_of_int s
  else String.concat "" [ "("; text (d - 1) ((s * 7 + 1) mod 1009); (if s mod 2 = 0 then "+" else "*");
                          text (d - 1) ((s * 7 + 2) mod 1009); "+"; string_of_int d; ")" ]
let input = text 7 4
let rec rounds k total = if k = 0 then total else let v, i = sum input 0 in rounds (k - 1) ((total + v + i) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
