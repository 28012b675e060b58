(* The peer of the SAL products: one closed grammar, checker and evaluator, for well-formed lines. *)
type term = Num of int | Var of string | Plus of term * term | Let of string * term * term
exception Syntax of string
type input = { text : string; mutable position : int; mutable token : string }
let is_digit c = c >= '0' && c <= '9'
let is_letter c = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c = '_'
let rec blanks s i = if i < String.length s && s.[i] = ' ' then blanks s (i + 1) else i
let rec digits s i = if i < String.length s && is_digit s.[i] then digits s (i + 1) else i
let rec word s i = if i < String.length s && (is_letter s.[i] || is_digit s.[i]) then word s (i + 1) else i
let advance input =
  let s = input.text in
  let start = blanks s input.position in
  let stop =
    if start = String.length s then start
    else if is_digit s.[start] then digits s start
    else if is_letter s.[start] then word s start
    else start + 1 in
  input.token <- String.sub s start (stop - start);
  input.position <- stop
let take input = let token = input.token in advance input; token
let expect input token = if String.equal input.token token then advance input else raise (Syntax token)
let rec term input = sums input (operand input)
and sums input left = if String.equal input.token "+" then (advance input; sums input (Plus (left, operand input))) else left
and operand input = match take input with
  | "let" ->
    let name = take input in
    let bound = expect input "="; term input in
    expect input "in"; Let (name, bound, term input)
  | "(" -> let inner = term input in expect input ")"; inner
  | token -> if is_digit token.[0] then Num (int_of_string token) else Var token
let rec find env name = match env with
  | [] -> raise Not_found
  | (bound, value) :: outer -> if String.equal bound name then value else find outer name
let rec check scope = function
  | Num _ -> ()
  | Var name -> find scope name
  | Plus (a, b) -> check scope a; check scope b
  | Let (name, a, b) -> check scope a; check ((name, ()) :: scope) b
let rec eval env = function
  | Num n -> n
  | Var name -> find env name
  | Plus (a, b) -> eval env a + eval env b
  | Let (name, a, b) -> eval ((name, eval env a) :: env) b
let () =
  try
    while true do
      let input = { text = input_line stdin; position = 0; token = "" } in
      let whole = advance input; term input in
      check [] whole; Printf.printf "%d\n" (eval [] whole)
    done
  with End_of_file -> ()
