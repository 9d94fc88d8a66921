# Builds the manual in doc/, as text and as HTML.
LoadPackage("gapdoc", false);
SetInfoLevel(InfoGAPDoc, 0);
MakeGAPDocDoc("doc", "congrua.xml", [], "Congrua", "nopdf");
CopyHTMLStyleFiles("doc");
QuitGap(0);
