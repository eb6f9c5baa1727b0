"""A part's colour tells its role, in every family."""

MAIN = "#4f7cac"  # what the design is about: the cam, the band, the slide
FIXED = "#8b959e"
SHAFT = "#9aa3ab"
FITTING = "#5d8f6b"
SMALL = "#d9a441"
FASTENER = "#4a525a"
REFERENCE = "#d8dde2"
FOLLOWER = "#b5563c"
LINING = "#a8623a"
GIB = "#c9973a"
