"""Studies: antennas linked to transmitters, their results and their documents."""
