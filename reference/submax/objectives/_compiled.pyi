from submax.basics.arrays import Floats, Indices

def facility_gains(
    similarity: Floats, served: Floats, elements: Indices, gains: Floats
) -> None: ...
