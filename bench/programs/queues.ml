(* Queues are plain records, without methods. *)
exception Empty
type queue = { mutable front : int list; mutable back : int list; mutable size : int }
let push q x = q.back <- x :: q.back; q.size <- q.size + 1
let rec pop q = match q.front, q.back with
  | x :: rest, _ -> q.front <- rest; q.size <- q.size - 1; x
  | [], [] -> raise_notrace Empty
  | [], back -> q.front <- List.rev back; q.back <- []; pop q
let simulate steps =
  let arrivals = { front = []; back = []; size = 0 } and served = { front = []; back = []; size = 0 } in
  let seed = ref 1 in
  let[@inline] draw limit = seed := (!seed * 75 + 74) mod 65537; !seed mod limit in
  let rec step now waited =
    if now = steps then waited + arrivals.size + served.size
    else begin
      if draw 10 < 4 then push arrivals now;
      if draw 10 < 5 then (try push served (pop arrivals) with Empty -> ());
      step (now + 1) (if served.size < 50 then waited else try (waited + now - pop served) mod 1000003 with Empty -> 0)
    end in
  step 0 0
let rec rounds k sum = if k = 0 then sum else rounds (k - 1) ((sum + simulate (1000 + k mod 100)) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
