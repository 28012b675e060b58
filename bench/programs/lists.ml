type particle = { id : int; mass : int; speed : int; x : int }
let rec upto i n = if i > n then [] else i :: upto (i + 1) n
let particles = List.map (fun i -> { id = i; mass = i mod 7 + 1; speed = i mod 13; x = i }) (upto 1 500)
let rec rounds k moving sum =
  if k = 0 then sum
  else
    let dt = k mod 5 and limit = 2000 + k mod 100 in
    let moved = List.map (fun p -> { p with x = (p.x + p.speed * dt) mod 4093 }) moving in
    let near = List.filter (fun p -> p.x < limit) moved in
    rounds (k - 1) moved (List.fold_left (fun sum p -> (sum + p.x * p.mass) mod 1000003) sum near + List.length near)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) particles 0)
