"""A sheet of many sites, as a frequency manager keeps one."""

HEADER = "Call sign,Site,Address,Latitude,Longitude,Manufacturer,Model,Diameter (m),Gain (dBi),"
HEADER += "Frequency (MHz),Power (W),Measures"
MEASURES = "restricted_access; clear_beam; off_for_maintenance"
ANTENNAS = ("Acme,Large,3.7,52.6", "Acme,Medium,2.4,49.2", "Acme,Small,1.2,43.2")


def sheet_of_sites(count):
    """Every third site has the same antenna."""
    rows = (
        f"E26{n:04},Site {n},{n} Main Street,{35 + n / 10:.1f} N,{100 + n / 10:.1f} W,"
        f"{ANTENNAS[n % 3]},14250,200,{MEASURES}"
        for n in range(1, count + 1)
    )
    return "\n".join([HEADER, *rows])
