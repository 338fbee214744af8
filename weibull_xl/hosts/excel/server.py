"""The process that the add-in starts: xlwings' COM server, without xlwings' exit hook."""

import sys

from weibull_xl.registration import load_xlwings

xlwings = load_xlwings()

if __name__ == "__main__":
    xlwings.serve(sys.argv[1])
