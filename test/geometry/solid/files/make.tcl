# Makes the IGES files and the assembly. Run it in this folder: occt-draw -b -f make.tcl
pload MODELING DATAEXCHANGE

box block 30 20 10
pcylinder bore 4 10
ttranslate bore 15 10 0
bcut plate block bore
psphere ball 3
ttranslate ball 15 10 5
bcut hollow block ball
box lug 30 0 0 5 20 4
compound block lug pair

param write.iges.brep.mode 0
brepiges plate plate-surfaces.igs
brepiges hollow hollow-surfaces.igs
brepiges pair pair-surfaces.igs
param write.iges.brep.mode 1
param write.iges.unit INCH
brepiges plate plate-inch.igs

# A base of 4 x 2 x 1 in, and one pin of radius 0.25 in and length 1 in, placed on its top and on its end.
box base 101.6 50.8 25.4
pcylinder pin 6.35 25.4
compound pin held
explode held
renamevar held_1 other
ttranslate pin 25.4 25.4 25.4
trotate other 0 0 0 0 1 0 90
ttranslate other 101.6 25.4 12.7
compound base pin other assembly
param write.step.unit INCH
param write.step.assembly 1
stepwrite a assembly assembly-inch.step
