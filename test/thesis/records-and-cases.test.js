import { example } from './support.js';

example('the five operations on records', {
  program: `
    fun weigh parcel = parcel.kg
    fun stamp parcel = { kg = 4, ... = parcel }
    fun strip { kg = _, ... = others } = others
    fun reweigh parcel = { kg = 9, ... = strip parcel }
    fun relabel { kg, ... = others } = { mass = kg, ... = others }
    val box = stamp { town = "Ulm" }
    val _ = (show (weigh box); say (strip box).town; show (reweigh { kg = "?" }).kg; show (relabel box).mass)`,
  types: {
    weigh: "{ kg: 'a, ..'b } -> 'a",
    stamp: "{ ..'a } -> { kg: int, ..'a }",
    strip: "{ kg: 'a, ..'b } -> { ..'b }",
    reweigh: "{ kg: 'a, ..'b } -> { kg: int, ..'b }",
    relabel: "{ kg: 'a, ..'b } -> { mass: 'a, ..'b }",
  },
  prints: '4 Ulm 9 4',
  refused: [
    ['val _ = stamp box', 'duplicate-label'],
    ['val _ = relabel { kg = 1, mass = 2 }', 'duplicate-label'],
    ['val _ = weigh (strip box)', 'missing-field'],
  ],
});

example('differences between records compose', {
  program: `
    fun seats car = { seats = 5, ... = car }
    fun towing car = { tows = true, ... = car }
    fun paint car = { colour = "red", ... = car }
    fun family car = seats (towing car)
    fun farm car = towing (paint car)
    val (bare, estate, tractor) = (seats {}, family {}, farm {})
    val _ = (show (bare.seats + estate.seats); if tractor.tows then say tractor.colour else ())`,
  types: {
    family: "{ ..'a } -> { seats: int, tows: bool, ..'a }",
    farm: "{ ..'a } -> { colour: string, tows: bool, ..'a }",
    bare: '{ seats: int }',
    estate: '{ seats: int, tows: bool }',
    tractor: '{ colour: string, tows: bool }',
  },
  prints: '10 red',
  refused: [['fun both car = family (farm car)', 'duplicate-label']],
});

example('a subclass is a record with more methods', {
  program: `
    fun tank state = { level = fn _ => state!litres, fill = fn _ => state!litres := state!litres + 10 }
    fun drainable state = { drain = fn _ => state!litres := 0, ... = tank state }
    fun newTank _ = tank {| litres = 0 |}
    fun newDrainable _ = drainable {| litres = 0 |}
    fun fillTwice t = (t.fill (); t.fill (); show (t.level ()))
    val (plain, better) = (newTank (), newDrainable ())
    val _ = (fillTwice plain; fillTwice better; better.drain (); show (better.level ()); show (plain.level ()))`,
  types: {
    tank: "{| litres: int, ..'a |} -> { fill: 'b -> (), level: 'c -> int }",
    newDrainable: "'a -> { drain: 'b -> (), fill: 'c -> (), level: 'd -> int }",
  },
  prints: '20 20 0 20',
  refused: [['val _ = plain.drain ()', 'missing-field']],
});

example('differences between cases compose', {
  program: `
    fun red others = cases #Red () => say "stop" default: others
    fun amber others = cases #Amber () => say "wait" default: others
    fun green others = cases #Green () => say "go" default: others
    fun closing others = red (amber others)
    fun opening others = amber (green others)
    val (barrier, lights) = (closing nocases, opening nocases)
    val _ = (match #Amber () with lights; match #Red () with barrier; match #Green () with red lights)`,
  types: {
    red: "(<..'a> ~[..'b]~> ()) -> <#Red (), ..'a> ~[..'b]~> ()",
    closing: "(<..'a> ~[..'b]~> ()) -> <#Amber (), #Red (), ..'a> ~[..'b]~> ()",
    barrier: '<#Amber (), #Red ()> ~[]~> ()',
  },
  prints: 'wait stop go',
  refused: [
    ['val _ = match #Red () with lights', 'missing-case'],
    ['fun all others = closing (opening others)', 'duplicate-label'],
  ],
});
