"""Lets Python functions be a buyer's strategy in Mapr. It needs only Python 3.9 and its standard library.

Amounts are exact: a whole number arrives as an int, and any other as a Decimal. Python does not mix
a Decimal with a float, so write Decimal("0.8") and not 0.8, or put the number in the scenario's settings.
What you print goes to standard error, since standard output carries the replies.
"""

from __future__ import annotations

import functools
import json
import signal
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple, Optional, Union

Amount = Union[int, Decimal]
Values = Mapping[str, Union[Amount, float]]
Demand = Iterable[Optional[str]]  # None is taking nothing.


class Item(NamedTuple):
    floor: Amount
    cap: Amount | None
    units: int


class Market(NamedTuple):
    items: dict[str, Item]
    tick: Amount
    settings: dict[str, Any]  # The scenario's `settings` block.


class Buyer(NamedTuple):
    name: str
    group: str | None
    values: dict[str, Amount]  # Her true values. An item that she would never take is left out.
    memory: Any  # What `learn` last returned for her. None at first.
    published: list[dict[str, Any]]  # The last launches, oldest first: prices, odds, called and strategies.
    market: Market


class Round(NamedTuple):
    number: int
    prices: dict[str, Amount]
    rationed: list[str]  # The items that she may no longer demand.
    history: list[dict[str, Any]]  # Her earlier reports: round, prices, rationed and demand.


class Result(NamedTuple):
    failures: int  # The launches in which she has got nothing, with this one.
    rationed: list[str]  # The items that she was refused.
    published: dict[str, Any]


def best(values: Mapping[str, Amount], now: Round) -> list[str | None]:
    """The demand of a buyer who follows these values."""
    surplus: dict[str | None, Amount] = {None: 0}
    for item, value in values.items():
        if item in now.prices and item not in now.rationed:
            surplus[item] = value - now.prices[item]
    most = max(surplus.values())
    return [item for item in surplus if surplus[item] == most]


def serve(
    values: Callable[[Buyer], Values] | None = None,
    demand: Callable[[Buyer, Round], Demand] | None = None,
    learn: Callable[[Buyer, Result], Any] | None = None,
    omit: Iterable[str] = (),
) -> None:
    """Answers Mapr until it has no more questions. The same question must always get the same answer.

    values: gives all the values that a buyer acts on.
    demand: gives her demand in one round instead, if the scenario says `answers = demands`.
    learn: gives her new memory, which may be any JSON, after a launch in which she got nothing.
    omit: "published" or "history", if you do not read them. They can be large.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # At Ctrl-C, Mapr ends this program itself.
    replies, sys.stdout = sys.stdout, sys.stderr
    decode = json.JSONDecoder(parse_float=Decimal).decode
    quote = functools.cache(json.dumps)
    market = Market({}, 1, {})

    def answer(message: dict[str, Any]) -> str:
        nonlocal market
        kind = message["type"]
        if kind == "market":
            items = {row["item"]: Item(row["floor"], row["cap"], row["units"]) for row in message["items"]}
            market = Market(items, message["tick"], message["settings"])
            return json.dumps({"omit": [*omit] if learn else [*omit, "learn"]})
        if kind not in ("values", "demand", "learn"):
            return "{}"  # A later Mapr may send new types.

        published = message.get("published", [])
        buyer = Buyer(message["buyer"], message.get("group"), message["values"], message["memory"], published, market)
        if kind == "values" and values:
            # The json module cannot write a Decimal exactly.
            pairs = [f"{quote(item)}:{value!s}" for item, value in values(buyer).items() if value is not None]
            return '{"values":{' + ",".join(pairs) + "}}"
        if kind == "demand" and demand:
            now = Round(message["round"], message["prices"], message["rationed"], message.get("history", []))
            return json.dumps({"demand": [*demand(buyer, now)]})
        if kind == "learn":
            told = message["result"]
            result = Result(told["failures"], told["rationed"], told["published"])
            return json.dumps({"memory": learn(buyer, result)}, default=float) if learn else "{}"
        sys.exit(f"Mapr asked for `{kind}`, but serve() has no such function. Check the scenario's `answers`.")

    for line in sys.stdin:
        replies.write(answer(decode(line)) + "\n")
        replies.flush()
