(* The closures take their two arguments at once. *)
let rec compile d s =
  if d = 0 then (if s mod 3 = 0 then fun _ _ -> s else if s mod 3 = 1 then fun x _ -> x else fun _ y -> y)
  else
    let f = compile (d - 1) ((s * 7 + 1) mod 1009) and g = compile (d - 1) ((s * 7 + 2) mod 1009) in
    if s mod 2 = 0 then fun x y -> f x y + g y x else fun x y -> g (f x y mod 1024) y
type shape = { area : unit -> int; mix : int -> int -> int }
let circle r = { area = (fun () -> 3 * r * r); mix = (fun a b -> a * r + b) }
let square r = { area = (fun () -> r * r); mix = (fun a b -> a + b - r) }
let rec shapes k = if k = 0 then [] else (if k mod 3 = 0 then circle k else square k) :: shapes (k - 1)
let rec total list k sum = match list with [] -> sum | shape :: rest -> total rest k (shape.mix k sum + shape.area ())
let compiled = compile 6 4
let scene = shapes 64
let rec rounds k sum = if k = 0 then sum else rounds (k - 1) ((compiled k sum + total scene k sum) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
