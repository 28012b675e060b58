// A small line for editors to open.
export const MAIN = `(* é😀 *) val order = { total = Prices.price 3, @when (Coupon) code = "x" }
fun main () = order.total
`;

export const SHOP = {
  'main.mlpr': MAIN,
  'exact.mlpr': 'module Prices = {{ fun price n = n }}\n',
  'round.mlpr': 'module Prices = {{ fun price n = n / 10 * 10 }}\n',
  'product-lines/shop.yaml': `features: { Shop: { alternative: [Web, Kiosk], optional: [Coupon] } }
sources: [../main.mlpr, { path: ../exact.mlpr, when: Web }, { path: ../round.mlpr, when: Kiosk }]
products: { Online: [Web, Coupon], Corner: [Kiosk] }
`,
};
