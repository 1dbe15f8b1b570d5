"""The speed-ups over other engines, as bars on a logarithmic scale with a mark at each target."""

import math
from collections.abc import Mapping
from html import escape

from xvabench import rows
from xvabench.figures import Record
from xvabench.page import number

_WIDTH, _LEFT, _RIGHT, _TOP, _PITCH = 860, 370, 800, 56, 30
_LABEL_WIDTH = 45


def svg(records: Mapping[str, Record]) -> str:
    bars = [(row, row.score(records[key].figure)) for key, row in rows.PEERS.items() if key in records]
    decades = math.ceil(math.log10(max([100, *(score for _, score in bars)])))
    bottom = _TOP + _PITCH * len(bars)

    def x(ratio: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * math.log10(max(ratio, 1)) / decades, 1)

    shapes = [
        '<rect width="100%" height="100%" fill="#fff"/>',
        '<text x="16" y="24" font-size="16" font-weight="bold">Times as fast as other engines, on one core</text>',
        '<text x="16" y="43" fill="#555">A black mark is a target. An orange bar misses it.</text>',
    ]
    for tick in (10**decade for decade in range(decades + 1)):
        shapes.append(f'<path d="M{x(tick)} {_TOP}V{bottom}" stroke="#ddd"/>')
        shapes.append(f'<text x="{x(tick)}" y="{bottom + 18}" text-anchor="middle" fill="#555">{tick:,}</text>')
    for line, (row, score) in enumerate(bars):
        y = _TOP + _PITCH * line
        target = row.target or 1
        colour = "#9db4cc" if row.target is None else "#2b6cb0" if score >= target else "#dd8a2e"
        label = escape(f"{row.title} ({row.against})")
        shapes.append(f'<text x="{_LEFT - 10}" y="{y + 19}" text-anchor="end">{label}</text>')
        shapes.append(f'<path d="M{_LEFT} {y + 15}H{x(score)}" stroke="{colour}" stroke-width="18"/>')
        end = x(target) if 0 < x(target) - x(score) < _LABEL_WIDTH else x(score)
        shapes.append(f'<text x="{end + 7:.1f}" y="{y + 19}" font-weight="bold">{number(score)}</text>')
        if row.target is not None:
            shapes.append(f'<path d="M{x(target)} {y + 2}v26" stroke="#000" stroke-width="2"/>')
    size = f'width="{_WIDTH}" height="{bottom + 30}" viewBox="0 0 {_WIDTH} {bottom + 30}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, *shapes, "</svg>\n"])
