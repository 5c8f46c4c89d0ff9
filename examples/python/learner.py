"""A buyer who passes over long shots: the items that had poor odds in the last launch, or keep turning her away."""

import mapr


def choose(buyer: mapr.Buyer) -> mapr.Values:
    settings = buyer.market.settings
    odds = buyer.published[-1]["odds"] if buyer.published else {}
    refusals = buyer.memory or {}
    hopeful = {
        item: value
        for item, value in buyer.values.items()
        if odds.get(item, 1) >= settings["least-odds"] and refusals.get(item, 0) < settings["most-refusals"]
    }
    return hopeful or buyer.values


def count_refusals(buyer: mapr.Buyer, result: mapr.Result) -> dict[str, int]:
    refusals: dict[str, int] = buyer.memory or {}
    for item in result.rationed:
        refusals[item] = refusals.get(item, 0) + 1
    return refusals


mapr.serve(values=choose, learn=count_refusals)
