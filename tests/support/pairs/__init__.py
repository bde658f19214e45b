"""Seeded pairs of a baseline and a proposed building, whose true indexes are known.

`drawing` makes a pair from `loads`, `plant`, `tariffs` and `outputs`, with the choices that
`schema` finds in EnergyPlus. `answers` simulates it, and asks the `oracle`, which rests on `years`,
`billing` and `published`. Only `judging` imports the product.
"""
