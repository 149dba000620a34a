"""What is drawn flat over the picture, in pixels: witnesses, point order, markers and the inset.

Being flat, marks keep their size at any distance and nothing can hide them.
"""
