import { example } from './support.js';

const WITHDRAW = 'fun withdraw sum = if sum > 100 then raise #Overdrawn (sum - 100) else 100 - sum';

example('a handler meets an exception of its own expression, or of a function', {
  program: `
    ${WITHDRAW}
    val _ = show (1 + (raise #Overdrawn 7) handle #Overdrawn by => by)
    val _ = show (withdraw 30 + withdraw 125 handle #Overdrawn by => 0 - by)`,
  types: { withdraw: "int -[#Overdrawn int, ..'a]-> int" },
  prints: '7 -25',
  refused: [['val _ = withdraw 1', 'uncaught-exception']],
});

example('exceptions pass through a higher-order function, at its last argument only', {
  program: `
    ${WITHDRAW}
    fun each change items = case items of [] => [] | first :: rest => change first :: each change rest
    val withdrawAll = each withdraw
    fun report sums = List.app show (withdrawAll sums) handle #Overdrawn by => show (0 - by)
    val _ = (report [10, 20]; report [10, 103, 200]; List.app show (each (fn n => n * n) [6]))`,
  types: {
    each: "('a -[..'b]-> 'c) -> ['a] -[..'b]-> ['c]",
    withdrawAll: '[int] -[#Overdrawn int]-> [int]',
  },
  prints: '90 80 -3 36',
  refused: [['val _ = withdrawAll []', 'uncaught-exception']],
});

example('exceptions wait in a data structure', {
  program: `
    fun demand [] = say "fine"
      | demand ((stock, complaint) :: later) = (if stock == 0 then raise complaint else (); demand later)
    fun shop flour eggs =
        demand [(flour, #Flour 500), (eggs, #Eggs true)] handle #Flour grams => show grams | #Eggs _ => say "eggs"
    val _ = (shop 1 1; shop 0 0; shop 1 0)`,
  types: { demand: "[(int, <..'a>)] -[..'a]-> ()" },
  prints: 'fine 500 eggs',
  refused: [['val _ = demand [(1, #Flour 1), (1, #Eggs true)] handle #Flour _ => ()', 'uncaught-exception']],
});

example('an exception carries another', {
  program: `
    fun send () = raise #Bounced (#NoSuchBox 550)
    fun relay () = send () handle #Bounced cause => raise cause
    val _ = show (relay () handle #NoSuchBox code => code)`,
  types: {
    send: "() -[#Bounced <#NoSuchBox int, ..'a>, ..'b]-> 'c",
    relay: "() -[#NoSuchBox int, ..'a]-> 'b where 'a lacks #Bounced",
  },
  prints: '550',
  refused: [['val _ = relay () handle #Bounced _ => 0', 'uncaught-exception']],
});

example('to override a handler is to remove it and set another', {
  program: `
    fun direct job = job () rehandle #Late days => raise #Late (days * 24)
    fun inSteps job = (job () handle #Late days => raise #Hours (days * 24)) unhandle #Late
    fun late () = raise #Late 2
    val _ = show (direct late handle #Late hours => hours)
    val _ = show (inSteps late handle #Late _ => 0 | #Hours hours => hours)`,
  types: { direct: "(() -[#Late int, ..'a]-> 'b) -[#Late int, ..'a]-> 'b" },
  prints: '48 48',
  refused: [['fun twice job = (job () handle #Late _ => 1) handle #Late _ => 2', 'handler-in-force']],
});

example('a function in a mutable record takes on the exceptions of its callers', {
  program: `
    val hook = {| run = fn n => n * 2 |}
    fun guarded n allowed = if allowed then hook!run n else raise #Denied ()
    val _ = show (hook!run 4 handle #Denied () => 0)`,
  types: { hook: '{| run: int -[#Denied ()]-> int |}' },
  prints: '8',
  // The thesis names this false alarm as an open problem.
  refused: [['val _ = hook!run 4', 'uncaught-exception']],
});
