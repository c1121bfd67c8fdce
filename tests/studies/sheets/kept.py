"""Worksheets as different engineers might keep them. All are made up.

Each gives its stations as (size in m, frequency in MHz, gain in dBi, watts at the feed), worked by
hand, or else words of the question that it must raise.
"""
# ruff: noqa: E501

from tests.worksheets import Sheet, Shown, Struck, ods, xls, xlsx

KU_24, KU_12, KU_38, C_45 = (
    (2.4, 14250, 49.2),
    (1.2, 14250, 43.2),
    (3.8, 14250, 53),
    (4.5, 6175, 46.8),
)

READ = {
    "teleport inventory": (
        """Teleport antenna inventory,,,,,,,,,
Updated 3/14/2026,,,,,,,,,
#,Ant. ID,Mfr,Model #,Dia. (m),Band,Tx Freq. (GHz),Tx Gain (dBi),HPA (W),WG Loss (dB),Serial No.,Comments
1,A1,Acme,450C,4.5,C,6.175,46.8,400,1.0,88123,spare HPA on shelf
2,A2,Acme,240K,2.4,Ku,14.25,49.2,200,0.5,88177,
""",
        [(*C_45, 317.73), (*KU_24, 178.25)],
    ),
    "transmit and receive under groups": (
        """Site,Antenna,,,Transmit,,,Receive,
,Make,Model,Size (m),Freq (MHz),Gain (dBi),Power (W),Freq (MHz),Gain (dBi)
Reno,Acme,240K,2.4,14250,49.2,40,11950,47.6
""",
        [(*KU_24, 40)],
    ),
    "gain split into Rx and Tx": (
        """Name,Diameter,Gain (dBi),,Frequency (GHz),,BUC
,(m),Rx,Tx,Rx,Tx,(W)
Clinic,1.2,41.7,43.2,11.95,14.25,4
""",
        [(*KU_12, 4)],
    ),
    "merged groups with units": (
        xlsx(
            Sheet(
                [
                    ["Station", "Reflector (ft)", "", "Feed (in)", "RF (dBW)", "", ""],
                    ["", "Model", "Diameter", "Diameter", "Power", "Frequency", "Gain"],
                    ["Roof", "Eight", 8, 5, 17, 14250, 49.2],
                ],
                merges=[(1, 1, 2, 1), (1, 2, 1, 3), (1, 5, 1, 7)],
            )
        ),
        [(2.4384, 14250, 49.2, 50.119)],
    ),
    "calculator with symbols": (
        """RADIATION HAZARD CALCULATIONS
,,,
INPUT PARAMETERS,Symbol,Value,Units
Antenna Diameter,D,3.8,m
Antenna Transmit Gain,G,53.0,dBi
Transmit Frequency,f,14250,MHz
Feed Flange Diameter,d,12.1,cm
Power Input to the Antenna,P,150,W
,,,
CALCULATED PARAMETERS,,,
Antenna Surface Area,A,11.34,m2
Area of Feed Flange,a,115,cm2
Antenna Efficiency,η,0.62,
Gain Factor,g,199526,
Wavelength,λ,0.0211,m
Near-Field Distance,Rnf,171.5,m
Far-Field Power Density,Sff,1.41,mW/cm2
""",
        [(*KU_38, 150)],
    ),
    "link budget down the page": (
        """Uplink budget,,Hub,Remote
Uplink,,,
Frequency,GHz,14.25,14.25
Antenna diameter,m,3.8,1.2
Antenna gain,dBi,53,43.2
HPA output power,dBW,20,6
Waveguide loss,dB,1,0.3
EIRP,dBW,72,48.9
Path loss,dB,207.1,207.2
Rain margin,dB,3,3
Downlink,,,
Frequency,GHz,11.95,11.95
Antenna gain,dBi,51.6,41.7
G/T,dB/K,30.1,20.5
""",
        [(*KU_38, 79.433), (*KU_12, 3.7154)],
    ),
    "typed with colons": (
        "Site name: Depot\nAntenna size: 1.2 meters\nTx frequency: 14.25 GHz\n"
        "Tx gain: 43.2 dBi\nBUC: 8 Watts\nSubreflector: none\n",
        [(*KU_12, 8)],
    ),
    "typed with both signs": (
        "Diameter (D) = 2.4 m\nGain = 49.2 dBi\nFrequency = 14.25 GHz\nPower: 20 W\n3 carriers",
        [(*KU_24, 60)],
    ),
    "terse labels": (
        "# Exported: 2026-04-12\nJob no.,17\nRadius,1.2,m\nUplink,14.25,GHz\nGain,49.2,dBi\nHPA,40,W",
        [(*KU_24, 40)],
    ),
    "schedule B pasted": (
        "E28. Antenna Id\tE29. Quantity\tE30. Manufacturer\tE31. Model\tE32. Antenna Size (meters)\t"
        "E41/42. Antenna Gain Transmit and/or Receive (dBi at GHz)\tE33/34. Diameter Minor/Major (meters)\t"
        "E35. Above Ground Level (meters)\tE38. Total Input Power at antenna flange (Watts)\t"
        "E40. Total EIRP for all carriers (dBW)\tE43/44. Frequency Bands (MHz)\n"
        "HUB1\t1\tAcme\t240K\t2.4\t49.2 dBi at 14.250\t0.0/0.0\t3.1\t100\t69.2\t14000 - 14500\n",
        [(*KU_24, 100)],
    ),
    "emissions with receive rows": (
        """Antenna ID,Size (m),Gain (dBi),Frequency Bands (MHz),T/R Mode,Emission Designator,Maximum EIRP per Carrier (dBW),Maximum EIRP Density per Carrier (dBW/4kHz)
A,2.4,47.6,11700-12200,R,36M0G7W,,
A,2.4,49.2,14000-14500,T,2M00G7W,62.2,35.2
""",
        [(*KU_24, 19.953)],
    ),
    "watts beside dBW": (
        """Station,Diameter (m),Diameter (ft),Frequency (MHz),Gain (dBi),Power (W),Power (dBW),EIRP (dBW)
Hub,2.4,7.9,14250,49.2,125,21.0,70.2
""",
        [(*KU_24, 125)],
    ),
    "amplifier, loss and flange": (
        """Terminal,Dish (m),Freq (MHz),Gain (dBi),Amplifier (W),Loss (dB),Power at flange (W)
Truck,2.4,14250,49.2,400,1.5,283.2
""",
        [(*KU_24, 283.18)],
    ),
    "a loss already taken off": (
        """Terminal,Diameter (m),Freq (MHz),Gain (dBi),Line loss (dB),Max power into antenna (W)
Truck,2.4,14250,49.2,1.5,283
""",
        [(*KU_24, 283)],
    ),
    "carriers above the table": (
        """Network:,Retail
Number of carriers:,3
Frequency:,14.25,GHz

Site,Size (m),Gain (dBi),Power per carrier (W)
Store 12,1.2,43.2,2
Store 14,1.2,43.2,4
""",
        [(*KU_12, 6), (*KU_12, 12)],
    ),
    "units in a footnote": (
        """Station,Diameter,Gain,Frequency,Tx power*
Hub,2.4,49.2,14250,50
* Power in dBm
""",
        [(*KU_24, 100)],
    ),
    "several units in the title": (
        """"Diameters in feet, frequencies in GHz, powers in kW"
Station,Diameter,Gain,Frequency,Power
Hub,8,49.2,14.25,0.4
""",
        [(2.4384, 14250, 49.2, 400)],
    ),
    "a title with figures that are no units": (
        """2.4 m Ku-band (14.0-14.5 GHz) uplinks with 400 W TWTAs, Ft. Worth
Station,Diameter,Gain,Frequency,Power
Hub,2.4,49.2,14250,350
""",
        [(*KU_24, 350)],
    ),
    "a unit after every figure": (
        """Station;Diameter;Unit;Frequency;Unit;Gain;Unit;Power;Unit
Nord;240;cm;14,25;GHz;49,2;dBi;47;dBm
Süd;1,2;m;14250;MHz;43,2;dBi;8;W
""",
        [(*KU_24, 50.119), (*KU_12, 8)],
    ),
    "subtotals": (
        """Region / site,Qty,Model,Diameter (m),Gain (dBi),Frequency (MHz),BUC (W)
WEST,,,,,,
Elko,12,120K,1.2,43.2,14250,4
Ely,3,120K,1.2,43.2,14250,6
West subtotal,15,,,,,10
EAST,,,,,,
Erie,1,240K,2.4,49.2,14250,16
Grand total,16,,,,,26
Prepared by,RF Engineering,2026-02-02,,,,
""",
        [(*KU_12, 4), (*KU_12, 6), (*KU_24, 16)],
    ),
    "a customer named Total": (
        """Station,Make,Diameter (m),Gain (dBi),Frequency (MHz),Power (W)
Rig 4,Acme,1.2,43.2,14250,8
Total Rig 7,Acme,1.2,43.2,14250,8
""",
        [(*KU_12, 8), (*KU_12, 8)],
    ),
    "retired rows": (
        xls(
            Sheet(
                [
                    ["Station", "Size (m)", "Gain (dBi)", "Freq (MHz)", "HPA"],
                    [Struck("Old hub"), Struck(3.8), Struck(53), Struck(14250), Struck(750)],
                    ["Hub", 2.4, 49.2, 14250, Shown(0.4, '0.00" kW"')],
                    ["Trial", 1.2, 43.2, 14250, Shown(0.01, '0.00" kW"')],
                ],
                hidden_rows=(4,),
            )
        ),
        [(*KU_24, 400)],
    ),
    "two lists side by side": (
        ods(
            Sheet(
                [
                    ["Antenna", "", "", "", "Transmitter", "", ""],
                    ["Diameter", 2.4, "m", "", "Frequency", 14.25, "GHz"],
                    ["Gain", 49.2, "dBi", "", "Amplifier power", 53, "dBm"],
                    ["Feed diameter", 4, "in", "", "Duty cycle", 50, "%"],
                ]
            )
        ),
        [(*KU_24, 99.763)],
    ),
    "one station after another": (
        """Station,Hub
Diameter (m),3.8
Frequency (GHz),14.25
Gain (dBi),53
Power (W),200

Station,Remote
Diameter (m),1.2
Frequency (GHz),14.25
Gain (dBi),43.2
Power (dBm),36
""",
        [(*KU_38, 200), (*KU_12, 3.9811)],
    ),
    "meters and feet side by side": (
        """Antenna diameter,2.4,m,7.87,ft
Frequency,14250,MHz,,
Gain,49.2,dBi,,
Transmit power,100,W,20,dBW
""",
        [(*KU_24, 100)],
    ),
    "inputs beside results": (
        """Inputs,,,,Results,,
Diameter,1.2,m,,Near field extent,17.1,m
Frequency,14250,MHz,,Far field start,41.1,m
Gain,43.2,dBi,,Near field density,0.92,mW/cm2
Power,4,W,,Surface density,1.41,mW/cm2
""",
        [(*KU_12, 4)],
    ),
    "sections to the left": (
        """Section,Parameter,Value,Unit,Remarks
Antenna,Diameter,2.4,m,per datasheet
,Gain,49.2,dBi,
Feed,Diameter,10,cm,measured
Amplifier,Model,XT-400,,
,Output power,350,W,at the flange of the HPA
Carrier,Frequency,14.25,GHz,
""",
        [(*KU_24, 350)],
    ),
    "the gain's frequency in its heading": (
        """Terminal,Aperture (cm),Tx Gain @ 14.25 GHz (dBi),Rx Gain @ 11.85 GHz (dBi),BUC Power (W)
Flyaway,120,43.2,41.6,25
""",
        [(*KU_12, 25)],
    ),
    "EIRP density by the megahertz": (
        """Site,Diameter (m),Gain (dBi),Frequency (GHz),EIRP density (dBW/MHz),Occupied BW (MHz),Carriers
Gateway,3.8,53,14.25,55,36,2
""",
        [(*KU_38, 114.11)],
    ),
    "a density called power": (
        """Station,Diameter (m),Gain (dBi),Frequency (MHz),Input power (dBW/4 kHz),Bandwidth (kHz)
VSAT,1.2,43.2,14250,-14,400
""",
        [(*KU_12, 3.9811)],
    ),
    "total power of several carriers": (
        """Station,Diameter (m),Gain (dBi),Frequency (MHz),# of carriers,Total HPA power (W)
Hub,3.8,53,14250,6,300
""",
        [(*KU_38, 300)],
    ),
    "efficiency in place of gain": (
        """Station,Reflector diameter [m],Aperture efficiency [%],Centre frequency [GHz],SSPA [W]
Mast,1.2,65,14.25,8
""",
        [(1.2, 14250, 43.196, 8)],
    ),
    "headings broken over lines": (
        xlsx(
            Sheet([["Cover page"]], "Cover"),
            Sheet(
                [
                    [],
                    [
                        "",
                        "Earth\nStation",
                        "Antenna\nDiameter\n(meters)",
                        "Transmit\nGain\n(dBi)",
                        "Uplink\nFrequency\n(MHz)",
                        "Max. Tx\nPower\n(Watts)",
                        "Duty\nCycle",
                    ],
                    ["", "Pier", 1.2, 43.2, 14250, 16, Shown(0.25, "0%")],
                ],
                "Data",
            ),
        ),
        [(*KU_12, 4)],
    ),
    "words split over two rows": (
        """Station,Antenna,Antenna,Uplink,Flange,Number of
Name,Diameter,Gain,Frequency,Power,Terminals
,m,dBi,MHz,dBW,
Kiosk,1.2,43.2,14250,6,500
""",
        [(*KU_12, 3.9811)],
    ),
    "carriers split over two rows": (
        """,Dish,Tx,Tx,Power per,No. of
Station,Size,Gain,Frequency,Carrier,Carriers
Hub,2.4,49.2,14250,10,5
""",
        [(*KU_24, 50)],
    ),
    "numbered questions": (
        """Item,Description,Response
1,Antenna manufacturer,Acme
2,Antenna diameter (meters),4.5
3,Transmit frequency range,5925 to 6425 MHz
4,Transmit gain,46.8 dBi
5,Maximum HPA output,750 W
6,Loss from HPA to feed,2 dB
7,Contact phone,555 0100
""",
        [(*C_45, 473.22)],
    ),
}

HEAD = "Station,Diameter (m),Gain (dBi),Frequency (MHz)"
ROW = "Hub,2.4,49.2,14250"
LIST = "Diameter,2.4,m\nGain,49.2,dBi\nFrequency,14250,MHz\nPower,20,W\n"

ASKED = {
    "phase-combined amplifiers": (f"{HEAD},HPA (W),No. of HPAs\n{ROW},400,2", "No. of HPAs"),
    "an amplifier's drive and gain": (
        f"{HEAD},Input power (dBm),BUC gain\n{ROW},-10,55",
        "BUC gain",
    ),
    "a figure in the wrong column": (f"{LIST}Carriers,,4", "Row 5, column C"),
    "a unit among a line's remarks": (
        "Diameter,2.4,datasheet\nGain,49.2,measured\nFrequency,14250,center\nPower,20,in dBW",
        "dBW",
    ),
    "a count typed beside the table": (f"{HEAD},Power (W),,,\n{ROW},20,,Carriers,4", "column G"),
    "a back-off": (f"{HEAD},HPA (W),OBO (dB)\n{ROW},400,3", "OBO"),
    "two losses": (f"{HEAD},HPA (W),Feed loss,Waveguide loss\n{ROW},400,0.5,0.5", "both give"),
    "what the power is, in words": (f"{HEAD},Power (dBW),Basis\n{ROW},20,per 4 kHz", "Basis"),
    "a unit that changes by section": (
        f"{HEAD},Power\nHubs (W)\n{ROW},200\nRemotes (dBm)\nR,1.2,43.2,14250,36",
        "dBm",
    ),
    "a second table in other units": (
        f"{HEAD},Power (W)\n{ROW},200\n\n{HEAD},Power (dBW)\nR,1.2,43.2,14250,6",
        "second header",
    ),
    "a unit in the remarks": (f"{HEAD},Power,Remarks\n{ROW},23,power is in dBW", "dBW"),
    "only a unit in the remarks": (
        f"{HEAD},Power,Remarks\n{ROW},23,dBW\nB,1.2,43.2,14250,4,spare",
        "dBW",
    ),
    "a stale column": (f"{HEAD},Power (W),Power (dBW)\n{ROW},100,23", "both give"),
    "flange power with several carriers": (f"{HEAD},Flange power (W),Carriers\n{ROW},20,4", "each"),
    "a power still to come": (f"{HEAD},Power (W)\n{ROW},100\nB,1.2,43.2,14250,TBD", "TBD"),
    "two amplifiers in one cell": (f"{HEAD},Power\n{ROW},2 x 200 W", "Power"),
    "channels down the page": (
        "Diameter,2.4,m\nGain,49.2,dBi\nFrequency,14250,MHz\nPower,20,W\nUplink channels,4,",
        "Uplink channels",
    ),
    "a title that says per 4 kHz": (f"Input levels per 4 kHz\n{HEAD},Power\n{ROW},3", "density"),
}
