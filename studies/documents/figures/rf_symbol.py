"""The radio-frequency energy symbol: a mast that radiates, in a triangle."""

import math

from drawing.canvas import Canvas


def rf_symbol(fill: str) -> str:
    canvas = Canvas(120, 106, "Radio-frequency energy symbol")
    corners = [(60, 5), (116, 101), (4, 101)]
    canvas.shape(corners, fill)
    canvas.lines([*corners, *corners[:2]], colour="black", width=6)
    canvas.shape([(60, 66), (67, 93), (53, 93)], "black")
    canvas.dot((60, 64), 4, "black")
    for radius in (10, 16, 22):
        for side in (-1, 1):
            angles = map(math.radians, range(-35, 46, 10))
            wave = [(60 + side * radius * math.cos(a), 64 + radius * math.sin(a)) for a in angles]
            canvas.lines(wave, colour="black", width=2.6)
    return canvas.svg()
