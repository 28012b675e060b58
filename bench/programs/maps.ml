(* The tree is written for integer keys alone. *)
type t = Empty | Node of { left : t; key : int; value : int; right : t; height : int }
let height = function Empty -> 0 | Node n -> n.height
let node left key value right =
  let l = height left and r = height right in
  Node { left; key; value; right; height = 1 + (if l > r then l else r) }
let turn_right left key value right = match left with
  | Empty -> node left key value right
  | Node n -> node n.left n.key n.value (node n.right key value right)
let turn_left left key value right = match right with
  | Empty -> node left key value right
  | Node n -> node (node left key value n.left) n.key n.value n.right
let balance left key value right =
  if height left > height right + 1 then turn_right left key value right
  else if height right > height left + 1 then turn_left left key value right
  else node left key value right
let rec add t key value = match t with
  | Empty -> node t key value t
  | Node n ->
    if key < n.key then balance (add n.left key value) n.key n.value n.right
    else if key > n.key then balance n.left n.key n.value (add n.right key value)
    else Node { n with value }
let rec find t key = match t with
  | Empty -> None
  | Node n -> if key = n.key then Some n.value else find (if key < n.key then n.left else n.right) key
let rec fold f acc = function Empty -> acc | Node n -> fold f (f n.key n.value (fold f acc n.left)) n.right
let rec count k seed t =
  if k = 0 then t
  else
    let key = seed mod 5003 in
    let seen = match find t key with None -> 0 | Some c -> c in
    count (k - 1) ((seed * 75 + 74) mod 65537) (add t key (seen + 1))
let () =
  let t = count (int_of_string Sys.argv.(1)) 1 Empty in
  Printf.printf "%d\n" (fold (fun key c h -> (h * 31 + key * c) mod 1000003) 0 t)
