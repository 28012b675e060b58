(* One closed type of terms and one of frames. *)
type e = Num of int | Var of int | Add of e * e | Let of int * e * e | If of e * e * e | Neg of e
type env = int -> int
type frame = AddLeft of e * env | AddRight of int | Bind of int * e * env | Choose of e * e * env | Negate
let rec descend stack env = function
  | Num n -> ascend n stack
  | Var x -> ascend (env x) stack
  | Add (a, b) -> descend (AddLeft (b, env) :: stack) env a
  | Let (x, a, b) -> descend (Bind (x, b, env) :: stack) env a
  | If (c, a, b) -> descend (Choose (a, b, env) :: stack) env c
  | Neg a -> descend (Negate :: stack) env a
and ascend v = function
  | [] -> v
  | AddLeft (b, env) :: stack -> descend (AddRight v :: stack) env b
  | AddRight u :: stack -> ascend ((u + v) mod 10007) stack
  | Bind (x, b, env) :: stack -> descend stack (fun wanted -> if wanted = x then v else env wanted) b
  | Choose (a, b, env) :: stack -> descend stack env (if v mod 2 = 0 then a else b)
  | Negate :: stack -> ascend (10007 - v) stack
let rec term d s =
  let sub k = term (d - 1) ((s * 7 + k) mod 1009) in
  if d = 0 then (if s mod 2 = 0 then Num s else Var (s mod 3))
  else if s mod 7 = 0 then Neg (sub 1)
  else if s mod 7 = 1 then If (sub 2, sub 3, sub 4)
  else if s mod 7 < 4 then Let (s mod 3, sub 5, sub 6)
  else Add (sub 7, sub 8)
let program = term 9 4
let rec rounds k sum =
  if k = 0 then sum else rounds (k - 1) ((sum + descend [] (fun x -> x + k mod 100) program) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
