"""One set of stations as a clean sheet, and as a person with a European Excel might type it."""

CLEAN = """\
name,manufacturer,model,kind,shape,diameter_m,width_m,height_m,feed_diameter_cm,gain_dbi,frequency_mhz,power_w,line_loss_db
Dépôt,Prodelin,1134,reflector,circular,1.2,,,14.6,43,14250,22.7,0
Gateway,Vertex,4.5 m,reflector,circular,4.5,,,,54.1,14125,100,1.5
Cabin,TECOM,KuStream 1500,array,rectangular,,0.65,0.175,,32.5,14250,17,0
"""

AS_TYPED = """\
Licence renewal – uplinks;;;;;;;;;;;;
;;;;;;;;;;;;
Station;Make;Model;Type;Shape;Dish size;Width (cm);Height (cm);Feed flange (cm);Tx Gain (dBi);Frequency (GHz);HPA Power;Line Loss (dB)
Dépôt;Prodelin;1134;Reflector;Circular;120 cm;;;14,6;43;14,25;22,7 W;0
;;;;;;;;;;;;
Gateway;Vertex;4.5 m;REFLECTOR;circular;4,5 m;;;N/A;54,1;14,125;50 dBm;1,5
Cabin;TECOM;KuStream 1500;Array;Rectangular;;65;17,5;-;32,5;14,25;17 W;0
""".encode("cp1252")  # noqa: E501
