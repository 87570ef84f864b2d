"""The model of the algorithms in `submax.plain`. `replay` holds the real code to it.

A *ghost* field is bookkeeping for a proof, and never affects what an algorithm does. The usual one
follows an arbitrary *rival* set T through a scan: `met` is the part of T scanned so far. A scan
visits each element once, so `met` grows from ∅ to T.
"""
