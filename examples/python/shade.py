"""A buyer who acts as if every item were worth a share of its true value."""

import mapr


def shade(buyer: mapr.Buyer) -> mapr.Values:
    factor = buyer.market.settings["factor"]
    return {item: value * factor for item, value in buyer.values.items()}


mapr.serve(values=shade)
