"""The checker's and the reader's advice names commands and flags. On the site it must name the page's boxes instead."""

import re

_ON_THE_PAGE = {
    r": construct check EXERCISE DRAWING": ", under “Not on a worksheet?”",
    r" on the site, or give --centre-at[^.]*": " in the picture",
    r'"construct sheet"': "the exercise's “Worksheet” link",
    r'Start from a bundled exercise, and put in your own sizes: "construct new [^"]*"': "Choose its form below",
    r'Write it as an exercise file: "construct list" shows some to start from': "Choose a form below",
    r"--dpi\b": "the box “Dots to the inch”",
    r"--paper\b": "the list “Paper”",
    r"--scale\b": "the list “Scale”",
}


def for_the_page(advice: str) -> str:
    for command, box in _ON_THE_PAGE.items():
        advice = re.sub(command, box, advice)
    return advice
